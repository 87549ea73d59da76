import { shortened } from '../../../base/text.js';
import type { DateOrder, OrderEvidence } from '../../../time/written-time.js';
import type { CodedColumn, RowDescription } from '../../events/batch.js';
import { everyRow, type Coding } from '../column-batch.js';
import { textOfPoint, type Point } from '../point-value.js';
import { scanTimes } from '../text/kernel/scan-times.js';
import { ValueBatch } from '../value-batch.js';
import { ValueCodes } from '../value-codes.js';

/** A number stays one, so that no decimal mark is guessed for it. All else is text, which is empty for a null. */
export type Scalar = string | number;
export type Value = Scalar | Point;

export function scalarOf(value: Value = ''): Scalar {
  return typeof value === 'object' ? textOfPoint(value) : value;
}

export interface Row<Field = Value> {
  /** Counts from 0 at the chunk's first row. */
  line: number;
  /** By column. Only those that the run uses are needed. */
  values: readonly (Field | undefined)[];
  /** For a row that has no values, because it cannot be read. */
  fault?: { text: string; problem: string };
}

/** Rows of values as columns. */
export class RowBatch extends ValueBatch {
  private rows: readonly Row[] = [];
  private readonly coders = new Map<number, ValueCodes>();

  /** Takes at most MAX_BATCH_ROWS. */
  next(rows: readonly Row[]): this {
    this.rows = rows;
    this.length = rows.length;
    return this;
  }

  text(column: number, row: number): string {
    return String(scalarOf(this.value(column, row)));
  }

  codes(column: number, { mostTexts, mark = '.' }: Coding = {}): CodedColumn {
    // A text that is kept must be a copy, or it keeps alive all the lines that it was cut from.
    const textOf = (value: unknown): string =>
      typeof value === 'number' ? String(value).replace('.', mark) : structuredClone(String(value));
    const coder = this.coders.get(column) ?? new ValueCodes(textOf, mostTexts);
    this.coders.set(column, coder);
    coder.read(
      this.rows.map(({ values }) => scalarOf(values[column])),
      0,
      this.length,
    );
    return coder;
  }

  times(column: number, order: DateOrder, votes: OrderEvidence): number[] | undefined {
    const texts = this.rows.map((_, row) => this.text(column, row));
    const bounds = new Int32Array(2 * texts.length);
    let start = 0;
    texts.forEach(({ length }, row) => {
      bounds[2 * row] = start;
      bounds[2 * row + 1] = start + length;
      start += length + 1;
    });
    const bytes = Buffer.from(texts.join('\n'));
    // Only in ASCII is each letter one byte.
    return bytes.length === start - 1 ? scanTimes(bytes, bounds, order, this.decoded, votes) : undefined;
  }

  oddRows(): number[] {
    return everyRow(this.length).filter((row) => this.rows[row].fault);
  }

  lacks(_column: number, row: number): boolean {
    return this.rows[row].fault !== undefined;
  }

  override describe(row: number): RowDescription {
    const { line, fault } = this.rows[row];
    return fault ? { line, text: shortened(fault.text, 200), problem: fault.problem } : super.describe(row);
  }

  protected value(column: number, row: number): Value {
    return this.rows[row].values[column] ?? '';
  }

  protected lineOf(row: number): number {
    return this.rows[row].line;
  }
}
