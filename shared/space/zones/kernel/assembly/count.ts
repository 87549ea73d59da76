// Counts points by their pixel's list, and tests only those near a boundary.
// Each pass is a loop of its own, in which the rows overlap their waits for memory.

import { MAX_BATCH_ROWS } from '../../../../base/kernel-constants';
import {
  BANDS,
  CROWDED,
  EMPTY,
  FRAME_CORNER,
  FRAME_PER_DEGREE,
  FRAME_SIDE,
  LAT,
  LIST_BYTES,
  LON,
  NEAR_TAIL,
  NEAR_ZONE,
  offsetOf,
  OUTSIDE,
  OWN_ZONE,
  PIXELS,
  ROWS,
  TAIL,
  top,
  ZONE_BYTES,
  ZONE_COUNT,
  zoneAt,
  ZONES,
} from './memory';
import { contains, edgesAt, fetchEdges, isInBounds, polygonsContain } from './outline';
import { firstList } from './raster';

/** The list of each of ROWS. */
const FOUND: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
/** Adding 2⁵² to a whole number leaves it, as an integer, in the low half of the double. */
const MAGIC: usize = memory.data<f64>([4503599627370496]);

/** The rows that `add` left to the host: those in crowded pixels. */
export const LEFT: usize = memory.data(4 * MAX_BATCH_ROWS, 64);
/** A test against polygons starts with its point. Then come the zone, a word that nothing reads, and its edges there. */
const TEST_BYTES: i32 = 32;
const TESTS: usize = memory.data(TEST_BYTES * MAX_BATCH_ROWS, 64);
const TEST_ZONE: usize = TESTS + 16;
const TEST_FETCHED: usize = TESTS + 20;
const TEST_EDGES: usize = TESTS + 24;
let left = 0;

/** Counts ROWS, and returns how many it leaves. */
export function add(rows: i32): i32 {
  left = 0;
  findLists(rows);
  let end = countByList(rows);
  while (end) end = testNextZones(end);
  return left;
}

/**
 * Replaces each of ROWS with the number of the first zone that holds its point, or -1. Returns how many of them it
 * lists in LEFT instead, by their places.
 */
export function findFirstZones(rows: i32): i32 {
  left = 0;
  findLists(rows);
  for (let at: usize = 0; at < <usize>rows * 4; at += 4) {
    const point = inline.always(pointOf(load<u32>(at, ROWS)));
    let first = -1;
    let list = <usize>load<u32>(at, FOUND);
    if (list == CROWDED) store<u32>(4 * left++, at >> 2, LEFT);
    // A list starts with the last zone that was painted.
    for (; list != EMPTY && list != CROWDED; list = load<u32>(list, TAIL)) {
      const zone = <usize>load<u32>(list, OWN_ZONE);
      if (zone != load<u32>(list, NEAR_ZONE) || contains(zone, point))
        first = <i32>((zone - ZONES) / ZONE_BYTES);
    }
    store<i32>(at, first, ROWS);
  }
  return left;
}

function pointOf(row: u32): v128 {
  return v128.load64_lane(row << 3, v128.load64_zero(row << 3, LON), 1, LAT);
}

function findLists(rows: i32): void {
  const corner = v128.load(FRAME_CORNER);
  const perDegree = v128.load(FRAME_PER_DEGREE);
  const side = v128.load64_splat(FRAME_SIDE);
  const magic = v128.load64_splat(MAGIC);
  const zero = v128.load64_splat(PIXELS + OUTSIDE);
  for (let at: usize = 0; at < <usize>rows * 4; at += 4) {
    const place = f64x2.mul(f64x2.sub(inline.always(pointOf(load<u32>(at, ROWS))), corner), perDegree);
    const isOn = i64x2.bitmask(v128.and(f64x2.ge(place, zero), f64x2.lt(place, side))) == 3;
    const whole = f64x2.add(f64x2.floor(place), magic);
    const pixel = inline.always(offsetOf(i32x4.extract_lane(whole, 0), i32x4.extract_lane(whole, 2)));
    store<u32>(at, select<u32>(pixel, OUTSIDE, isOn), FOUND);
  }
  for (let at: usize = 0; at < <usize>rows * 4; at += 4)
    store<u32>(at, EMPTY + load<u32>(load<u32>(at, FOUND), PIXELS), FOUND);
}

/** Keeps only the rows near a boundary, in ROWS and FOUND, without a branch that could not be predicted. */
function countByList(rows: i32): usize {
  let kept: usize = 0;
  for (let at: usize = 0; at < <usize>rows * 4; at += 4) {
    const list = load<u32>(at, FOUND);
    store<f64>(list, load<f64>(list) + 1);
    store<u32>(kept, list, FOUND);
    store<u32>(kept, load<u32>(at, ROWS), ROWS);
    kept += 4 * <usize>(load<u32>(list, NEAR_ZONE) != 0);
  }
  return kept;
}

/** Tests each row against one of its near zones, and keeps the rows that have another. */
function testNextZones(end: usize): usize {
  let kept: usize = 0;
  let test: usize = 0;
  for (let at: usize = 0; at < end; at += 4) {
    const row = load<u32>(at, ROWS);
    const list = load<u32>(at, FOUND);
    if (list == CROWDED) {
      store<u32>(4 * left++, row, LEFT);
      continue;
    }
    const point = inline.always(pointOf(row));
    const zone = load<u32>(list, NEAR_ZONE);
    const isWithin = inline.always(isInBounds(zone, point));
    if (load<u32>(zone, BANDS)) {
      v128.store(test, point, TESTS);
      store<u32>(test, zone, TEST_ZONE);
      test += TEST_BYTES * isWithin;
    } else {
      inline.always(addTo(zone, isWithin));
    }
    const rest = load<u32>(list, NEAR_TAIL);
    store<u32>(kept, rest, FOUND);
    store<u32>(kept, row, ROWS);
    kept += 4 * <usize>(load<u32>(rest, NEAR_ZONE) != 0);
  }
  testPolygons(test);
  return kept;
}

function testPolygons(end: usize): void {
  for (let test: usize = 0; test < end; test += TEST_BYTES)
    store<u64>(test, inline.always(edgesAt(load<u32>(test, TEST_ZONE), v128.load(test, TESTS))), TEST_EDGES);
  for (let test: usize = 0; test < end; test += TEST_BYTES)
    store<u32>(test, inline.always(fetchEdges(load<u64>(test, TEST_EDGES))), TEST_FETCHED);
  for (let test: usize = 0; test < end; test += TEST_BYTES) {
    const isInside = inline.always(polygonsContain(load<u64>(test, TEST_EDGES), v128.load(test, TESTS)));
    inline.always(addTo(load<u32>(test, TEST_ZONE), isInside));
  }
}

function addTo(zone: usize, points: f64): void {
  store<f64>(zone, load<f64>(zone, ZONE_COUNT) + points, ZONE_COUNT);
}

/** Moves the lists' counts to the zones that cover their pixels. */
export function settleLists(): void {
  for (let list = top - LIST_BYTES; list >= firstList; list -= LIST_BYTES) {
    const points = load<f64>(list);
    const tail = load<u32>(list, TAIL);
    const zone = load<u32>(list, OWN_ZONE);
    store<f64>(list, 0);
    store<f64>(tail, load<f64>(tail) + points);
    if (zone != load<u32>(list, NEAR_ZONE)) addTo(zone, points);
  }
}

/** A zone's count, which starts afresh. */
export function takeCount(index: i32): f64 {
  const count = load<f64>(zoneAt(index), ZONE_COUNT);
  store<f64>(zoneAt(index), 0, ZONE_COUNT);
  return count;
}
