import { summedWeights } from '../counts/cell-table.js';
import type { Counts } from '../counts/counts.js';
import type { Settings } from '../options/settings.js';
import type { Box } from '../space/geometry.js';
import type { Grid } from '../space/grid.js';
import { Locations } from '../space/locations.js';
import type { Timeline } from '../time/timeline.js';
import { checkNeighbourhoodWork, checkSize } from './cube-size.js';
import { CubeKernel } from './kernel/cube-kernel.js';
import type { ValuedCells } from './kernel/cube-kernel.js';
import { Neighbours } from './neighbours.js';

/** The study area by its steps. Only cells with events are listed. */
export interface Cube {
  grid: Grid;
  timeline: Timeline;
  locations: Locations;
  neighbours: Neighbours;
  /** Holds the listed cells. */
  kernel: CubeKernel;
  rowsAtLocation: Float64Array;
  rowsAtStep: Float64Array;
  /** Values are in the results' units times this. */
  scale: number;
  /** Whether the cells that are not listed are outside the area, rather than 0. */
  isListedOnly: boolean;
  /** In one pass over its neighbourhoods. */
  additions: number;
}

export function buildCube(counts: Counts, grid: Grid, timeline: Timeline, settings: Settings): Cube {
  const { area, radius } = settings.options;
  const { counted, filtered } = counts;
  const locations = studyArea(counts, grid, timeline, area === 'box');
  const additions = checkNeighbourhoodWork(
    grid,
    settings,
    locations.length,
    timeline.length,
    counted.rows.length,
  );
  const weights = counted.high && counted.low && summedWeights(counted.high, counted.low);
  const { values, scale } = weights ?? { values: counted.rows, scale: 1 };
  const tables: ValuedCells[] = [{ ...counted, values }];
  const isListedOnly = area === 'nonempty';
  if (isListedOnly) {
    // A cell that `where` emptied stays in the area.
    const zeros = new Float64Array(filtered.rows.length);
    tables.push({ keys: filtered.keys, rows: zeros, values: zeros });
  }
  const neighbours = new Neighbours(grid, locations, radius);
  const kernel = new CubeKernel(tables, locations, timeline, neighbours);
  const { rowsAtLocation, rowsAtStep } = kernel;
  return {
    grid,
    timeline,
    locations,
    neighbours,
    kernel,
    rowsAtLocation,
    rowsAtStep,
    scale,
    isListedOnly,
    additions,
  };
}

function studyArea({ counted, filtered }: Counts, grid: Grid, timeline: Timeline, isBox: boolean): Locations {
  const covering = (box: Box): Locations => {
    checkSize(grid, grid.coverSize(box), timeline.length);
    return grid.cover(box);
  };
  if (isBox && grid.spec.box) return covering(grid.spec.box);
  const occupied = Locations.collect(counted.rows.length + filtered.rows.length, (add) => {
    for (const { keys } of [counted, filtered]) visitLocations(keys, timeline, add);
  });
  checkSize(grid, occupied.length, timeline.length);
  return isBox ? covering(extentOf(occupied, grid)) : occupied;
}

/** Names each location with a cell in the timeline at least once. The counting kernel lists its cells together. */
function visitLocations(
  keys: Int32Array,
  { first, length }: Timeline,
  add: (x: number, y: number) => void,
): void {
  for (let at = 0, last = -1; at < keys.length; at += 3) {
    if (keys[at + 2] < first || keys[at + 2] >= first + length) continue;
    if (last < 0 || keys[at] !== keys[last] || keys[at + 1] !== keys[last + 1]) add(keys[at], keys[at + 1]);
    last = at;
  }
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
