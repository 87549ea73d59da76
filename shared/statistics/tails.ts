// The statistics' kernel compiles this file too. Its numbers are typed, or AssemblyScript would take them for integers.

/** The chance of a standard normal value further from 0 than z, to twelve digits. The kernel can call no library. */
export function twoSidedP(z: number): number {
  const square = z * z;
  const scaled = Math.abs(z) * Math.sqrt(2 / Math.PI);
  if (square > 1600) return 0;
  if (square < 6) {
    // The series 1 + z²/3 + z⁴/(3·5) + …
    let sum: number = 0;
    for (let k: number = 3, term: number = 1; term > 1e-17 * sum; k += 2) {
      sum += term;
      term *= square / k;
    }
    return 1 - scaled * sum * Math.exp(-square / 2);
  }
  // Laplace's continued fraction, z² + 1 − 1·2/(z² + 5 − 3·4/(z² + 9 − …)), from its far end.
  let rest: number = 0;
  for (let k = Math.ceil(5 + 200 / square); k > 0; k--)
    rest = (2 * k * (2 * k - 1)) / (square + 4 * k + 1 - rest);
  // In two factors, so that a p below 10⁻³⁰⁸ is rounded once.
  const root = Math.exp(-square / 4);
  return (scaled / (square + 1 - rest)) * root * root;
}

/**
 * The chance of this count or a higher one, or else of this or a lower one. Summed term by term, which for the
 * tails in use here takes less time than loading a general incomplete gamma function.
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

/** By Stirling's series for the factorial, arranged so that large terms cancel before they are rounded. */
function logChanceOf(count: number, mean: number): number {
  if (count < 30) {
    let log = -mean;
    for (let k: number = 1; k <= count; k++) log += Math.log(mean / k);
    return log;
  }
  const series = (105 - (3.5 - 1 / (count * count)) / (count * count)) / (1260 * count);
  return (
    count - mean - count * Math.log1p((count - mean) / mean) - Math.log(2 * Math.PI * count) / 2 - series
  );
}
