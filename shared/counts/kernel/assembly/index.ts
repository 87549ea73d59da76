// Counts ordinary rows in square cells, in AssemblyScript. Its plain twin, which takes any row, is ../../counter.ts.

import { MAX_BATCH_ROWS } from '../../../base/kernel-constants';

export const MAX_BLOCKS: i32 = 32_768;
/** A block is x, y and the last of sixteen ticks, then a counter for each of them. */
const BLOCK_BYTES: usize = 80;
const SLOTS: usize = 65_536;

/**
 * Filled by the host, each twice as a double: the cell's size, the first and last indices, the ticks, and the period.
 * The indices leave out any cell that reaches past the Earth's edge.
 */
export const SETTINGS: usize = memory.data(160, 16);
/** The earliest time counted, twice over, and then the latest. */
export const SEEN: usize = memory.data(32, 16);

export const LON: usize = memory.data(8 * (MAX_BATCH_ROWS + 2), 64);
export const LAT: usize = memory.data(8 * (MAX_BATCH_ROWS + 2), 64);
export const TIME: usize = memory.data(8 * (MAX_BATCH_ROWS + 2), 64);
export const STATE: usize = memory.data(MAX_BATCH_ROWS + 16, 64);
/** The rows that `add` counted, once `listTaken` is called, and those that it left to the host. */
export const TAKEN: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
export const LEFT: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
/** For each row: x, y, tick, and where in INDEX to look first, which is SLOTS unless the row is ordinary. */
const CELLS: usize = memory.data(16 * (MAX_BATCH_ROWS + 2), 64);
/** Open addressing: a block's number, or 0. The slot after the last stays empty. */
const INDEX: usize = memory.data(2 * <i32>SLOTS + 2, 64);

/** The host grows the memory to hold these. Block 0 stays zero, and so matches no row. */
const BLOCKS: usize = 1024 * 1024;
export const DRAINED_KEYS: usize = BLOCKS + BLOCK_BYTES * (MAX_BLOCKS + 1);
export const DRAINED_ROWS: usize = DRAINED_KEYS + 12 * 16 * MAX_BLOCKS;
export const MEMORY_END: usize = DRAINED_ROWS + 8 * 16 * MAX_BLOCKS;

export let blocks: u32 = 0;
/** Rows that `add` dropped for lack of a position. The host reads and resets it. */
export let withoutPosition: u32 = 0;

/** Adding 1.5 × 2⁵² to a whole number leaves it, as an integer, in the low half of the double. */
const MAGIC: usize = memory.data<f64>([6755399441055744]);
/** The hash's factors for x, y and the tick; 15; SLOTS. Each is there twice. */
const LANES: usize = memory.data<u64>(
  [0x9e3779b1, 0x9e3779b1, 0x7feb352d, 0x7feb352d, 0x2c1b3c6d, 0x2c1b3c6d, 15, 15, SLOTS, SLOTS],
  16,
);

/** Returns how many rows it left. There must be room for a new block for each. */
export function add(rows: i32): i32 {
  locate(rows);
  const missed = countAtFirstSlot(rows);
  let left = 0;
  for (let at = 0; at < missed; at++) {
    const row = load<u32>(4 * at, LEFT);
    const cell = CELLS + (row << 4);
    if (load<u32>(cell, 12) != SLOTS) increment(blockOf(cell), load<i32>(cell, 8));
    else if (lacksPosition(row)) withoutPosition++;
    else store<u32>(4 * left++, row, LEFT);
  }
  return left;
}

/** Lists in TAKEN the rows that `add` put in a cell, and returns their number. */
export function listTaken(rows: i32): i32 {
  let taken: usize = 0;
  for (let row = 0; row < rows; row++) {
    store<u32>(taken << 2, row, TAKEN);
    taken += 1 - (load<u32>(row << 4, CELLS + 12) >> 16);
  }
  return <i32>taken;
}

/** Two rows at a time. A comparison with NaN is false, so a missing value is never ordinary. */
function locate(rows: i32): void {
  const magic = v128.load64_splat(MAGIC);
  const zero = v128.load(BLOCKS);
  let earliest = v128.load(SEEN);
  let latest = v128.load(SEEN, 16);
  // An odd row's partner must not count.
  store<u8>(rows, 1, STATE);
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const lon = v128.load(at, LON);
    const lat = v128.load(at, LAT);
    const time = v128.load(at, TIME);
    const x = f64x2.floor(f64x2.div(lon, v128.load(SETTINGS)));
    const y = f64x2.floor(f64x2.div(lat, v128.load(SETTINGS + 16)));
    const tick = f64x2.floor(f64x2.div(f64x2.sub(time, v128.load(SETTINGS + 96)), v128.load(SETTINGS + 112)));
    const inColumns = v128.and(f64x2.ge(x, v128.load(SETTINGS + 32)), f64x2.le(x, v128.load(SETTINGS + 64)));
    const inLines = v128.and(f64x2.ge(y, v128.load(SETTINGS + 48)), f64x2.le(y, v128.load(SETTINGS + 80)));
    const inPeriod = v128.and(
      f64x2.ge(time, v128.load(SETTINGS + 128)),
      f64x2.lt(time, v128.load(SETTINGS + 144)),
    );
    const states = i32x4.extend_low_i16x8_u(v128.load8x8_u(at >> 3, STATE));
    const isKept = i64x2.eq(i64x2.extend_low_i32x4_u(states), zero);
    const isWanted = v128.and(isKept, f64x2.ne(v128.or(lon, lat), zero));
    const isOrdinary = v128.and(v128.and(inColumns, inLines), v128.and(inPeriod, isWanted));
    // All ones is NaN, which these pass over.
    const counted = v128.or(time, i64x2.eq(isOrdinary, zero));
    earliest = f64x2.pmin(earliest, counted);
    latest = f64x2.pmax(latest, counted);

    const column = f64x2.add(x, magic);
    const line = f64x2.add(y, magic);
    const ticks = f64x2.add(tick, magic);
    const hash = i32x4.add(
      i32x4.add(i32x4.mul(column, v128.load(LANES)), i32x4.mul(line, v128.load(LANES + 16))),
      i32x4.mul(v128.or(ticks, v128.load(LANES + 48)), v128.load(LANES + 32)),
    );
    const slot = v128.bitselect(i32x4.shr_u(hash, 16), v128.load(LANES + 64), isOrdinary);
    const places = v128.shuffle<i32>(column, line, 0, 4, 2, 6);
    const rest = v128.shuffle<i32>(ticks, slot, 0, 4, 2, 6);
    v128.store(2 * at, v128.shuffle<i64>(places, rest, 0, 2), CELLS);
    v128.store(2 * at, v128.shuffle<i64>(places, rest, 1, 3), CELLS + 16);
  }
  v128.store(SEEN, earliest);
  v128.store(SEEN, latest, 16);
}

/** Counts the rows whose block is at their first slot, in a loop that makes no call, and lists the rest in LEFT. */
function countAtFirstSlot(rows: i32): i32 {
  let missed = 0;
  for (let at: usize = 0; at < <usize>rows * 16; at += 16) {
    const block = inline.always(blockAt(load<u32>(at, CELLS + 12)));
    const tick = load<i32>(at, CELLS + 8);
    if (load<u64>(block, BLOCKS) == load<u64>(at, CELLS)) {
      if (load<i32>(block, BLOCKS + 8) == (tick | 15)) {
        inline.always(increment(block, tick));
        continue;
      }
    }
    store<u32>(4 * missed++, at >> 4, LEFT);
  }
  return missed;
}

/** As an offset from BLOCKS. */
function blockAt(slot: usize): usize {
  return BLOCK_BYTES * <usize>load<u16>(2 * slot, INDEX);
}

function increment(block: usize, tick: i32): void {
  const counter = block + 4 * (tick & 15);
  store<u32>(counter, load<u32>(counter, BLOCKS + 16) + 1, BLOCKS + 16);
}

/** Claims a new one where there is none. */
function blockOf(cell: usize): usize {
  const place = load<u64>(cell);
  const lastTick = load<i32>(cell, 8) | 15;
  let slot = load<u32>(cell, 12);
  for (let block = blockAt(slot); block; block = blockAt(slot)) {
    if (load<u64>(block, BLOCKS) == place && load<i32>(block, BLOCKS + 8) == lastTick) return block;
    slot = (slot + 1) & (SLOTS - 1);
  }
  store<u16>(2 * slot, ++blocks, INDEX);
  store<u64>(BLOCK_BYTES * blocks, place, BLOCKS);
  store<i32>(BLOCK_BYTES * blocks, lastTick, BLOCKS + 8);
  return BLOCK_BYTES * blocks;
}

/** Whether the row is kept, has no position or 0,0, and has no unreadable time. */
function lacksPosition(row: usize): bool {
  const isNowhere = !(abs(load<f64>(row << 3, LON)) > 0 || abs(load<f64>(row << 3, LAT)) > 0);
  return isNowhere && !load<u8>(row, STATE) && load<f64>(row << 3, TIME) != Infinity;
}

/** Lists the cells that have rows, as x, y and tick plus `shift`, returns their number, and starts afresh. */
export function drain(shift: i32): i32 {
  let cells: usize = 0;
  for (let block = BLOCKS + BLOCK_BYTES; block <= BLOCKS + BLOCK_BYTES * blocks; block += BLOCK_BYTES) {
    for (let tick = 0; tick < 16; tick++) {
      const rows = load<u32>(block + 4 * tick, 16);
      if (!rows) continue;
      store<u64>(DRAINED_KEYS + 12 * cells, load<u64>(block));
      store<i32>(DRAINED_KEYS + 12 * cells, load<i32>(block, 8) - 15 + tick + shift, 8);
      store<f64>(DRAINED_ROWS + 8 * cells++, <f64>rows);
    }
  }
  memory.fill(BLOCKS, 0, BLOCK_BYTES * (blocks + 1));
  memory.fill(INDEX, 0, 2 * SLOTS);
  blocks = 0;
  return <i32>cells;
}
