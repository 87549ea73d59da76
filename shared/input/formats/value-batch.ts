import { UNREADABLE, type DecimalMark } from '../../base/decimal.js';
import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { shortened } from '../../base/text.js';
import type { CodedColumn, RowDescription } from '../events/batch.js';
import { everyRow, type Coding, type ColumnBatch, type Decoded } from './column-batch.js';
import type { Selection } from './format.js';
import { isPointValue } from './point-value.js';

/** A batch whose values have types. All that it decodes by itself is numbers and points, and a format may add to that. */
export abstract class ValueBatch implements ColumnBatch {
  length = 0;
  readonly decoded: Decoded = {
    x: doubles(),
    y: doubles(),
    time: doubles(),
    clock: doubles(),
    offset: doubles(),
  };

  constructor(protected readonly selection: Selection) {}

  protected abstract value(column: number, row: number): unknown;
  protected abstract lineOf(row: number): number;
  abstract text(column: number, row: number): string;
  abstract codes(column: number, coding?: Coding): CodedColumn;

  numbers(column: number, _mark: DecimalMark, target: Float64Array): number[] {
    return this.numbersAmong(everyRow(this.length), column, target);
  }

  pairs(first: number, second: number, mark: DecimalMark): number[] {
    return this.numbers(first, mark, this.decoded.x).concat(this.numbers(second, mark, this.decoded.y));
  }

  points(column: number): number[] {
    return this.pointsAmong(everyRow(this.length), column);
  }

  describe(row: number): RowDescription {
    const { columns, names } = this.selection;
    const fields = columns.map((column) => `${names[column] ?? column + 1}=${this.text(column, row)}`);
    return { line: this.lineOf(row), text: shortened(fields.join(', '), 200) };
  }

  /** This and the next return the rows that they leave. */
  protected numbersAmong(rows: number[], column: number, target: Float64Array): number[] {
    return rows.filter((row) => {
      const value = this.value(column, row);
      const isNumeric = typeof value === 'number' || typeof value === 'bigint';
      target[row] = isNumeric ? Number(value) : UNREADABLE;
      return !isNumeric;
    });
  }

  protected pointsAmong(rows: number[], column: number): number[] {
    const { x, y } = this.decoded;
    return rows.filter((row) => {
      const value = this.value(column, row);
      if (!isPointValue(value)) return true;
      ({ x: x[row], y: y[row] } = value);
      return false;
    });
  }
}

function doubles(): Float64Array {
  return new Float64Array(MAX_BATCH_ROWS);
}
