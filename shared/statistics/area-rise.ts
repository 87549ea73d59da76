import type { Scores } from './scores.js';
import { CONFIDENT_BIN } from './significance.js';
import type { Significance } from './significance.js';

/** Gi* compares with the mean of all steps, so a busy last step makes new hot spots where nothing has changed. */
export interface AreaRise {
  /** The area's mean in the last step's window, over its mean before that. */
  ratio: number;
  newSpots: number;
  /** Those of them that would not be hot if their sums were divided by the ratio. */
  explained: number;
}

/** Undefined where there is nothing to explain. A baseline is compared within each step, which takes out any rise. */
export function areaRiseOf(significance: Significance, newSpots: number[]): AreaRise | undefined {
  const { scores } = significance;
  if (newSpots.length === 0 || scores.cube.baseline) return undefined;
  const ratio = riseOf(scores);
  if (!(ratio > 1)) return undefined;
  const explained = newSpots.filter((location) => !staysHot(significance, location, ratio)).length;
  return { ratio, newSpots: newSpots.length, explained };
}

function riseOf({ cube: { steps, values }, window: { first, length, before } }: Scores): number {
  const earlySteps = length - before - 1;
  let [early, late] = [0, 0];
  for (let cell = 0; cell < steps.length; cell++) {
    const t = steps[cell] - first;
    if (t < 0 || t >= length) continue;
    if (t < earlySteps) early += values[cell];
    else late += values[cell];
  }
  return early > 0 ? late / (before + 1) / (early / earlySteps) : NaN;
}

function staysHot(significance: Significance, location: number, ratio: number): boolean {
  const { scores } = significance;
  const series = scores.score(location);
  const last = scores.window.length - 1;
  const expected = scores.mean * series.size[last];
  const sum = series.sum[last] / ratio;
  const z = (series.z[last] * (sum - expected)) / (series.sum[last] - expected);
  const levelled = { ...series, sum: series.sum.with(last, sum), z: series.z.with(last, z) };
  return significance.binOf(levelled, last) >= CONFIDENT_BIN;
}
