import { UNREADABLE, type DecimalMark } from '../../base/decimal.js';
import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { shortened } from '../../base/text.js';
import type { CodedColumn, RowDescription } from '../events/batch.js';
import type { Coding, ColumnBatch, Decoded } from './column-batch.js';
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
    const left: number[] = [];
    for (let row = 0; row < this.length; row++) {
      const value = this.value(column, row);
      const isNumeric = typeof value === 'number' || typeof value === 'bigint';
      target[row] = isNumeric ? Number(value) : UNREADABLE;
      if (!isNumeric) left.push(row);
    }
    return left;
  }

  pairs(first: number, second: number, mark: DecimalMark): number[] {
    return this.numbers(first, mark, this.decoded.x).concat(this.numbers(second, mark, this.decoded.y));
  }

  points(column: number): number[] {
    const { x, y } = this.decoded;
    const left: number[] = [];
    for (let row = 0; row < this.length; row++) {
      const value = this.value(column, row);
      if (isPointValue(value)) ({ x: x[row], y: y[row] } = value);
      else left.push(row);
    }
    return left;
  }

  describe(row: number): RowDescription {
    const { columns, names } = this.selection;
    const fields = columns.map((column) => `${names[column] ?? column + 1}=${this.text(column, row)}`);
    return { line: this.lineOf(row), text: shortened(fields.join(', '), 200) };
  }
}

function doubles(): Float64Array {
  return new Float64Array(MAX_BATCH_ROWS);
}
