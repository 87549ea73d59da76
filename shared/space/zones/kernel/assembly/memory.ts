// The places in the kernel's memory, and its two kinds of record, whose fields are named by their offsets.

import { MAX_BATCH_ROWS } from '../../../../base/kernel-constants';
import { POINT_BYTES } from '../layout';

/** Filled by the host: a batch's positions, and its rows to count. */
export const LON: usize = memory.data(8 * MAX_BATCH_ROWS, 64);
export const LAT: usize = memory.data(8 * MAX_BATCH_ROWS, 64);
export const ROWS: usize = memory.data(4 * MAX_BATCH_ROWS, 64);

/** Where the raster lies, as doubles: its west and south, its columns and rows per degree, and its side. */
export const FRAME_CORNER: usize = memory.data(POINT_BYTES, 16);
export const FRAME_PER_DEGREE: usize = memory.data(POINT_BYTES, 16);
export const FRAME_SIDE: usize = memory.data(8, 8);
export const MAX_SIDE: u32 = 1024;
/** Each pixel's list, at `offsetOf` the pixel. */
export const PIXELS: usize = 1024 * 1024;
/** After the most pixels that there can be, one keeps the empty list for points off the raster. */
export const OUTSIDE: usize = 4 * MAX_SIDE * MAX_SIDE;

/** A zone starts with two points: its south-west corner, and its north-east one. */
export const ZONES: usize = PIXELS + OUTSIDE + 64;
export const ZONE_BYTES: usize = 64;
export const NORTH_EAST: usize = POINT_BYTES;
export const ZONE_COUNT: usize = 32;
export const BANDS_PER_DEGREE: usize = 40;
/** Where each band's edges start, or 0 for a rectangle. */
export const BANDS: usize = 48;
/** Its points, and the marks before its rings, lie between these. */
export const POINTS_START: usize = 52;
export const POINTS_END: usize = 56;

/** A list of zones is one zone and a tail, which other lists share. It starts with its count, as a double. */
export const LIST_BYTES: usize = 32;
/** The first of its zones whose boundary touches the pixel, or 0, and the list in which to find the others. */
export const NEAR_ZONE: usize = 8;
export const NEAR_TAIL: usize = 12;
export const OWN_ZONE: usize = 16;
export const TAIL: usize = 20;
/** The last two lists that were made from it, for a covered pixel and for a touched one. */
export const EXTENDED: usize = 24;
/** Has no zone. Pixels hold the distance from it to their lists, so that they start empty. */
export const EMPTY: usize = memory.data(LIST_BYTES, 32);
/** Stands for a pixel with too many boundaries, whose points are left to the host. It is its own near zone. */
export const CROWDED: usize = memory.data(LIST_BYTES, 32);

export const MEMORY_END: usize = ZONES;
/** Where the next bytes will be taken. */
export let top: usize = MEMORY_END;

/** Pixels lie in upright strips, four wide, so that a city's centre takes few cache lines and pages. */
export function offsetOf(column: i32, row: i32): usize {
  return 4 * ((column & ~3) * MAX_SIDE + 4 * row + (column & 3));
}

export function zoneAt(index: i32): usize {
  return ZONES + ZONE_BYTES * index;
}

/** Makes room for the zones and their points, and returns where the host is to write the points. */
export function reserve(zones: i32, points: i32): usize {
  take(ZONE_BYTES * zones);
  return take(POINT_BYTES * points);
}

/** Zeros, which are never given back. */
export function take(bytes: usize): usize {
  const start = top;
  top = (top + bytes + 31) & ~31;
  const lacking = <i32>(top >> 16) + 1 - memory.size();
  // As much again if it can be had, since each growth may set off a full collection of the host's garbage.
  if (lacking > 0 && memory.grow(lacking + memory.size()) < 0 && memory.grow(lacking) < 0) unreachable();
  return start;
}
