import { sumOf } from '../base/sum.js';
import { CellTable } from '../counts/cell-table.js';
import type { GroupCounts } from '../counts/counts.js';
import { indicesWhere, type Cells } from '../counts/measures.js';
import { histogramOf, type WeightHistogram } from '../counts/weight-histogram.js';
import { hasWeights, summedWeights } from '../counts/weights.js';
import type { Graph } from '../space/graph.js';
import { Keys } from '../space/keys.js';
import type { Locations, Space } from '../space/space.js';
import type { Timeline } from '../time/timeline.js';
import { byLocation, type Baseline, type CellLists } from './cell-lists.js';
import { byBaseline } from './expectation/by-baseline.js';
import type { ByBaseline } from './expectation/expectation.js';

/** What is known of a cube's cells. Plain data, since it is stored once for the stages that follow. */
export interface CubeCounts extends CellLists {
  /** The keys of its locations. */
  x: Int32Array;
  y: Int32Array;
  /** For each listed cell: its events or their weight; in a cycle, for each time that its slot occurs. */
  values: Float64Array;
  /** Values are in the results' units times this. */
  scale: number;
  /** Whether the cells that are not listed are outside the area, rather than 0. */
  isListedOnly: boolean;
  eventsAtLocation: Float64Array;
  /** Of the events in the period, if they have weights. */
  weights?: WeightHistogram;
}

/** The study area by its steps. */
export interface Cube extends CubeCounts {
  space: Space;
  locations: Locations;
  graph: Graph;
  timeline: Timeline;
  /** What its baseline expects, if it has one. */
  compared?: ByBaseline;
  /** Without one, where locations differ in what they expect: each one's size over the mean. */
  sizes?: Float64Array;
}

/** The counts that go into a cube. */
export interface CubeParts {
  events: GroupCounts;
  /** Other rows. They widen the area, and are a sample or, by their weights, amounts where they are compared with. */
  others: Cells;
  othersAre: 'context' | 'rest' | 'earlier' | 'baseline';
  isListedOnly: boolean;
}

/** `areaOf` makes the study area of the locations that were seen, and gives any amounts that its locations have. */
export function cubeCountsOf(
  { events: { cells: own, weights }, others, othersAre, isListedOnly }: CubeParts,
  timeline: Timeline,
  areaOf: (seen: () => Keys) => { area: Keys; atLocation?: Float64Array },
): CubeCounts {
  const { keys, measures, amounts } = joined(own, others);
  const inPeriod = indicesWhere(measures.events.length, (cell) => {
    const t = keys[3 * cell + 2] - timeline.first;
    return t >= 0 && t < timeline.length;
  });
  const { area, atLocation } = areaOf(() => keysOf(keys, inPeriod));
  // In an area of listed cells, one that `where` emptied stays.
  const listsAll = isListedOnly || othersAre !== 'context' || (keys === own.keys && !measures.rows);
  const listed = listsAll ? inPeriod : inPeriod.filter((cell) => measures.events[cell] > 0);
  const { stepOf, locationOf } = addressesOf(keys, listed, area, timeline);
  const { sorted, starts } = sortedBy(
    locationOf,
    area.length,
    sortedBy(stepOf, timeline.length, listed).sorted,
  );

  const { values: sums, scale } = valuesOf(measures);
  // A baseline is compared with whole events, even in a cycle.
  const occurrences = atLocation || othersAre !== 'context' ? undefined : timeline.occurrences;
  const cube = {
    steps: new Int32Array(sorted.length),
    events: new Float64Array(sorted.length),
    values: new Float64Array(sorted.length),
    eventsAtLocation: new Float64Array(area.length),
    eventsAtStep: new Float64Array(timeline.length),
  };
  for (let at = 0; at < sorted.length; at++) {
    const cell = sorted[at];
    const t = (cube.steps[at] = stepOf[cell]);
    const events = (cube.events[at] = measures.events[cell]);
    cube.values[at] = events > 0 ? sums[cell] / (occurrences?.[t] ?? 1) : 0;
    cube.eventsAtLocation[locationOf[cell]] += events;
    cube.eventsAtStep[t] += events;
  }
  let baseline: Baseline | undefined = atLocation && { kind: 'amounts', atLocation };
  if (othersAre !== 'context') {
    const byCell = Float64Array.from(sorted, (cell) => amounts[cell] ?? 0);
    baseline = hasWeights(others.measures)
      ? { kind: 'amounts', atLocation: byLocation({ starts }, byCell) }
      : { kind: 'rows', others: byCell, isRest: othersAre === 'rest', isEarlier: othersAre === 'earlier' };
  }
  return {
    ...cube,
    x: area.x,
    y: area.y,
    starts,
    scale,
    isListedOnly,
    baseline,
    weights: histogramOf(weights, timeline),
  };
}

/** Puts the counts on their map. */
export function cubeOf(counts: CubeCounts, space: Space, timeline: Timeline, radius: number): Cube {
  const locations = space.locations(new Keys(counts.x, counts.y));
  return {
    ...counts,
    space,
    locations,
    graph: locations.graph(radius),
    timeline,
    compared: byBaseline(counts),
    sizes: counts.baseline ? undefined : locations.lengths && overMean(locations.lengths),
  };
}

/** Each cell's weight or else its events, times `scale`. */
export function valuesOf(measures: Cells['measures']): { values: Float64Array; scale: number } {
  return hasWeights(measures) ? summedWeights(measures) : { values: measures.events, scale: 1 };
}

function overMean(values: Float64Array): Float64Array {
  const mean = sumOf(values) / values.length;
  return values.map((value) => value / mean);
}

/** The cells of both, with the measures of the first and the `amounts` of the others. */
function joined(own: Cells, others: Cells): Cells & { amounts: Float64Array } {
  if (others.keys.length === 0) return { ...own, amounts: new Float64Array(0) };
  const table = new CellTable();
  table.addAll(own);
  const cells = table.cellsAt(others.keys);
  const { measures } = others;
  const { values, scale } = valuesOf(measures);
  const amounts = new Float64Array(table.size);
  for (let at = 0; at < cells.length; at++) amounts[cells[at]] = values[at] / scale;
  return { ...table.cells(), amounts };
}

/** Counting lists a location's cells together, so most have the key of the one before. */
function sharesKey(keys: Int32Array, cells: Int32Array, at: number): boolean {
  return (
    at > 0 &&
    keys[3 * cells[at]] === keys[3 * cells[at - 1]] &&
    keys[3 * cells[at] + 1] === keys[3 * cells[at - 1] + 1]
  );
}

function keysOf(keys: Int32Array, cells: Int32Array): Keys {
  return Keys.collect(cells.length, (add) => {
    for (let at = 0; at < cells.length; at++)
      if (!sharesKey(keys, cells, at)) add(keys[3 * cells[at]], keys[3 * cells[at] + 1]);
  });
}

function addressesOf(
  keys: Int32Array,
  cells: Int32Array,
  area: Keys,
  { first }: Timeline,
): { stepOf: Int32Array; locationOf: Int32Array } {
  const [stepOf, locationOf] = [new Int32Array(keys.length / 3), new Int32Array(keys.length / 3)];
  for (let at = 0, location = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (!sharesKey(keys, cells, at)) location = area.indexOf(keys[3 * cell], keys[3 * cell + 1]);
    if (location < 0)
      throw new Error(`The cell at ${keys[3 * cell]}, ${keys[3 * cell + 1]} is not in the study area.`);
    locationOf[cell] = location;
    stepOf[cell] = keys[3 * cell + 2] - first;
  }
  return { stepOf, locationOf };
}

/** A counting sort, which keeps the order of cells in one group. */
function sortedBy(
  groupOf: Int32Array,
  groups: number,
  cells: Int32Array,
): { sorted: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(groups + 1);
  for (let at = 0; at < cells.length; at++) starts[groupOf[cells[at]] + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  const [next, sorted] = [starts.slice(), new Int32Array(cells.length)];
  for (let at = 0; at < cells.length; at++) sorted[next[groupOf[cells[at]]]++] = cells[at];
  return { sorted, starts };
}
