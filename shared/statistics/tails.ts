import erfcx from '@stdlib/math-base-special-erfcx';

/** The chance of a standard normal value further from 0 than z. */
export function twoSidedP(z: number): number {
  // In two factors, so that a p below 10⁻³⁰⁸ is rounded once.
  const root = Math.exp(-(z * z) / 4);
  return erfcx(Math.abs(z) / Math.SQRT2) * root * root;
}

/**
 * The chance of this count or a higher one, or else of this or a lower one. Summed term by term: with
 * stdlib's incomplete gamma function, a run over 100,000 rows takes a tenth longer.
 */
export function poissonTail(count: number, mean: number, isUpper: boolean): number {
  if (isUpper && count === 0) return 1;
  // The terms must fall away from the first.
  if (isUpper ? count < mean : count > mean)
    return 1 - sumOutwards(isUpper ? count - 1 : count + 1, mean, !isUpper);
  return sumOutwards(count, mean, isUpper);
}

function sumOutwards(count: number, mean: number, isUpper: boolean): number {
  let term = Math.exp(logChanceOf(count, mean));
  let sum = term;
  for (let k = count; term > sum * 1e-17; sum += term) term *= isUpper ? mean / ++k : k-- / mean;
  return sum;
}

/**
 * By Stirling's series for the factorial, arranged so that large terms cancel before they are rounded. The count need
 * not be whole.
 */
export function logChanceOf(count: number, mean: number): number {
  if (count === 0) return -mean;
  if (mean === 0) return -Infinity;
  if (count < 30) {
    let [raised, product] = [count, 1];
    while (raised < 30) product *= ++raised;
    return logChanceOf(raised, mean) + Math.log(product) - (raised - count) * Math.log(mean);
  }
  const series = (105 - (3.5 - 1 / (count * count)) / (count * count)) / (1260 * count);
  return (
    count - mean - count * Math.log1p((count - mean) / mean) - Math.log(2 * Math.PI * count) / 2 - series
  );
}
