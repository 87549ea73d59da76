// Counts ordinary rows in their cells, in AssemblyScript. Its plain twin, which takes any row, is ../../counter.ts.

import { MAX_BATCH_ROWS } from '../../../base/kernel-constants';
import { NOWHERE } from '../../../space/nowhere';
import { LIMB } from '../../weight-constants';
import { AMOUNTS, BINS, weigh } from './weights';

export { FIRST_BINS, NEXT_STARTS, WEIGHT } from './weights';

export const MAX_BLOCKS: i32 = 32_768;
/**
 * A block is a location's x and y, the last of sixteen ticks, and a counter for each of those. Under a filter, each
 * tick is split in two by the rows' state. A block whose x is NOWHERE is for the bin of weights that its y names.
 */
const BLOCK_BYTES: usize = 80;
const LAST_TICK: usize = 8;
const COUNTERS: usize = 16;
const SLOTS: usize = 65_536;

// What `start` was given, and the times seen since. Each is there twice, for two rows at a time.
const TICK_ORIGIN: usize = memory.data(16, 16);
const TICK_SECONDS: usize = memory.data(16, 16);
const STATES: usize = memory.data(16, 16);
const FROM: usize = memory.data(16, 16);
const TO: usize = memory.data(16, 16);
const EARLIEST: usize = memory.data(16, 16);
const LATEST: usize = memory.data(16, 16);

/** Filled by the host. KEYS has each row's x and y. */
export const KEYS: usize = memory.data(8 * (MAX_BATCH_ROWS + 2), 64);
export const TIME: usize = memory.data(8 * (MAX_BATCH_ROWS + 2), 64);
export const STATE: usize = memory.data(MAX_BATCH_ROWS + 16, 64);
/** The rows that `add` counted, once `listTaken` is called, and those that it left to the host. */
export const TAKEN: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
export const LEFT: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
/** For each row: its tick, and where in INDEX to look first, which is SLOTS unless the row is ordinary. */
const TICKS: usize = memory.data(8 * (MAX_BATCH_ROWS + 2), 64);
const FIRST_SLOTS: usize = TICKS + 4;
/** Open addressing: a block's number, or 0. The slot after the last stays empty. */
const INDEX: usize = memory.data(2 * <i32>SLOTS + 2, 64);

/** The host grows the memory to hold these. Block 0 stays zero, and so matches no row. */
const BLOCKS: usize = 1024 * 1024;
export const DRAINED_KEYS: usize = BLOCKS + BLOCK_BYTES * (MAX_BLOCKS + 1);
export const DRAINED_ROWS: usize = DRAINED_KEYS + 12 * 16 * MAX_BLOCKS;
export const DRAINED_HIGH: usize = DRAINED_ROWS + 8 * 16 * MAX_BLOCKS;
export const DRAINED_LOW: usize = DRAINED_HIGH + 8 * 16 * MAX_BLOCKS;
/** With weights, a sum for each counter, at twice its offset. */
const SUMS: usize = DRAINED_LOW + 8 * 16 * MAX_BLOCKS;
export const MEMORY_END: usize = SUMS + 2 * BLOCK_BYTES * (MAX_BLOCKS + 1);

/** A state that is never ordinary. */
const UNUSUAL: u8 = 255;
let isWeighted: bool = false;

export let blocks: u32 = 0;
/** The sum of the sizes of the weights since `clear`. */
export let millionths: f64 = 0;

/** Adding 1.5 × 2⁵² to a whole number leaves it, as an integer, in the low half of the double. */
const MAGIC: usize = memory.data<f64>([6755399441055744]);
/** The hash's factors for x and y, and for the tick. */
const KEY_FACTORS: usize = memory.data<u32>([0x9e3779b1, 0x7feb352d]);
const TICK_FACTOR: usize = memory.data<u64>([0x2c1b3c6d]);
/** V8 rebuilds a vector constant wherever it is used, but keeps a loaded one in a register. */
const FIFTEEN: usize = memory.data<u64>([15]);
const NO_SLOT: usize = memory.data<u64>([SLOTS]);
const NO_X: usize = memory.data<i32>([NOWHERE]);

/** Only times in [from, to) are ordinary, and only the first `states`: kept, or filtered too. */
export function start(
  tickOrigin: f64,
  tickSeconds: f64,
  from: f64,
  to: f64,
  states: f64,
  hasWeights: bool,
): void {
  isWeighted = hasWeights;
  v128.store(STATES, f64x2.splat(states));
  v128.store(TICK_ORIGIN, f64x2.splat(tickOrigin));
  v128.store(TICK_SECONDS, f64x2.splat(tickSeconds));
  v128.store(FROM, f64x2.splat(from));
  v128.store(TO, f64x2.splat(to));
  v128.store(EARLIEST, f64x2.splat(Infinity));
  v128.store(LATEST, f64x2.splat(-Infinity));
}

export function earliest(): f64 {
  return min(load<f64>(EARLIEST), load<f64>(EARLIEST, 8));
}

export function latest(): f64 {
  return max(load<f64>(LATEST), load<f64>(LATEST, 8));
}

/** Returns how many rows it left. There must be room for a new block for each, or two with weights. */
export function add(rows: i32): i32 {
  if (isWeighted)
    for (let row = 0; row < rows; row++) if (!inline.always(weigh(row))) store<u8>(row, UNUSUAL, STATE);
  findTicksAndSlots(rows);
  const missed = countAtFirstSlot(rows);
  let left = 0;
  for (let at = 0; at < missed; at++) {
    const row = load<u32>(4 * at, LEFT);
    if (load<u32>(row << 3, FIRST_SLOTS) != SLOTS) increment(blockOfRow(row), load<i32>(row << 3, TICKS));
    else store<u32>(4 * left++, row, LEFT);
  }
  if (isWeighted) addWeights(listTaken(rows));
  return left;
}

/** To the cell of each row in TAKEN, and with the row itself to its bin. */
function addWeights(taken: i32): void {
  let sizes: i64 = 0;
  for (let at = 0; at < taken; at++) {
    const row = load<u32>(4 * at, TAKEN);
    const tick = load<i32>(row << 3, TICKS);
    const amount = load<i64>(row << 3, AMOUNTS);
    const bin = load<u32>(row << 2, BINS);
    const firstSlot = (bin * load<u32>(KEY_FACTORS) + <u32>(tick | 15) * load<u32>(TICK_FACTOR)) >>> 16;
    const ofBin = inline.always(blockOf(((<u64>bin) << 32) | (<u64>(<u32>NOWHERE)), tick | 15, firstSlot));
    inline.always(increment(ofBin, tick));
    inline.always(addTo(ofBin, tick, amount));
    inline.always(addTo(inline.always(blockOfRow(row)), tick, amount));
    sizes += abs(amount);
  }
  millionths += <f64>sizes;
}

function addTo(block: usize, tick: i32, amount: i64): void {
  const sum = 2 * (block + 4 * (tick & 15));
  store<i64>(sum, load<i64>(sum, SUMS) + amount, SUMS);
}

/** Lists in TAKEN the kept rows that `add` put in a cell, and returns their number. */
export function listTaken(rows: i32): i32 {
  let taken: usize = 0;
  for (let row = 0; row < rows; row++) {
    store<u32>(taken << 2, row, TAKEN);
    taken += (<usize>(load<u32>(row << 3, FIRST_SLOTS) != SLOTS)) & (<usize>(load<u8>(row, STATE) == 0));
  }
  return <i32>taken;
}

/** Two rows at a time. A comparison with NaN is false, so a missing time is never ordinary. */
function findTicksAndSlots(rows: i32): void {
  const magic = v128.load64_splat(MAGIC);
  const zero = v128.load(BLOCKS);
  let first = v128.load(EARLIEST);
  let last = v128.load(LATEST);
  // An odd row's partner must not count.
  store<u8>(rows, UNUSUAL, STATE);
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const keys = v128.load(at, KEYS);
    const time = v128.load(at, TIME);
    const tick = f64x2.floor(f64x2.div(f64x2.sub(time, v128.load(TICK_ORIGIN)), v128.load(TICK_SECONDS)));
    const inPeriod = v128.and(f64x2.ge(time, v128.load(FROM)), f64x2.lt(time, v128.load(TO)));
    const state = f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at >> 3, STATE)));
    const isWanted = f64x2.lt(state, v128.load(STATES));
    const isLocated = i32x4.ne(v128.shuffle<i32>(keys, keys, 0, 0, 2, 2), v128.load32_splat(NO_X));
    const isOrdinary = v128.and(isLocated, v128.and(inPeriod, isWanted));
    // All ones is NaN, which these pass over.
    const counted = v128.or(time, i64x2.eq(isOrdinary, zero));
    first = f64x2.pmin(first, counted);
    last = f64x2.pmax(last, counted);

    const ticks = f64x2.add(f64x2.mul(tick, v128.load(STATES)), f64x2.add(state, magic));
    const products = i32x4.mul(keys, v128.load64_splat(KEY_FACTORS));
    const hash = i32x4.add(
      i32x4.add(products, i64x2.shr_u(products, 32)),
      i32x4.mul(v128.or(ticks, v128.load64_splat(FIFTEEN)), v128.load64_splat(TICK_FACTOR)),
    );
    const slot = v128.bitselect(i32x4.shr_u(hash, 16), v128.load64_splat(NO_SLOT), isOrdinary);
    v128.store(at, v128.shuffle<i32>(ticks, slot, 0, 4, 2, 6), TICKS);
  }
  v128.store(EARLIEST, first);
  v128.store(LATEST, last);
}

/** Counts the rows whose block is at their first slot, in a loop that makes no call, and lists the rest in LEFT. */
function countAtFirstSlot(rows: i32): i32 {
  let missed = 0;
  for (let at: usize = 0; at < <usize>rows * 8; at += 8) {
    const block = inline.always(blockAt(load<u32>(at, FIRST_SLOTS)));
    const tick = load<i32>(at, TICKS);
    if (load<u64>(block, BLOCKS) == load<u64>(at, KEYS)) {
      if (load<i32>(block, BLOCKS + LAST_TICK) == (tick | 15)) {
        inline.always(increment(block, tick));
        continue;
      }
    }
    store<u32>(4 * missed++, at >> 3, LEFT);
  }
  return missed;
}

/** As an offset from BLOCKS. */
function blockAt(slot: usize): usize {
  return BLOCK_BYTES * <usize>load<u16>(2 * slot, INDEX);
}

function increment(block: usize, tick: i32): void {
  const counter = block + 4 * (tick & 15);
  store<u32>(counter, load<u32>(counter, BLOCKS + COUNTERS) + 1, BLOCKS + COUNTERS);
}

function blockOfRow(row: usize): usize {
  return inline.always(
    blockOf(load<u64>(row << 3, KEYS), load<i32>(row << 3, TICKS) | 15, load<u32>(row << 3, FIRST_SLOTS)),
  );
}

/** Claims a new one where there is none. */
function blockOf(key: u64, lastTick: i32, slot: u32): usize {
  for (let block = blockAt(slot); block; block = blockAt(slot)) {
    if (load<u64>(block, BLOCKS) == key && load<i32>(block, BLOCKS + LAST_TICK) == lastTick) return block;
    slot = (slot + 1) & (SLOTS - 1);
  }
  store<u16>(2 * slot, ++blocks, INDEX);
  store<u64>(BLOCK_BYTES * blocks, key, BLOCKS);
  store<i32>(BLOCK_BYTES * blocks, lastTick, BLOCKS + LAST_TICK);
  return BLOCK_BYTES * blocks;
}

/** Lists the cells that have rows, or else the bins, as x, y and tick plus `shift`. Returns their number. */
export function list(shift: i32, wantsBins: bool): i32 {
  let cells: usize = 0;
  for (let block = BLOCKS + BLOCK_BYTES; block <= BLOCKS + BLOCK_BYTES * blocks; block += BLOCK_BYTES) {
    if ((load<i32>(block) == NOWHERE) != wantsBins) continue;
    // A bin is its x.
    const key = wantsBins ? load<u64>(block) >> 32 : load<u64>(block);
    for (let tick = 0; tick < 16; tick++) {
      const rows = load<u32>(block + 4 * tick, COUNTERS);
      if (!rows) continue;
      store<u64>(DRAINED_KEYS + 12 * cells, key);
      store<i32>(DRAINED_KEYS + 12 * cells, load<i32>(block, LAST_TICK) - 15 + tick + shift, 8);
      if (isWeighted) {
        const sum = load<i64>(2 * (block - BLOCKS + 4 * tick), SUMS);
        store<f64>(DRAINED_HIGH + 8 * cells, <f64>(sum / <i64>LIMB));
        store<f64>(DRAINED_LOW + 8 * cells, <f64>(sum % <i64>LIMB));
      }
      store<f64>(DRAINED_ROWS + 8 * cells++, <f64>rows);
    }
  }
  return <i32>cells;
}

export function clear(): void {
  memory.fill(BLOCKS, 0, BLOCK_BYTES * (blocks + 1));
  if (isWeighted) memory.fill(SUMS, 0, 2 * BLOCK_BYTES * (blocks + 1));
  memory.fill(INDEX, 0, 2 * SLOTS);
  blocks = 0;
  millionths = 0;
}
