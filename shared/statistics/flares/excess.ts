import { seriesIn, seriesOf } from '../cell-lists.js';
import { expectedInScan } from '../expectation/expectation.js';
import type { Search } from './search.js';
import { sumIn, type StepRun } from './usual.js';

/** So many deviations tell a step's events from a level. */
const CLEAR = 2.5;

/** The events of some locations at each step, beyond what the scan expects there. */
export class Excess {
  private readonly observed: Float64Array;
  private readonly expected: Float64Array;

  constructor({ cells, model }: Search, locations: number[]) {
    [this.observed, this.expected] = [seriesOf(cells, cells.events), expectedInScan(model)].map((add) =>
      seriesIn(locations, add, cells.eventsAtStep.length),
    );
  }

  sumIn(run: StepRun): number {
    return sumIn(this.observed, run) - sumIn(this.expected, run);
  }

  greatest({ first, last }: StepRun): { step: number; excess: number } {
    let step = last;
    for (let t = last; t >= first; t--) if (this.at(t) > this.at(step)) step = t;
    return { step, excess: this.at(step) };
  }

  /**
   * Whether a flare of this `excess` is still there. It has gone if the step has no more than expected, or has clearly
   * fewer than the flare would bring and no more than noise could.
   */
  lasts(t: number, excess: number, dispersion: number): boolean {
    const [calm, flaring] = [this.expected[t], this.expected[t] + excess];
    const margin = (level: number): number => CLEAR * Math.sqrt(dispersion * level);
    return this.observed[t] > Math.max(calm, Math.min(calm + margin(calm), flaring - margin(flaring)));
  }

  /** The last step of a flare that was seen in a run of steps. The scan may have stretched it, and it may have gone on. */
  endOf({ first, last }: StepRun, excess: number, dispersion: number): number {
    let end = last;
    while (end > first && !this.lasts(end, excess, dispersion)) end--;
    while (this.lasts(end + 1, excess, dispersion)) end++;
    return end;
  }

  private at(t: number): number {
    return this.observed[t] - this.expected[t];
  }
}
