import type { ResolvedOptions } from '../options/settings.js';
import type { Cube } from './cube.js';
import { GiStar } from './gi-star.js';
import type { TimeWindow } from './neighbourhoods.js';
import { Significance } from './significance.js';

/** Scores a cube within a window of its steps, and tests the scores. */
export function scoreAndTest(cube: Cube, window: TimeWindow, options: ResolvedOptions): Significance {
  return new Significance(new GiStar(cube, window, options.skipEmptyNeighbors), options.correction);
}
