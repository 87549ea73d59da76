// Finds the wanted values of lines that have a known shape, and checks the others, in AssemblyScript.
// Its plain twin parses each line, in ../../line-batch.ts.

import { MAX_BATCH_ROWS } from '../../../../../base/kernel-constants';
import { END_OF_LINE, MOST_FIELDS, MOST_SHAPES, NO_SHAPE, SHAPE_BYTES } from '../layout';
import { STEP_FIELD, STEP_IS_TYPE, STEP_TEXT, UNWANTED } from '../layout';
import { endOfScalar, isNull } from './scalars';

/** Filled by the host: the shapes, and the first four letters of each type that gives its object a meaning, and then 0. */
export const SHAPES: usize = 65_536;
export const SHAPING_TYPES: usize = memory.data(64, 4);
/** For each line: its shape, where the next starts, and in each field a value's start and end. All count from TEXT. */
export const LINE_SHAPES: usize = SHAPES + MOST_SHAPES * SHAPE_BYTES;
export const LINE_ENDS: usize = LINE_SHAPES + MAX_BATCH_ROWS;
export const FIELDS: usize = LINE_ENDS + 4 * MAX_BATCH_ROWS;
export const TEXT: usize = FIELDS + 8 * MAX_BATCH_ROWS * MOST_FIELDS;
export const MEMORY_END: usize = TEXT;

/** Takes up to a batch of the lines in [start, end), and returns their number. A line feed must end the last. */
export function match(start: usize, end: usize, shapes: i32): i32 {
  let row = 0;
  for (let at = TEXT + start; at < TEXT + end && row < MAX_BATCH_ROWS; row++) {
    let next: usize = 0;
    let shape = 0;
    while (shape < shapes && !(next = follow(SHAPES + SHAPE_BYTES * shape, at, row))) shape++;
    store<u8>(row, next ? shape : NO_SHAPE, LINE_SHAPES);
    if (next) at = next;
    else while (load<u8>(at++) != 10);
    store<u32>(4 * row, at - TEXT, LINE_ENDS);
  }
  return row;
}

/** Where the next line starts, or 0 if this one has another shape. */
function follow(step: usize, at: usize, row: i32): usize {
  while (at) {
    const length = <usize>load<u16>(step);
    if (!startsWith(at, step + STEP_TEXT, length)) return 0;
    const start = at + length;
    const field = <usize>load<u8>(step, STEP_FIELD);
    if (field == END_OF_LINE) return start;
    const isType = load<bool>(step, STEP_IS_TYPE);
    if (isType && mayShape(start)) return 0;
    at = endOfScalar(start, field == UNWANTED && !isType);
    if (field != UNWANTED) {
      const bounds = FIELDS + 8 * (MAX_BATCH_ROWS * field + row);
      store<u32>(bounds, start - TEXT);
      store<u32>(bounds, (isNull(start) ? start : at) - TEXT, 4);
    }
    step += STEP_TEXT + length;
  }
  return 0;
}

function startsWith(at: usize, text: usize, length: usize): bool {
  for (let done: usize = 0; done < length; done += 16) {
    const alike = <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(at + done), v128.load(text + done))));
    if (alike < min<usize>(16, length - done)) return false;
  }
  return true;
}

function mayShape(value: usize): bool {
  for (let type = SHAPING_TYPES; load<u32>(type); type += 4)
    if (load<u32>(type) == load<u32>(value, 1)) return true;
  return false;
}
