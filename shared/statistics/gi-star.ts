import type { Cube } from './cube.js';
import type { Scoring } from './kernel/cube-kernel.js';

/** Below this |z|, p is above 0.1 and no correction can make a cell significant. */
export const NOTABLE_Z = 1.64;

export type TimeWindow = Pick<Scoring, 'first' | 'length' | 'before' | 'after' | 'wraps'>;

/** One location through time. The arrays are reused for the next that is scored in the same cube. */
export interface Series {
  /** 0 for a cell outside the area. */
  readonly isInArea: Uint8Array;
  readonly rows: Float64Array;
  readonly value: Float64Array;
  /** Over the step's own neighbours in space, less a constant. */
  readonly stepSum: Float64Array;
  /** Over the whole neighbourhood. */
  readonly sum: Float64Array;
  /** NaN where Gi* is undefined. */
  readonly z: Float64Array;
  notableCells: number;
  /** Filled only by `Significance`: the p that its correction tests, and `gi_bin`. */
  readonly testedP: Float64Array;
  readonly bin: Int8Array;
}

/** The scores of a cube within a window of its steps. The formula is in kernel/assembly/gi-star.ts. */
export class GiStar {
  readonly n: number;
  readonly mean: number;
  readonly deviation: number;
  readonly undefinedCells: number;
  /** The mean of W. */
  readonly meanSize: number;
  /** Those with a notable cell, in order. No later pass for significant cells need look at any other. */
  readonly notableLocations: number[] = [];
  private readonly scoring: Scoring;
  private readonly series: Series;

  constructor(
    readonly cube: Cube,
    readonly window: TimeWindow,
    skipsEmpty: boolean,
  ) {
    const { kernel, isListedOnly } = cube;
    this.scoring = { ...window, isListedOnly, skipsEmpty, notableZ: NOTABLE_Z };
    this.series = kernel.series(window.length);
    for (let location = 0; location < cube.locations.length; location++)
      if (this.score(location).notableCells > 0) this.notableLocations.push(location);
    this.n = kernel.figure('n');
    this.mean = kernel.figure('mean');
    this.deviation = kernel.figure('deviation');
    this.undefinedCells = kernel.figure('undefinedCells');
    this.meanSize = kernel.figure('totalSize') / this.n;
  }

  score(location: number): Series {
    const { cube, series } = this;
    series.notableCells = cube.kernel.score(this.scoring, location);
    return series;
  }
}
