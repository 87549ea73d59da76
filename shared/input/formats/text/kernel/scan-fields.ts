import { UNREADABLE, type DecimalMark } from '../../../../base/decimal.js';
import { MAX_ROW_BYTES } from '../../../../base/limits.js';
import type { DateOrder, OrderEvidence } from '../../../../time/written-time.js';
import type { Decoded } from '../../column-batch.js';
import { TextKernel } from './kernel.js';
import { LINE_FEED, QUOTE } from '../quoting.js';

/* The scanner decodes other formats' texts too. `bounds` has each one's start and end in `bytes`, or -1 for a null. */

/** As `ColumnBatch.times`. */
export function scanTimes(
  bytes: Buffer,
  bounds: Int32Array,
  order: DateOrder,
  { time, offset }: Pick<Decoded, 'time' | 'offset'>,
  votes: OrderEvidence,
): number[] | undefined {
  const rows = bounds.length / 2;
  const kernel = TextKernel.acquire(1);
  try {
    if (!load(kernel, bytes, bounds)) return undefined;
    kernel.parseTimes(rows, 0, order, votes);
    time.set(kernel.decoded.time.subarray(0, rows));
    offset.set(kernel.decoded.offset.subarray(0, rows));
  } finally {
    kernel.release();
  }
  return unreadIn(time, rows);
}

/** As `ColumnBatch.numbers`. */
export function scanNumbers(
  bytes: Buffer,
  bounds: Int32Array,
  mark: DecimalMark,
  target: Float64Array,
): number[] {
  const rows = bounds.length / 2;
  const kernel = TextKernel.acquire(1);
  const { call, numbers } = kernel;
  if (load(kernel, bytes, bounds)) {
    call.parseDecimals(call.listEveryRow(rows), 0, mark.charCodeAt(0), numbers.byteOffset, false);
    target.set(numbers.subarray(0, rows));
  } else {
    target.fill(UNREADABLE, 0, rows);
  }
  kernel.release();
  return unreadIn(target, rows);
}

function unreadIn(values: Float64Array, rows: number): number[] {
  const left: number[] = [];
  for (let row = 0; row < rows; row++) if (values[row] === UNREADABLE) left.push(row);
  return left;
}

/** Makes the texts the scanner's first column. False if they lie too far apart for its memory. */
function load({ bytes, text, fields: [fields] }: TextKernel, source: Buffer, bounds: Int32Array): boolean {
  let [first, last] = [source.length, 0];
  for (let at = 0; at < bounds.length; at += 2) {
    if (bounds[at] >= 0 && bounds[at] < first) first = bounds[at];
    if (bounds[at + 1] > last) last = bounds[at + 1];
  }
  if (last - first > MAX_ROW_BYTES) return false;
  bytes.set(source.subarray(first, last), text + 1);
  const shift = text + 1 - first;
  for (let at = 0; at < bounds.length; at += 2) {
    const isNull = bounds[at] < 0;
    const start = isNull ? text : bounds[at] + shift;
    const end = isNull ? text : bounds[at + 1] + shift;
    fields[at] = start;
    fields[at + 1] = end;
    // The scanner may look at the byte after a field. And it takes quotes away, which here are part of the value.
    bytes[end] = LINE_FEED;
    if (bytes[start] === QUOTE) bytes[start] = LINE_FEED;
  }
  return true;
}
