import type { ResolvedOptions } from '../options/settings.js';
import { rejectionLimits } from './benjamini-hochberg.js';
import { NOTABLE_Z } from './gi-star.js';
import type { GiStar, Series } from './gi-star.js';
import { poissonTail, twoSidedP } from './tails.js';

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
  /** By a neighbourhood's size and then its sum, of which few pairs recur many times. */
  private readonly strictPs = new Map<number, Map<number, number>>();

  constructor(
    readonly scores: GiStar,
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
  private testedP({ z, sum, size }: Series, t: number): number {
    if (!(Math.abs(z[t]) >= NOTABLE_Z)) return 1;
    if (this.correction !== 'strict') return twoSidedP(z[t]);
    let bySum = this.strictPs.get(size[t]);
    if (!bySum) this.strictPs.set(size[t], (bySum = new Map<number, number>()));
    let p = bySum.get(sum[t]);
    if (p === undefined) {
      p = Math.max(twoSidedP(z[t]), 2 * poissonTail(sum[t], this.scores.mean * size[t], z[t] > 0));
      bySum.set(sum[t], p);
    }
    return p;
  }
}
