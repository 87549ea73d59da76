import { startOfStep } from './axis.js';
import type { CalendarSpec } from './axis.js';
import { DAY } from './calendar.js';

/** By the axis's steps. A step without rows has no entry. */
export type RowsByStep = Map<number, number>;

const STRAY_SHARE = 0.01;
const LEAST_GAP = 30 * DAY;
const LEAST_EMPTY_STEPS = 2;

/**
 * The first and last step that are not stray. A leading or trailing group is stray if it has under 1% of the rows
 * and lies beyond an empty stretch longer than 30 days, two steps and the span of the rest.
 */
export function spanWithoutStrays(spec: CalendarSpec, rowsByStep: RowsByStep): [first: number, last: number] {
  const steps = [...rowsByStep.keys()].sort((a, b) => a - b);
  const total = [...rowsByStep.values()].reduce((sum, rows) => sum + rows, 0);
  const between = (a: number, b: number): number =>
    startOfStep(spec, Math.max(a, b)) - startOfStep(spec, Math.min(a, b) + 1);

  /** The steps at which the rest could begin, from the outermost, each with the gap that it would cut. */
  const cutsOf = (inward: number[]): { step: number; gap: number }[] => {
    const cuts = [{ step: inward[0], gap: Infinity }];
    for (let index = 1, rows = 0; index < inward.length; index++) {
      rows += rowsByStep.get(inward[index - 1]) ?? 0;
      if (rows >= STRAY_SHARE * total) break;
      const gap = between(inward[index - 1], inward[index]);
      const emptySteps = Math.abs(inward[index] - inward[index - 1]) - 1;
      if (gap > LEAST_GAP && emptySteps > LEAST_EMPTY_STEPS) cuts.push({ step: inward[index], gap });
    }
    return cuts;
  };

  const [leading, trailing] = [cutsOf(steps), cutsOf(steps.toReversed())];
  for (let [lead, trail] = [leading.length - 1, trailing.length - 1]; ;) {
    const [first, last] = [leading[lead].step, trailing[trail].step];
    const span = startOfStep(spec, last + 1) - startOfStep(spec, first);
    if (leading[lead].gap <= span) lead--;
    else if (trailing[trail].gap <= span) trail--;
    else return [first, last];
  }
}
