/** Calls `visit` with the p-value of each test, and gives the same ones every time. */
export type PValues = (visit: (p: number) => void) => void;

/**
 * For each level, the largest p that Benjamini–Hochberg rejects among n tests, or -1. Those above every level may
 * be left out. A histogram spares sorting them; only its buckets near a cut-off are looked into, in a second pass.
 * Benjamini and Hochberg (1995), "Controlling the false discovery rate", Journal of the Royal Statistical Society B 57(1).
 */
export function rejectionLimits(pValues: PValues, n: number, levels: readonly number[]): number[] {
  const [floor, ceiling] = [Math.min(...levels) / n, Math.max(...levels)];
  const buckets = 64 + Math.ceil(Math.sqrt(n));
  const perLog = (buckets - 2) / Math.log((2 * ceiling) / floor);
  const bucketOf = (p: number): number => (p <= floor ? 0 : 1 + Math.floor(Math.log(p / floor) * perLog));
  const ranks = new Float64Array(buckets);
  const least = new Float64Array(buckets).fill(Infinity);
  const most = new Float64Array(buckets).fill(-1);
  pValues((p) => {
    if (p > ceiling) return;
    const bucket = bucketOf(p);
    ranks[bucket]++;
    if (p < least[bucket]) least[bucket] = p;
    if (p > most[bucket]) most[bucket] = p;
  });
  for (let bucket = 1; bucket < buckets; bucket++) ranks[bucket] += ranks[bucket - 1];

  const isRejected = (p: number, rank: number, level: number): boolean => p <= (rank * level) / n;
  const unsure = new Map<number, Map<number, number>>();
  const limits = levels.map((level) => {
    for (let bucket = buckets - 1; bucket >= 0; bucket--) {
      if (!isRejected(least[bucket], ranks[bucket], level)) continue;
      if (isRejected(most[bucket], ranks[bucket], level)) return most[bucket];
      unsure.set(bucket, new Map());
    }
    return -1;
  });
  if (unsure.size === 0) return limits;

  pValues((p) => {
    const testsByP = p > ceiling ? undefined : unsure.get(bucketOf(p));
    testsByP?.set(p, (testsByP.get(p) ?? 0) + 1);
  });
  for (const [bucket, testsByP] of unsure) {
    let rank = ranks[bucket - 1];
    for (const p of Float64Array.from(testsByP.keys()).sort()) {
      rank += testsByP.get(p) ?? 0;
      levels.forEach((level, index) => {
        if (p > limits[index] && isRejected(p, rank, level)) limits[index] = p;
      });
    }
  }
  return limits;
}
