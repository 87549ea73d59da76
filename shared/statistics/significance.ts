import type { ResolvedOptions } from '../options/settings.js';
import { rejectionLimits } from './benjamini-hochberg.js';
import { NOTABLE_Z } from './gi-star.js';
import type { GiStar, Series } from './gi-star.js';
import { poissonTail, twoSidedP } from './tails.js';

/** For bins 1, 2 and 3. */
const LEVELS = [0.1, 0.05, 0.01];
/** The bin from which a cell is called hot or cold: 95%. */
export const CONFIDENT_BIN = 2;
const MOST_REMEMBERED = 1 << 20;

/** Sorts cells into `gi_bin`, under one correction for testing them all. */
export class Significance {
  private readonly limits: number[];
  private readonly isStrict: boolean;
  /** By a neighbourhood's size and count, of which few pairs recur many times. */
  private readonly strictBySize = new Map<number, Map<number, number>>();
  private lastZ = NaN;
  private lastSize = NaN;
  private lastP = NaN;

  constructor(
    readonly scores: GiStar,
    correction: ResolvedOptions['correction'],
  ) {
    this.isStrict = correction === 'strict';
    this.limits =
      correction === 'none' ? LEVELS : rejectionLimits((visit) => this.visitAll(visit), scores.n, LEVELS);
  }

  binAt(series: Series, t: number): number {
    const z = series.z[t];
    if (!(z >= NOTABLE_Z || z <= -NOTABLE_Z)) return 0;
    const p = this.testedP(series, t);
    const bin = p <= this.limits[2] ? 3 : p <= this.limits[1] ? 2 : p <= this.limits[0] ? 1 : 0;
    return z > 0 ? bin : 0 - bin;
  }

  private visitAll(visit: (p: number) => void): void {
    for (const location of this.scores.notableLocations) {
      const series = this.scores.score(location);
      const { z } = series;
      for (let t = 0; t < z.length; t++)
        if (z[t] >= NOTABLE_Z || z[t] <= -NOTABLE_Z) visit(this.testedP(series, t));
    }
  }

  private testedP({ z, sum, size }: Series, t: number): number {
    if (z[t] !== this.lastZ || size[t] !== this.lastSize) {
      this.lastZ = z[t];
      this.lastSize = size[t];
      this.lastP = this.isStrict ? this.strictP(z[t], sum[t], size[t]) : twoSidedP(z[t]);
    }
    return this.lastP;
  }

  private strictP(z: number, count: number, size: number): number {
    let byCount = this.strictBySize.get(size);
    if (!byCount) this.strictBySize.set(size, (byCount = new Map<number, number>()));
    let p = byCount.get(count);
    if (p === undefined) {
      p = Math.max(twoSidedP(z), 2 * poissonTail(count, this.scores.mean * size, z > 0));
      if (byCount.size < MOST_REMEMBERED) byCount.set(count, p);
    }
    return p;
  }
}
