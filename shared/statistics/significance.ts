import type { ResolvedOptions } from '../options/settings.js';
import { rejectionLimits } from './benjamini-hochberg.js';
import type { GiStar, Series } from './gi-star.js';

/** For bins 1, 2 and 3. */
const LEVELS = [0.1, 0.05, 0.01];
/** The bin from which a cell is called hot or cold: 95%. */
export const CONFIDENT_BIN = 2;

/** Sorts cells into `gi_bin`, under one correction for testing them all. */
export class Significance {
  private readonly limits = LEVELS;
  private readonly isStrict: boolean;

  constructor(
    readonly scores: GiStar,
    correction: ResolvedOptions['correction'],
  ) {
    this.isStrict = correction === 'strict';
    if (correction !== 'none')
      this.limits = rejectionLimits((visit) => this.visitAll(visit), scores.n, LEVELS);
  }

  /** A location's scores with their bins. */
  judge(location: number): Series {
    const series = this.scores.score(location);
    this.scores.cube.kernel.judge(this.isStrict, this.limits);
    return series;
  }

  private visitAll(visit: (p: number) => void): void {
    for (const location of this.scores.notableLocations) {
      const { testedP } = this.judge(location);
      for (let t = 0; t < testedP.length; t++) if (testedP[t] < 1) visit(testedP[t]);
    }
  }
}
