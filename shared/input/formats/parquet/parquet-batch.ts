import type { RowGroup } from 'hyparquet';
import type { DecimalMark } from '../../../base/decimal.js';
import { MAX_BATCH_ROWS } from '../../../base/kernel-constants.js';
import type { DateOrder, OrderEvidence } from '../../../time/written-time.js';
import type { CodedColumn } from '../../events/batch.js';
import type { Coding } from '../column-batch.js';
import { FieldCodes } from '../field-codes.js';
import type { Selection } from '../format.js';
import { scanTimes } from '../text/kernel/scan-fields.js';
import { ValueBatch } from '../value-batch.js';
import { ValueCodes } from '../value-codes.js';
import { isTemporal, secondsOf, textOf, type ColumnType } from './column-types.js';
import { pageKernel } from './kernel/page-kernel.js';
import { valueAt, type Page } from './page-values.js';
import type { ParquetFile } from './parquet-file.js';
import { TextPage } from './text-pages.js';

/** Where one column is up to. Pages of different columns end at different rows. */
class Cursor {
  page: Page = [];
  start = 0;
  private next = 0;

  constructor(private readonly pages: Page[]) {}

  /** Moves past `rows`, and returns how many more follow on the same page. */
  advance(rows: number): number {
    for (
      this.start += rows;
      this.start === this.page.length && this.next < this.pages.length;
      this.start = 0
    ) {
      this.page = this.pages[this.next++];
    }
    return this.page.length - this.start;
  }
}

/** The columns of row groups, a few thousand rows at a time. */
export class ParquetBatch extends ValueBatch {
  /** Rows before this batch, in the chunk. */
  private firstRow = 0;
  /** By column. */
  private readonly cursors: Cursor[] = [];
  /** A column's pages may be of texts, which are numbered by their bytes, and of values. */
  private readonly textCoders: FieldCodes[] = [];
  private readonly valueCoders: ValueCodes[] = [];

  constructor(
    private readonly file: ParquetFile,
    selection: Selection,
  ) {
    super(selection);
  }

  async startGroup(group: RowGroup): Promise<void> {
    const start = async (column: number): Promise<void> => {
      this.cursors[column] = new Cursor(await this.file.read(group, column));
    };
    await Promise.all(this.selection.columns.map(start));
  }

  /** False at the end of the row group. */
  next(): boolean {
    this.firstRow += this.length;
    const following = this.selection.columns.map((column) => this.cursors[column].advance(this.length));
    this.length = Math.min(MAX_BATCH_ROWS, ...following);
    return this.length > 0;
  }

  text(column: number, row: number): string {
    return textOf(this.value(column, row), this.file.types[column]);
  }

  codes(column: number, { mostTexts }: Coding = {}): CodedColumn {
    const { page, start } = this.cursors[column];
    if (page instanceof TextPage) {
      const coder = (this.textCoders[column] ??= new FieldCodes(mostTexts));
      coder.read(page.bytes, page.bounds.subarray(2 * start), this.length, (row) => this.text(column, row));
      return coder;
    }
    const type = this.file.types[column];
    const coder = (this.valueCoders[column] ??= new ValueCodes(
      (value) => zonedTextOf(value, type),
      mostTexts,
    ));
    coder.read(page, start, this.length);
    // A null float is a NaN too.
    if (page instanceof Float64Array || page instanceof Float32Array)
      for (let row = 0; row < this.length; row++)
        if (Number.isNaN(page[start + row])) coder.codes[row] = coder.codeOf(this.value(column, row));
    return coder;
  }

  override numbers(column: number, mark: DecimalMark, target: Float64Array): number[] {
    const { page, start } = this.cursors[column];
    if (!(page instanceof Float64Array || page instanceof Float32Array || page instanceof Int32Array))
      return super.numbers(column, mark, target);
    // A null is NaN in both.
    target.set(page.subarray(start, start + this.length));
    return [];
  }

  times(column: number, order: DateOrder, votes: OrderEvidence): number[] | undefined {
    const { length, decoded } = this;
    const { page, start } = this.cursors[column];
    const type = this.file.types[column];
    if (page instanceof TextPage)
      return scanTimes(
        page.bytes,
        page.bounds.subarray(2 * start, 2 * (start + length)),
        order,
        decoded,
        votes,
      );
    if (!isTemporal(type)) return undefined;
    decoded.offset.fill(type.kind === 'time' && type.isUtc ? 0 : NaN);
    if (page instanceof BigInt64Array && type.kind === 'time')
      decoded.time.set(pageKernel().secondsOf(page.subarray(start, start + length), type.perSecond));
    else for (let row = 0; row < length; row++) decoded.time[row] = secondsOf(page[start + row], type);
    return [];
  }

  protected value(column: number, row: number): unknown {
    const { page, start } = this.cursors[column];
    return valueAt(page, start + row);
  }

  protected lineOf(row: number): number {
    return this.firstRow + row;
  }
}

/** A time keeps its zone, so that a condition on it can convert it. */
function zonedTextOf(value: unknown, type: ColumnType): string {
  const text = textOf(value, type);
  return text && type.kind === 'time' && type.isUtc ? `${text}Z` : text;
}
