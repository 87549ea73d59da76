// The exact test of a point against one zone, whose boundary is inside.

import { POINT_BYTES, POINT_Y, RING_PLACE } from '../layout';
import { BANDS, BANDS_PER_DEGREE, NORTH_EAST, POINTS_END, POINTS_START, take, zoneAt } from './memory';

/** From the host: which side of the line from a to b the point c is on, exactly. */
declare function orient2d(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): f64;

/** Of the two products' sum: more than rounding can move their difference (Shewchuk, 1997). */
const ROUNDING: f64 = 4.5e-16;
/** An edge is listed once for each band that it crosses; this bounds the copies for outlines like a comb. */
const MOST_COPIES: f64 = 2;
/** Set in a listed edge's address, where it is the first of its polygon in the band. */
const STARTS_POLYGON: usize = 1;
const DOUBTFUL: i32 = -1;
/** An edge has the address of its first point, and these are the offsets of its second. */
const NEXT: usize = POINT_BYTES;
const NEXT_Y: usize = NEXT + POINT_Y;

/** Its points are at the addresses [start, end). */
export function addZone(
  index: i32,
  start: usize,
  end: usize,
  isRectangle: bool,
  west: f64,
  south: f64,
  east: f64,
  north: f64,
): void {
  const zone = zoneAt(index);
  v128.store(zone, f64x2(west, south));
  v128.store(zone, f64x2(east, north), NORTH_EAST);
  store<u32>(zone, start, POINTS_START);
  store<u32>(zone, end, POINTS_END);
  if (!isRectangle && start < end) bandEdges(zone, start, end - POINT_BYTES, north - south);
}

/** Whether a ring goes on from the point at an address to the next. A repeat counts only where it may be all there is. */
export function isEdge(point: usize): bool {
  if (isNaN(load<f64>(point) + load<f64>(point, NEXT))) return false;
  return (
    v128.any_true(f64x2.ne(v128.load(point), v128.load(point, NEXT))) || isNaN(load<f64>(point - POINT_BYTES))
  );
}

/** Four times the number of the horizontal band that a latitude is in. */
function bandOf(zone: usize, y: f64): usize {
  return (<usize>(<i32>((y - load<f64>(zone, POINT_Y)) * load<f64>(zone, BANDS_PER_DEGREE)))) << 2;
}

function lowestBand(zone: usize, edge: usize): usize {
  return bandOf(zone, min(load<f64>(edge, POINT_Y), load<f64>(edge, NEXT_Y)));
}

function highestBand(zone: usize, edge: usize): usize {
  return bandOf(zone, max(load<f64>(edge, POINT_Y), load<f64>(edge, NEXT_Y)));
}

/** Lists the edges by band, and in each band by polygon. */
function bandEdges(zone: usize, start: usize, last: usize, height: f64): void {
  let edges: f64 = 0;
  let rise: f64 = 0;
  for (let edge = start; edge < last; edge += POINT_BYTES) {
    if (!isEdge(edge)) continue;
    edges++;
    rise += abs(load<f64>(edge, NEXT_Y) - load<f64>(edge, POINT_Y));
  }
  if (height > 1e-12) store<f64>(zone, min(edges / height, (MOST_COPIES * edges) / rise), BANDS_PER_DEGREE);

  // Sizes go two places on, so that once they are summed and the bands are filled, each start is in its own place.
  const end = bandOf(zone, load<f64>(zone, NORTH_EAST + POINT_Y)) + 12;
  const bands = take(end);
  let bytes: usize = 0;
  for (let edge = start; edge < last; edge += POINT_BYTES) {
    if (!isEdge(edge)) continue;
    for (let band = lowestBand(zone, edge), highest = highestBand(zone, edge); band <= highest; band += 4) {
      store<u32>(bands + band, load<u32>(bands + band, 8) + 4, 8);
      bytes += 4;
    }
  }
  // One to spare, so that `fetchEdges` finds an address even in an empty last band.
  let next = take(bytes + 4);
  for (let band = bands; band < bands + end; band += 4) store<u32>(band, (next += load<u32>(band)));
  store<u32>(zone, bands, BANDS);
  fillBands(zone, start, last, bands);
}

function fillBands(zone: usize, start: usize, last: usize, bands: usize): void {
  let polygon = start;
  for (let edge = start; edge < last; edge += POINT_BYTES) {
    if (isNaN(load<f64>(edge)) && load<f64>(edge, RING_PLACE) == 0) polygon = edge;
    if (!isEdge(edge)) continue;
    for (let band = lowestBand(zone, edge), highest = highestBand(zone, edge); band <= highest; band += 4) {
      const at = load<u32>(bands + band, 4);
      store<u32>(bands + band, at + 4, 4);
      // Whatever lies before a band's first edge, the flag does no harm there.
      store<u32>(at, load<u32>(at - 4) < polygon ? edge | STARTS_POLYGON : edge);
    }
  }
}

export function holds(index: i32, x: f64, y: f64): i32 {
  return contains(zoneAt(index), f64x2(x, y));
}

export function contains(zone: usize, point: v128): i32 {
  const isWithin = isInBounds(zone, point);
  return isWithin && load<u32>(zone, BANDS) ? polygonsContain(edgesAt(zone, point), point) : isWithin;
}

export function isInBounds(zone: usize, point: v128): i32 {
  const within = v128.and(f64x2.ge(point, v128.load(zone)), f64x2.le(point, v128.load(zone, NORTH_EAST)));
  return <i32>(i64x2.bitmask(within) == 3);
}

/** For a point in a zone's bounds, its band's edges: where their list starts, and in the high half where it ends. */
export function edgesAt(zone: usize, point: v128): u64 {
  return load<u64>(load<u32>(zone, BANDS) + inline.always(bandOf(zone, f64x2.extract_lane(point, 1))));
}

/** Brings the first and the last of them into the cache. The result means nothing. */
export function fetchEdges(edges: u64): u32 {
  return load<u32>(load<u32>(<usize>edges), NEXT) ^ load<u32>(load<u32>(<usize>(edges >> 32) - 4), NEXT);
}

export function polygonsContain(edges: u64, point: v128): i32 {
  const x = f64x2.extract_lane(point, 0);
  const y = f64x2.extract_lane(point, 1);
  const verdict = inline.always(castRay(edges, x, y, false));
  return verdict == DOUBTFUL ? castRay(edges, x, y, true) : verdict;
}

/**
 * Counts the edges that a ray to the east crosses, for each polygon apart, since they may overlap. Unless it is
 * exact, it makes no call, and gives up on a point that is in line with an edge.
 */
function castRay(edges: u64, x: f64, y: f64, isExact: bool): i32 {
  let isInEarlier: u32 = 0;
  let isInside: u32 = 0;
  for (let at = <usize>edges; at < <usize>(edges >> 32); at += 4) {
    const listed = load<u32>(at);
    isInEarlier |= isInside & listed;
    const edge = listed & ~STARTS_POLYGON;
    const ax = load<f64>(edge) - x;
    const ay = load<f64>(edge, POINT_Y) - y;
    const bx = load<f64>(edge, NEXT) - x;
    const by = load<f64>(edge, NEXT_Y) - y;
    let side = ay * bx - ax * by;
    if (abs(side) <= ROUNDING * abs(ay * bx + ax * by)) {
      if (!isExact) return DOUBTFUL;
      side = orient2d(
        load<f64>(edge),
        load<f64>(edge, POINT_Y),
        load<f64>(edge, NEXT),
        load<f64>(edge, NEXT_Y),
        x,
        y,
      );
      if (side == 0 && spansZero(ax, bx) && spansZero(ay, by)) return 1;
    }
    const endsNorth = <u32>(by > 0);
    isInside ^= ((<u32>(ay > 0)) ^ endsNorth) & ((<u32>(side > 0)) ^ endsNorth);
  }
  return isInEarlier | isInside;
}

function spansZero(a: f64, b: f64): bool {
  return min(a, b) <= 0 && max(a, b) >= 0;
}
