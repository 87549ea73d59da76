const EULER_GAMMA = 0.5772156649015329;
/** With fewer replicates than this at or above a score, counting them is too coarse. */
const ENOUGH_TO_COUNT = 10;

/**
 * The chance of so high a score anywhere, from the greatest of each replicate. In the tail it is that of a Gumbel
 * distribution with their mean and variance (Abrams, Kleinman and Kulldorff, 2010, "Gumbel based p-value approximations
 * for spatial scan statistics").
 */
export function pValue(llr: number, greatest: readonly number[]): number {
  const R = greatest.length;
  const reaching = greatest.filter((score) => score >= llr).length;
  const areAllAlike = greatest.every((score) => score === greatest[0]);
  if (reaching >= ENOUGH_TO_COUNT || areAllAlike) return (1 + reaching) / (R + 1);
  const mean = greatest.reduce((sum, score) => sum + score, 0) / R;
  const variance = greatest.reduce((sum, score) => sum + (score - mean) ** 2, 0) / (R - 1);
  const scale = Math.sqrt(6 * variance) / Math.PI;
  const mode = mean - EULER_GAMMA * scale;
  return -Math.expm1(-Math.exp((mode - llr) / scale));
}
