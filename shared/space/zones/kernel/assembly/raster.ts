// For each pixel, the zones that cover it and those whose boundary touches it. Pixels with the same zones share a list.

import { POINT_BYTES, POINT_Y } from '../layout';
import {
  CROWDED,
  EMPTY,
  EXTENDED,
  FRAME_CORNER,
  FRAME_PER_DEGREE,
  FRAME_SIDE,
  LIST_BYTES,
  MAX_SIDE,
  NEAR_TAIL,
  NEAR_ZONE,
  NORTH_EAST,
  offsetOf,
  OWN_ZONE,
  PIXELS,
  POINTS_END,
  POINTS_START,
  TAIL,
  take,
  top,
  zoneAt,
} from './memory';
import { contains, isEdge } from './outline';

/** Bounds the time and memory of painting, however much the zones overlap. */
const MOST_PAINTED_PIXELS: f64 = 2_000_000;
/** Keeps a pixel far wider than a rounding error. */
const LEAST_EXTENT: f64 = 1e-3;
/** In pixels: an edge also marks a pixel that it misses by less than this. */
const MARGIN: f64 = 1e-3;
/** A pixel with more boundaries than this is crowded, so that no point is tested against many zones. */
const MOST_BOUNDARIES: i32 = 24;
/** Set in a pixel while the boundary of the zone being painted touches it. */
const TOUCHED: u32 = 1;

/** The lists lie from here to `top`, each after its tail. */
export let firstList: usize = 0;

/** Lays the raster over a box. `areas` is the sum of those of the zones' own boxes. */
export function frameRaster(west: f64, south: f64, east: f64, north: f64, areas: f64): void {
  const width = max(east - west, LEAST_EXTENT);
  const height = max(north - south, LEAST_EXTENT);
  const side = floor(max<f64>(4, min<f64>(MAX_SIDE, sqrt((MOST_PAINTED_PIXELS * width * height) / areas))));
  // The zones stop half a pixel short of the raster's edges.
  const perDegree = f64x2((side - 1) / width, (side - 1) / height);
  v128.store(FRAME_CORNER, f64x2.sub(f64x2(west, south), f64x2.div(f64x2.splat(0.5), perDegree)));
  v128.store(FRAME_PER_DEGREE, perDegree);
  store<f64>(FRAME_SIDE, side);
  store<u32>(CROWDED, CROWDED, NEAR_ZONE);
  firstList = top;
}

export function paintZone(index: i32): void {
  const zone = zoneAt(index);
  const start = load<u32>(zone, POINTS_START);
  const end = load<u32>(zone, POINTS_END);
  if (start == end) return;
  for (let edge = start; edge < end - POINT_BYTES; edge += POINT_BYTES) if (isEdge(edge)) trace(edge);
  // Wide enough to take in every pixel that was marked.
  const first = <i32>(columnOf(zone) - 2 * MARGIN);
  const last = <i32>(columnOf(zone + NORTH_EAST) + 2 * MARGIN);
  for (let row = <i32>(rowOf(zone) - 2 * MARGIN); row <= <i32>(rowOf(zone + NORTH_EAST) + 2 * MARGIN); row++)
    paintRow(zone, row, first, last);
}

function columnOf(point: usize): f64 {
  return (load<f64>(point) - load<f64>(FRAME_CORNER)) * load<f64>(FRAME_PER_DEGREE);
}

function rowOf(point: usize): f64 {
  return (
    (load<f64>(point, POINT_Y) - load<f64>(FRAME_CORNER, POINT_Y)) * load<f64>(FRAME_PER_DEGREE, POINT_Y)
  );
}

function pixelAt(column: i32, row: i32): usize {
  return PIXELS + offsetOf(column, row);
}

/** Marks the pixels around each piece of an edge, a piece being no longer than a pixel. */
function trace(edge: usize): void {
  const x = columnOf(edge);
  const y = rowOf(edge);
  const run = columnOf(edge + POINT_BYTES) - x;
  const rise = rowOf(edge + POINT_BYTES) - y;
  const pieces = floor(max(abs(run), abs(rise))) + 1;
  const halfWidth = abs(run) / pieces / 2 + MARGIN;
  const halfHeight = abs(rise) / pieces / 2 + MARGIN;
  for (let piece = 0.5; piece < pieces; piece++) {
    const middleX = x + (run * piece) / pieces;
    const middleY = y + (rise * piece) / pieces;
    for (let row = <i32>(middleY - halfHeight); row <= <i32>(middleY + halfHeight); row++) {
      for (let column = <i32>(middleX - halfWidth); column <= <i32>(middleX + halfWidth); column++)
        store<u32>(pixelAt(column, row), load<u32>(pixelAt(column, row)) | TOUCHED);
    }
  }
}

/** Between two touched pixels, all are inside or all are outside, so one test settles them. */
function paintRow(zone: usize, row: i32, first: i32, last: i32): void {
  const UNKNOWN = -1;
  let isInside = UNKNOWN;
  for (let column = first; column <= last; column++) {
    const pixel = pixelAt(column, row);
    const isTouched = load<u32>(pixel) & TOUCHED;
    if (isTouched) isInside = UNKNOWN;
    else if (isInside == UNKNOWN) isInside = contains(zone, centreOf(column, row));
    if (isTouched || isInside)
      store<u32>(pixel, extend(EMPTY + load<u32>(pixel) - isTouched, zone, isTouched) - EMPTY);
  }
}

function centreOf(column: i32, row: i32): v128 {
  return f64x2.add(
    v128.load(FRAME_CORNER),
    f64x2.div(f64x2(<f64>column + 0.5, <f64>row + 0.5), v128.load(FRAME_PER_DEGREE)),
  );
}

function extend(tail: usize, zone: usize, isTouched: u32): usize {
  const made = load<u32>(tail + 4 * isTouched, EXTENDED);
  if (made && load<u32>(made, OWN_ZONE) == zone) return made;
  if (tail == CROWDED || (isTouched && boundariesIn(tail) == MOST_BOUNDARIES)) return CROWDED;
  const list = take(LIST_BYTES);
  store<u32>(list, isTouched ? zone : load<u32>(tail, NEAR_ZONE), NEAR_ZONE);
  store<u32>(list, isTouched ? tail : load<u32>(tail, NEAR_TAIL), NEAR_TAIL);
  store<u32>(list, zone, OWN_ZONE);
  store<u32>(list, tail, TAIL);
  store<u32>(tail + 4 * isTouched, list, EXTENDED);
  return list;
}

function boundariesIn(list: usize): i32 {
  let boundaries = 0;
  for (; load<u32>(list, NEAR_ZONE); list = load<u32>(list, NEAR_TAIL)) boundaries++;
  return boundaries;
}
