import type { ResolvedOptions } from '../options/settings.js';
import type { Cube } from './cube.js';
import { findEmerging } from './emerging.js';
import type { Emerging } from './emerging.js';
import { GiStar } from './gi-star.js';
import { overviewOf } from './overview.js';
import type { Overview } from './overview.js';
import { findPlaces } from './places.js';
import type { Place } from './places.js';
import { Significance } from './significance.js';

/** All that is computed from a cube. */
export interface HotCells extends Overview {
  cube: Cube;
  scores: GiStar;
  significance: Significance;
  hotPlaces: Place[];
  coldPlaces: Place[];
  emerging?: Emerging;
}

/** `rowsByStep` are those in the area before `where`. */
export function findHotCells(cube: Cube, options: ResolvedOptions, rowsByStep: number[]): HotCells {
  const { length, occurrences } = cube.timeline;
  const { timeRadius } = options;
  const window = {
    first: 0,
    length,
    before: timeRadius,
    after: timeRadius,
    wraps: occurrences !== undefined,
  };
  const scores = new GiStar(cube, window, options.skipEmptyNeighbors);
  const significance = new Significance(scores, options.correction);
  const overview = overviewOf(significance);
  return {
    ...overview,
    cube,
    scores,
    significance,
    hotPlaces: findPlaces(significance, overview.hotPeak),
    coldPlaces: findPlaces(significance, overview.coldPeak),
    emerging: findEmerging(cube, options, rowsByStep),
  };
}
