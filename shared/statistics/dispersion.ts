import type { Cube } from './cube.js';

/** Hears of the rows of two cells that lie side by side, and of how often each cell's step occurs. */
type PairVisitor = (a: number, b: number, timesA: number, timesB: number) => void;

/**
 * φ, the variance of a cell's rows over their mean: 1 where rows come singly, and more where they come in clumps.
 * It is Σ(a − b)² / Σ(a + b) over cells that lie side by side, so that a place which is always busy adds nothing.
 * After von Neumann and others (1941), "The mean square successive difference", Annals of Mathematical Statistics 12(2).
 */
export function dispersionOf(cube: Cube): number {
  let [squares, rows] = [0, 0];
  const visitPairs = cube.timeline.length > 1 ? visitConsecutiveSteps : visitAdjacentLocations;
  visitPairs(cube, (a, b, timesA, timesB) => {
    if (timesA === 0 || timesB === 0) return;
    squares += (a * timesB - b * timesA) ** 2 / (timesA * timesB);
    rows += a + b;
  });
  return squares > rows ? squares / rows : 1;
}

/** Leaves out the pairs of which neither cell is listed. */
function visitConsecutiveSteps({ starts, steps, rows, timeline }: Cube, visit: PairVisitor): void {
  const times = timeline.occurrences ?? Array<number>(timeline.length).fill(1);
  for (let location = 0; location + 1 < starts.length; location++) {
    const [first, last] = [starts[location], starts[location + 1] - 1];
    for (let cell = first; cell <= last; cell++) {
      const t = steps[cell];
      const before = cell > first && steps[cell - 1] === t - 1 ? rows[cell - 1] : 0;
      const isNextListed = cell < last && steps[cell + 1] === t + 1;
      if (t > 0) visit(before, rows[cell], times[t - 1], times[t]);
      if (t + 1 < times.length && !isNextListed) visit(rows[cell], 0, times[t], times[t + 1]);
    }
  }
}

/** Leaves out the pairs of which neither location has rows. */
function visitAdjacentLocations({ locations, rowsAtLocation: rows }: Cube, visit: PairVisitor): void {
  const touching = locations.graph(1);
  for (let location = 0; location < rows.length; location++) {
    if (rows[location] === 0) continue;
    for (const other of touching.neighbours(location))
      if (other > location || rows[other] === 0) visit(rows[location], rows[other], 1, 1);
  }
}
