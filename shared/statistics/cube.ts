import { summedWeights } from '../counts/cell-table.js';
import type { Cells } from '../counts/cell-table.js';
import type { Counts } from '../counts/counts.js';
import type { Grid } from '../grid/grid.js';
import { Locations } from '../grid/locations.js';
import type { Box } from '../options/values.js';
import type { Settings } from '../options/settings.js';
import type { Timeline } from '../time/timeline.js';
import { checkNeighbourhoodWork, checkSize } from './cube-size.js';
import { Neighbours } from './neighbours.js';

/** The study area by its steps. Only cells with events are listed, in order of location and then step. */
export interface Cube {
  grid: Grid;
  timeline: Timeline;
  locations: Locations;
  neighbours: Neighbours;
  /** The cells of location i are those from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array;
  step: Int32Array;
  rows: Float64Array;
  /** In the results' units times `scale`. */
  value: Float64Array;
  scale: number;
  /** Whether the cells that are not listed are outside the area, rather than 0. */
  isListedOnly: boolean;
}

export function buildCube(counts: Counts, grid: Grid, timeline: Timeline, settings: Settings): Cube {
  const { area, radius } = settings.options;
  const locations = studyArea(counts, grid, timeline, area === 'box');
  checkNeighbourhoodWork(grid, settings, locations.length, timeline.length, counts.counted.rows.length);
  const { counted } = counts;
  const weights = counted.high && counted.low && summedWeights(counted.high, counted.low);
  const { values, scale } = weights ?? { values: counted.rows, scale: 1 };
  // Under `nonempty`, a cell that `where` emptied stays in the area.
  const keys = area === 'nonempty' ? joined(counted.keys, counts.filtered.keys) : counted.keys;
  const { order, starts } = sortCells(keys, locations, timeline);
  const step = order.map((cell) => keys[3 * cell + 2] - timeline.first);
  const [rows, value] = [new Float64Array(order.length), new Float64Array(order.length)];
  order.forEach((cell, at) => {
    if (cell >= counted.rows.length) return;
    rows[at] = counted.rows[cell];
    value[at] = values[cell] / (timeline.occurrences?.[step[at]] ?? 1);
  });
  const neighbours = new Neighbours(grid, locations, radius);
  return {
    grid,
    timeline,
    locations,
    neighbours,
    starts,
    step,
    rows,
    value,
    scale,
    isListedOnly: area === 'nonempty',
  };
}

export function rowsAtLocation({ starts, rows }: Cube, location: number): number {
  let sum = 0;
  for (let cell = starts[location]; cell < starts[location + 1]; cell++) sum += rows[cell];
  return sum;
}

/** By the axis's steps, and before `where` if `tables` has the filtered rows. */
export function rowsByStep(tables: Cells[]): Map<number, number> {
  const sums = new Map<number, number>();
  for (const { keys, rows } of tables) {
    for (let cell = 0; cell < rows.length; cell++)
      sums.set(keys[3 * cell + 2], (sums.get(keys[3 * cell + 2]) ?? 0) + rows[cell]);
  }
  return sums;
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function isWithin({ first, length }: Timeline, step: number): boolean {
  return step >= first && step < first + length;
}

function studyArea({ counted, filtered }: Counts, grid: Grid, timeline: Timeline, isBox: boolean): Locations {
  const covering = (box: Box): Locations => {
    checkSize(grid, grid.coverSize(box), timeline.length);
    return grid.cover(box);
  };
  if (isBox && grid.spec.box) return covering(grid.spec.box);
  const occupied = Locations.collect(counted.rows.length + filtered.rows.length, (add) => {
    for (const { keys } of [counted, filtered]) {
      for (let at = 0; at < keys.length; at += 3)
        if (isWithin(timeline, keys[at + 2])) add(keys[at], keys[at + 1]);
    }
  });
  checkSize(grid, occupied.length, timeline.length);
  return isBox ? covering(extentOf(occupied, grid)) : occupied;
}

/** The box through the outermost centres. */
function extentOf({ x, y, length }: Locations, grid: Grid): Box {
  let box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let index = 0; index < length; index++) {
    const [lon, lat] = grid.centre(x[index], y[index]);
    box = [Math.min(box[0], lon), Math.min(box[1], lat), Math.max(box[2], lon), Math.max(box[3], lat)];
  }
  return box;
}

/** The cells within the timeline by location and step, each once: of two alike, the earlier. */
function sortCells(
  keys: Int32Array,
  locations: Locations,
  timeline: Timeline,
): { order: Int32Array; starts: Int32Array } {
  const [steps, places] = [new Int32Array(keys.length / 3), new Int32Array(keys.length / 3)];
  const kept = new Int32Array(steps.length);
  let length = 0;
  for (let cell = 0, place = 0; cell < steps.length; cell++) {
    if (!isWithin(timeline, keys[3 * cell + 2])) continue;
    steps[cell] = keys[3 * cell + 2] - timeline.first;
    const x = keys[3 * cell];
    const y = keys[3 * cell + 1];
    // The counting kernel lists a location's cells together.
    if (x !== locations.x[place] || y !== locations.y[place]) place = locations.indexOf(x, y);
    if (place < 0) throw new Error(`The cell at ${x}, ${y} is not in the study area.`);
    places[cell] = place;
    kept[length++] = cell;
  }
  const order = sortedBy(
    sortedBy(kept.subarray(0, length), steps, timeline.length),
    places,
    locations.length,
  );
  const starts = new Int32Array(locations.length + 1);
  length = 0;
  for (const cell of order) {
    const before = order[Math.max(0, length - 1)];
    if (length > 0 && places[cell] === places[before] && steps[cell] === steps[before]) continue;
    order[length++] = cell;
    starts[places[cell] + 1]++;
  }
  for (let location = 0; location < locations.length; location++) starts[location + 1] += starts[location];
  return { order: order.subarray(0, length), starts };
}

/** A stable counting sort by a key below `limit`. */
function sortedBy(items: Int32Array, keyOf: Int32Array, limit: number): Int32Array {
  const next = new Int32Array(limit + 1);
  for (let at = 0; at < items.length; at++) next[keyOf[items[at]] + 1]++;
  for (let key = 0; key < limit; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) sorted[next[keyOf[items[at]]]++] = items[at];
  return sorted;
}
