import { decodeText } from '../../../base/encoding.js';
import { MAX_BATCH_ROWS } from '../../../base/kernel-constants.js';
import { everyRow } from '../column-batch.js';
import { rowMaker, rowOfNoObject } from '../rows/records.js';
import { RowBatch, type Row } from '../rows/row-batch.js';
import { endOfLine, fieldsOfLine, unpaddedLine } from './lines.js';

/** Lines of JSON, each of which is parsed when it is first asked for. */
export class LineBatch extends RowBatch {
  /** Those of the chunk before this batch. */
  private firstLine = 0;
  protected block: Buffer = Buffer.alloc(0);
  private start = 0;
  private ends: ArrayLike<number> = [];
  private parsed: (Row | undefined)[] = [];
  private readonly rowOfFields = rowMaker(this.selection);

  get lines(): number {
    return this.firstLine + this.length;
  }

  /** Takes up to a batch of the whole lines of a block from `start` on, and returns where they end. */
  take(block: Buffer, start: number): number {
    const ends: number[] = [];
    for (let at = start; at < block.length && ends.length < MAX_BATCH_ROWS;)
      ends.push((at = endOfLine(block, at)));
    return this.takeLines(block, start, ends);
  }

  override oddRows(): number[] {
    return this.oddAmong(everyRow(this.length));
  }

  isFiller(row: number): boolean {
    return unpaddedLine(decodeText(this.bytesOf(row))) === '';
  }

  protected takeLines(block: Buffer, start: number, ends: ArrayLike<number>): number {
    this.firstLine = this.lines;
    [this.block, this.start, this.ends, this.length] = [block, start, ends, ends.length];
    this.parsed = new Array<Row | undefined>(ends.length);
    return ends[ends.length - 1];
  }

  /** Only a blank or a damaged line has no values. */
  protected oddAmong(rows: number[]): number[] {
    return rows.filter((row) => this.rowAt(row).values.length === 0);
  }

  protected bytesOf(row: number): Buffer {
    return this.block.subarray(row > 0 ? this.ends[row - 1] : this.start, this.ends[row]);
  }

  protected override rowAt(row: number): Row {
    return (this.parsed[row] ??= this.rowOf(decodeText(this.bytesOf(row)), this.firstLine + row));
  }

  protected rowOf(written: string, line = 0): Row {
    const text = unpaddedLine(written);
    if (text === '') return { line, values: [] };
    const fields = fieldsOfLine(text);
    return fields ? this.rowOfFields(fields, line) : rowOfNoObject(text, line);
  }
}
