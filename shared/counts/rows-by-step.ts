import type { RowsByStep } from '../time/strays.js';
import type { Cells } from './measures.js';

export function rowsByStep({ keys, measures }: Cells, measure: 'rows' | 'filtered' = 'rows'): RowsByStep {
  const sums: RowsByStep = new Map();
  const rows = measures[measure] ?? [];
  for (let cell = 0; cell < rows.length; cell++)
    if (rows[cell] > 0) addAt(sums, keys[3 * cell + 2], rows[cell]);
  return sums;
}

/** Those in the area before `where`. */
export function seenByStep(cells: Cells, counted = rowsByStep(cells)): RowsByStep {
  return added(counted, rowsByStep(cells, 'filtered'));
}

export function addAt(sums: RowsByStep, step: number, rows: number): void {
  sums.set(step, (sums.get(step) ?? 0) + rows);
}

export function added(first: RowsByStep, second: RowsByStep): RowsByStep {
  const sums = new Map(first);
  for (const [step, rows] of second) addAt(sums, step, rows);
  return sums;
}
