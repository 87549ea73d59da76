import type { DecimalMark } from '../../../base/decimal.js';
import { shortened } from '../../../base/text.js';
import type { DateOrder, OrderEvidence } from '../../../time/written-time.js';
import type { CodedColumn, RowDescription } from '../../events/batch.js';
import { everyRow, type Coding } from '../column-batch.js';
import { textOfPoint, type Point } from '../point-value.js';
import { scanTimes } from '../text/kernel/scan-fields.js';
import { ValueBatch } from '../value-batch.js';
import { ValueCodes } from '../value-codes.js';

/** A number stays one, so that no decimal mark is guessed for it. All else is text, which is empty for a null. */
export type Scalar = string | number;
export type Value = Scalar | Point;

export function scalarOf(value: Value = ''): Scalar {
  return typeof value === 'object' ? textOfPoint(value) : value;
}

export function textInMark(value: Value, mark: DecimalMark = '.'): string {
  return typeof value === 'number' ? String(value).replace('.', mark) : String(scalarOf(value));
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

  codes(column: number, { mostTexts, mark }: Coding = {}): CodedColumn {
    const coder =
      this.coders.get(column) ?? new ValueCodes((value) => textInMark(value as Scalar, mark), mostTexts);
    this.coders.set(column, coder);
    coder.read(
      everyRow(this.length).map((row) => scalarOf(this.value(column, row))),
      0,
      this.length,
    );
    return coder;
  }

  times(column: number, order: DateOrder, votes: OrderEvidence): number[] | undefined {
    const texts = everyRow(this.length).map((row) => this.text(column, row));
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
    return everyRow(this.length).filter((row) => this.rowAt(row).fault);
  }

  lacks(_column: number, row: number): boolean {
    return this.rowAt(row).fault !== undefined;
  }

  override describe(row: number): RowDescription {
    const { line, fault } = this.rowAt(row);
    return fault ? { line, text: shortened(fault.text, 200), problem: fault.problem } : super.describe(row);
  }

  protected rowAt(row: number): Row {
    return this.rows[row];
  }

  protected value(column: number, row: number): Value {
    return this.rowAt(row).values[column] ?? '';
  }

  protected lineOf(row: number): number {
    return this.rowAt(row).line;
  }
}
