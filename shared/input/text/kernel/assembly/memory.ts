// The kernel allocates nothing. These are the fixed places of its memory; the host reads them from the exports.

import { MAX_BATCH_ROWS } from '../../../../base/kernel-constants';

export const ROW_CAPACITY: i32 = MAX_BATCH_ROWS;
/** Splitting stops only between blocks, so a batch can run over this by a block's worth of rows. */
export const MAX_ROWS: i32 = ROW_CAPACITY - 128;
export const MAX_FIELDS: i32 = 18;

/** Where each row ends: the address of its line break. */
export const ROW_ENDS: usize = memory.data(4 * ROW_CAPACITY, 64);
export const ROW_STARTS: usize = memory.data(4 * (ROW_CAPACITY + 1), 64);
/** A start and an end address for each row, for each of the wanted columns. */
export const FIELDS: usize = memory.data(8 * ROW_CAPACITY * MAX_FIELDS, 64);
/** The rows that a quick pass left to a thorough one. */
export const DOUBTFUL: usize = memory.data(4 * ROW_CAPACITY, 64);
/** 1 for a row that the host must look at. */
export const IRREGULAR: usize = memory.data(ROW_CAPACITY, 64);

export const LON: usize = memory.data(8 * ROW_CAPACITY, 64);
export const LAT: usize = memory.data(8 * ROW_CAPACITY, 64);
export const TIME: usize = memory.data(8 * ROW_CAPACITY, 64);
export const CLOCK: usize = memory.data(8 * ROW_CAPACITY, 64);
export const WEIGHT: usize = memory.data(8 * ROW_CAPACITY, 64);
/** Seconds ahead of UTC, or NaN for a time without a zone. */
export const OFFSET: usize = memory.data(8 * ROW_CAPACITY, 64);

export const FIRST_YEAR: u32 = 1900;
export const YEARS: u32 = 200;
/** Filled by the host: the day since 1970 on which each month starts. */
export const MONTH_STARTS: usize = memory.data(4 * (12 * YEARS + 1), 4);
/** Counts of the dates that fit only day first, only month first, and either. The host reads and resets them. */
export const EVIDENCE: usize = memory.data(16, 4);

/** The text starts here, and the host grows the memory to hold it and its delimiters' bits. */
export const TEXT: usize = 2 * 1024 * 1024;
/** The longest row, and what the host reads at a time. */
export const TEXT_CAPACITY: usize = (16 * 1024 + 2560) * 1024;
/** One bit for each address: set at a delimiter outside quotes. */
export const DELIMITERS: usize = TEXT + TEXT_CAPACITY + 4096;
export const MEMORY_END: usize = DELIMITERS + DELIMITERS / 8 + 4096;

/** A value that the kernel leaves to the host, which is also what the host calls an unreadable one. */
export const NOT_COVERED: f64 = Infinity;

export function fieldsOf(slot: i32): usize {
  return FIELDS + <usize>slot * 8 * ROW_CAPACITY;
}

export function byteAt(address: usize): u32 {
  return load<u8>(address);
}

export function markIrregular(row: usize): void {
  store<u8>(row, 1, IRREGULAR);
}

/** Lists every row in DOUBTFUL, where there is no quick pass. */
export function doubtAll(rows: i32): i32 {
  for (let row = 0; row < rows; row++) store<u32>(4 * row, row, DOUBTFUL);
  return rows;
}
