/** 0 where there are no values. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  const middle = sorted.length >> 1;
  return sorted.length === 0 ? 0 : (sorted[middle] + sorted[sorted.length - 1 - middle]) / 2;
}
