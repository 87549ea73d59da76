import type { RowsByStep } from '../time/strays.js';
import type { Cells } from './cell-table.js';

export function rowsByStep({ keys, rows }: Cells): RowsByStep {
  const sums: RowsByStep = new Map();
  for (let cell = 0; cell < rows.length; cell++)
    sums.set(keys[3 * cell + 2], (sums.get(keys[3 * cell + 2]) ?? 0) + rows[cell]);
  return sums;
}

export function added(first: RowsByStep, second: RowsByStep): RowsByStep {
  const sums = new Map(first);
  for (const [step, rows] of second) sums.set(step, (sums.get(step) ?? 0) + rows);
  return sums;
}
