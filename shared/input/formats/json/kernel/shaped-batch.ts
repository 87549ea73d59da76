import { isUtf8 } from 'node:buffer';
import { lines } from '#kernel';
import { UNREADABLE, type DecimalMark } from '../../../../base/decimal.js';
import { MAX_BATCH_ROWS } from '../../../../base/kernel-constants.js';
import { once } from '../../../../base/once.js';
import { instantiate } from '../../../../base/webassembly.js';
import type { DateOrder, OrderEvidence } from '../../../../time/written-time.js';
import type { CodedColumn } from '../../../events/batch.js';
import type { Coding } from '../../column-batch.js';
import { FieldCodes } from '../../field-codes.js';
import { SHAPING_TYPES } from '../../rows/records.js';
import { textInMark } from '../../rows/row-batch.js';
import { scanNumbers, scanTimes } from '../../text/kernel/scan-fields.js';
import { LINE_FEED, QUOTE } from '../../text/quoting.js';
import { LineBatch } from '../line-batch.js';
import { MOST_SHAPES, NO_SHAPE, SHAPE_BYTES } from './layout.js';
import { shapeOf, type Kind, type Shape } from './shape.js';

/** The one function of assembly/index.ts. */
interface Functions {
  match(start: number, end: number, shapes: number): number;
}

/** A batch with fewer lines of no known shape is not worth a new one. */
const LEAST_TO_LEARN = 50;
const MOST_LESSONS = 4 * MOST_SHAPES;
/** The kernel reads a little past the last line. */
const SLACK_BYTES = 64;

/** It keeps nothing from one batch to the next, so a thread needs only one. */
const lineKernel = once(() => {
  const kernel = instantiate<Functions>(lines);
  const prefixes = SHAPING_TYPES.map((type) => type.slice(0, 4)).join('');
  Buffer.from(kernel.buffer).write(prefixes, kernel.constant('SHAPING_TYPES'));
  return kernel;
});

const BOUNDS = new Int32Array(2 * MAX_BATCH_ROWS);

/** Has the scanner decode the values of lines that have a known shape. Only what it leaves is parsed. */
export class ShapedBatch extends LineBatch {
  private readonly shapes: Shape[] = [];
  private lessons = 0;
  private lineShapes: Uint8Array = new Uint8Array();
  private unshaped: number[] = [];
  private readonly fieldCoders = new Map<number, { coder: FieldCodes; mark?: DecimalMark }>();

  override take(block: Buffer, start: number): number {
    const kernel = lineKernel();
    const text = kernel.constant('TEXT');
    kernel.reach(text + block.length + SLACK_BYTES);
    const memory = Buffer.from(kernel.buffer);
    block.copy(memory, text + start, start);
    memory[text + block.length] = LINE_FEED;
    this.shapes.forEach(({ steps }, at) => memory.set(steps, kernel.constant('SHAPES') + SHAPE_BYTES * at));
    // In another encoding, a line's other bytes have a say in what a value's mean.
    const isPlainText = isUtf8(block);
    const rows = kernel.call.match(start, block.length, isPlainText ? this.shapes.length : 0);
    const end = this.takeLines(block, start, kernel.integers('LINE_ENDS', rows));
    this.lineShapes = new Uint8Array(kernel.buffer, kernel.constant('LINE_SHAPES'), rows);
    this.unshaped = [];
    for (let row = 0; row < rows; row++) if (this.lineShapes[row] === NO_SHAPE) this.unshaped.push(row);
    if (isPlainText && this.unshaped.length >= LEAST_TO_LEARN) this.learn();
    return end;
  }

  override oddRows(): number[] {
    return this.oddAmong(this.unshaped);
  }

  override codes(column: number, { mostTexts, mark }: Coding = {}): CodedColumn {
    const own = this.fieldCoders.get(column) ?? { coder: new FieldCodes(mostTexts), mark };
    this.fieldCoders.set(column, own);
    const { bounds, left } = this.find(column, 'scalar');
    const textOf = (row: number): string => textInMark(this.value(column, row), own.mark);
    own.coder.read(this.block, bounds, this.length, (row) =>
      bounds[2 * row] < bounds[2 * row + 1] ? textOf(row) : '',
    );
    for (const row of left) own.coder.set(row, textOf(row));
    return own.coder;
  }

  override numbers(column: number, mark: DecimalMark, target: Float64Array): number[] {
    return this.numbersAmong(this.scan(column, 'scalar', 0, mark, target), column, target);
  }

  override points(column: number): number[] {
    const { x, y } = this.decoded;
    const left = new Set([
      ...this.scan(column, 'point', 0, '.', x),
      ...this.scan(column, 'point', 1, '.', y),
    ]);
    // With one number missing, it has neither.
    for (let row = 0; row < this.length; row++)
      if (Number.isNaN(x[row] + y[row]) && !left.has(row)) x[row] = y[row] = NaN;
    return this.pointsAmong([...left], column);
  }

  override times(column: number, order: DateOrder, votes: OrderEvidence): number[] | undefined {
    const { bounds, left } = this.find(column, 'scalar');
    return scanTimes(this.block, this.unquoted(bounds), order, this.decoded, votes)?.concat(left);
  }

  /** The next batch has the good of it. */
  private learn(): void {
    if (this.shapes.length === MOST_SHAPES || this.lessons === MOST_LESSONS) return;
    const row = this.unshaped[this.lessons++];
    if (this.oddAmong([row]).length > 0) return;
    const line = this.bytesOf(row).toString().replace(/\n$/, '');
    const shape = shapeOf(line, this.selection.columns, (numbered) => this.rowOf(numbered));
    if (shape && !this.shapes.some(({ steps }) => steps.equals(shape.steps))) this.shapes.push(shape);
  }

  /** Returns the rows that it leaves. */
  private scan(column: number, kind: Kind, axis: number, mark: DecimalMark, target: Float64Array): number[] {
    const { bounds, left } = this.find(column, kind, axis);
    const unread = scanNumbers(this.block, this.unquoted(bounds), mark, target);
    for (const row of left) target[row] = UNREADABLE;
    return unread.concat(left);
  }

  /** Each row's value where it is of that kind, until the next call. It is empty where absent, and in the rows that are left. */
  private find(column: number, kind: Kind, axis = 0): { bounds: Int32Array; left: number[] } {
    const { lineShapes, length } = this;
    const kernel = lineKernel();
    const at = this.selection.columns.indexOf(column);
    const field = kernel.constant('FIELDS') + BOUNDS.byteLength * (2 * at + axis);
    const bounds = BOUNDS.subarray(0, 2 * length);
    // Too many columns have no shape, and the kernel has no room for their fields.
    if (this.shapes.length > 0) bounds.set(new Int32Array(kernel.buffer, field, 2 * length));
    const kinds = this.shapes.map((shape) => shape.kinds[at]);
    const left: number[] = [];
    for (let row = 0; row < length; row++) {
      const found = lineShapes[row] === NO_SHAPE ? undefined : kinds[lineShapes[row]];
      if (found === kind) continue;
      bounds[2 * row] = bounds[2 * row + 1] = -1;
      if (found !== 'absent') left.push(row);
    }
    return { bounds, left };
  }

  private unquoted(bounds: Int32Array): Int32Array {
    const { block } = this;
    for (let at = 0; at < bounds.length; at += 2) {
      if (bounds[at] < 0 || block[bounds[at]] !== QUOTE) continue;
      bounds[at]++;
      bounds[at + 1]--;
    }
    return bounds;
  }
}
