// Counts points by their pixel of the zones' raster, in AssemblyScript, and tests those near a rectangle's edge.
// Each pass is a loop of its own, in which the rows overlap their waits for memory.

import { CROWDED, MAX_BATCH_ROWS, MAX_RASTER_SIDE } from '../../../kernel-constants';

/** A pixel with more boundaries than this is left to the host, so that no point is tested against many zones. */
const MOST_BOUNDARIES: i32 = 24;

/** Filled by the host, as doubles: the raster's west and south, its columns and rows per degree, and its side. */
export const FRAME: usize = memory.data(40, 16);
export const LON: usize = memory.data(8 * MAX_BATCH_ROWS, 64);
export const LAT: usize = memory.data(8 * MAX_BATCH_ROWS, 64);
/** The rows to count. */
export const ROWS: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
const FOUND: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
/** Adding 2⁵² to a whole number leaves it, as an integer, in the low half of the double. */
const MAGIC: usize = memory.data<f64>([4503599627370496]);

/** The tests that are left to the host: a row, and a polygon's zone or CROWDED. */
export const TESTS: usize = 1024 * 1024;
/** Filled by the host: each pixel's list. After the most that there can be, one stays 0 for points outside. */
export const PIXELS: usize = TESTS + 8 * MOST_BOUNDARIES * MAX_BATCH_ROWS;
const OUTSIDE: u32 = MAX_RASTER_SIDE * MAX_RASTER_SIDE;
/**
 * The host grows the memory to hold these. A list is its count as a double; its first zone with a boundary, plus
 * one, or 0 or CROWDED; and the list of the rest.
 */
export const LISTS: usize = PIXELS + 4 * OUTSIDE + 64;
export const MEMORY_END: usize = LISTS;

/** Describes a list, after its tail. Returns its number of boundaries. */
export function setList(list: usize, tail: usize, zone: i32, isBoundary: bool, inTail: i32): i32 {
  const boundaries = inTail + <i32>isBoundary;
  store<u64>(
    16 * list,
    isBoundary ? ((<u64>tail) << 32) | (zone + 1) : load<u64>(16 * tail, LISTS + 8),
    LISTS + 8,
  );
  if (boundaries > MOST_BOUNDARIES) store<i32>(16 * list, CROWDED, LISTS + 8);
  return boundaries;
}

/**
 * Returns the number of TESTS. `zones` is the address of five doubles for each zone: west, south, east and north, or
 * NaN for a polygon, and the count of the points that were tested.
 */
export function add(rows: i32, zones: usize): i32 {
  findLists(rows);
  return testNear(countByList(rows), zones);
}

function findLists(rows: i32): void {
  const corner = v128.load(FRAME);
  const perDegree = v128.load(FRAME, 16);
  const side = v128.load64_splat(FRAME, 32);
  const magic = v128.load64_splat(MAGIC);
  const width = <i32>load<f64>(FRAME, 32);
  const zero = v128.load64_splat(PIXELS + 4 * OUTSIDE);
  for (let at: usize = 0; at < <usize>rows * 4; at += 4) {
    const row = load<u32>(at, ROWS) << 3;
    const point = v128.load64_lane(row, v128.load64_zero(row, LON), 1, LAT);
    const place = f64x2.mul(f64x2.sub(point, corner), perDegree);
    const isOn = i64x2.bitmask(v128.and(f64x2.ge(place, zero), f64x2.lt(place, side))) == 3;
    const whole = f64x2.add(f64x2.floor(place), magic);
    const pixel = i32x4.extract_lane(whole, 2) * width + i32x4.extract_lane(whole, 0);
    store<u32>(at, load<u32>(4 * select<u32>(pixel, OUTSIDE, isOn), PIXELS) << 4, FOUND);
  }
}

/** Keeps only the rows near a boundary, in ROWS and FOUND, without a branch that could not be predicted. */
function countByList(rows: i32): usize {
  let kept: usize = 0;
  for (let at: usize = 0; at < <usize>rows * 4; at += 4) {
    const list = load<u32>(at, FOUND);
    store<f64>(list, load<f64>(list, LISTS) + 1, LISTS);
    store<u32>(kept, list, FOUND);
    store<u32>(kept, load<u32>(at, ROWS), ROWS);
    kept += 4 * <usize>(load<i32>(list, LISTS + 8) != 0);
  }
  return kept;
}

function testNear(end: usize, zones: usize): i32 {
  let tests: usize = 0;
  for (let at: usize = 0; at < end; at += 4) {
    const row = load<u32>(at, ROWS);
    const point = v128.load64_lane(row << 3, v128.load64_zero(row << 3, LON), 1, LAT);
    let list = load<u32>(at, FOUND);
    let next = load<i32>(list, LISTS + 8);
    if (next == CROWDED) {
      store<f64>(list, load<f64>(list, LISTS) - 1, LISTS);
      store<u64>(8 * tests++, ((<u64>CROWDED) << 32) | row, TESTS);
      continue;
    }
    do {
      const zone = zones + 40 * (next - 1);
      if (isNaN(load<f64>(zone))) {
        store<u64>(8 * tests++, ((<u64>(next - 1)) << 32) | row, TESTS);
      } else {
        const within = v128.and(f64x2.ge(point, v128.load(zone)), f64x2.le(point, v128.load(zone, 16)));
        store<f64>(zone, load<f64>(zone, 32) + <f64>(i64x2.bitmask(within) == 3), 32);
      }
      list = load<u32>(list, LISTS + 12) << 4;
      next = load<i32>(list, LISTS + 8);
    } while (next);
  }
  return <i32>tests;
}
