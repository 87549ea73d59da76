import type { ResolvedOptions } from '../options/settings.js';
import { rejectionLimits } from './benjamini-hochberg.js';
import { NOTABLE_Z } from './scores.js';
import type { Scores, Series } from './scores.js';
import { twoSidedP } from './tails.js';

/** For bins 1, 2 and 3. */
const LEVELS = [0.1, 0.05, 0.01];
/** The bin from which a cell is called hot or cold: 95%. */
export const CONFIDENT_BIN = 2;

/** One location's scores with their `gi_bin`. The arrays are reused for the next. */
export interface TestedSeries extends Series {
  readonly bin: Int8Array;
}

/** Sorts cells into `gi_bin`, under one correction for testing them all. */
export class Significance {
  /** The largest p of bins 1, 2 and 3. */
  private readonly limits = LEVELS;
  private readonly bin: Int8Array;

  constructor(
    readonly scores: Scores,
    private readonly correction: ResolvedOptions['correction'],
  ) {
    this.bin = new Int8Array(scores.window.length);
    if (correction !== 'none')
      this.limits = rejectionLimits((visit) => this.visitNotable(visit), scores.n, LEVELS);
  }

  test(location: number): TestedSeries {
    const { bin, limits } = this;
    const series = this.scores.score(location);
    for (let t = 0; t < bin.length; t++) {
      const p = this.testedP(series, t);
      const level = p <= limits[2] ? 3 : p <= limits[1] ? 2 : p <= limits[0] ? 1 : 0;
      bin[t] = series.z[t] > 0 ? level : -level;
    }
    return { ...series, bin };
  }

  private visitNotable(visit: (p: number) => void): void {
    for (const location of this.scores.notableLocations) {
      const series = this.scores.score(location);
      for (let t = 0; t < series.z.length; t++) {
        const p = this.testedP(series, t);
        if (p < 1) visit(p);
      }
    }
  }

  /** 1 for a cell that is not notable. */
  private testedP(series: Series, t: number): number {
    if (!(Math.abs(series.z[t]) >= NOTABLE_Z)) return 1;
    const p = twoSidedP(series.z[t]);
    return this.correction === 'strict' ? Math.max(p, 2 * this.scores.tail(series, t)) : p;
  }
}
