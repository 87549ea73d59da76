import type { Random } from './generator.js';
import { binomial, hypergeometric } from './variates.js';

/** A row with no more items than this for each column is quicker dealt item by item. */
const FEW_FOR_EACH_COLUMN = 6;

export function sumOf(numbers: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < numbers.length; at++) sum += numbers[at];
  return sum;
}

/** Fills `into` with how many of `trials` fall to each of the `weights`. */
export function multinomial(random: Random, trials: number, weights: Float64Array, into: Float64Array): void {
  // Sums from the far end, so that the last weight takes exactly all that is left.
  for (let at = weights.length - 1, rest = 0; at >= 0; at--) into[at] = rest += weights[at];
  for (let at = 0; at < weights.length; at++)
    trials -= into[at] = weights[at] > 0 ? binomial(random, trials, weights[at] / into[at]) : 0;
}

/** Fills `into` with how many of `drawn` items, taken from `all`, come from each group. The groups need not hold all. */
export function withoutReplacement(
  random: Random,
  drawn: number,
  groups: Float64Array,
  all: number,
  into: Float64Array,
): void {
  for (let at = 0; at < groups.length; at++) {
    drawn -= into[at] = hypergeometric(random, drawn, groups[at], all);
    all -= groups[at];
  }
}

/**
 * Draws a table with these totals, as if the items' columns were shuffled, row by row (Patefield, 1981, "Algorithm AS
 * 159"). The columns need not hold all of the rows' items. `add` is told what to add to each cell.
 */
export function tableWithMargins(
  random: Random,
  rows: Float64Array,
  columns: Float64Array,
  add: (row: number, column: number, items: number) => void,
): void {
  const left = columns.slice();
  const taken = new Float64Array(columns.length);
  const few = FEW_FOR_EACH_COLUMN * columns.length;
  let all = sumOf(rows);
  for (let row = 0; row < rows.length; row++) {
    if (rows[row] <= few) continue;
    withoutReplacement(random, rows[row], left, all, taken);
    for (let column = 0; column < columns.length; column++) {
      add(row, column, taken[column]);
      left[column] -= taken[column];
    }
    all -= rows[row];
  }

  const urn = new Int32Array(all).fill(columns.length);
  for (let column = 0, at = 0; column < columns.length; column++) urn.fill(column, at, (at += left[column]));
  for (let row = 0; row < rows.length; row++) {
    for (let items = rows[row] <= few ? rows[row] : 0; items > 0; items--) {
      const at = Math.floor(random.uniform() * all);
      if (urn[at] < columns.length) add(row, urn[at], 1);
      urn[at] = urn[--all];
    }
  }
}
