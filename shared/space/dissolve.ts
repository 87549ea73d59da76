import clipping from 'polygon-clipping';
import { sumOf } from '../base/sum.js';
import { boundsOf, COORDINATE_DECIMALS, unionOf } from './geometry.js';
import type { Box, Polygon, Position, Ring } from './geometry.js';

const UNITS = 10 ** COORDINATE_DECIMALS;
/** More would take the library many seconds, and much memory. */
const MOST_POINTS = 100_000;
const FEW_POLYGONS = 16;
/** How many of their boxes lie over a point, on average, where polygons are a heap. */
const HEAP_DEPTH = 4;

/** The union of polygons, without the borders between them unless they are too detailed. */
export function dissolved(polygons: Polygon[]): Polygon[] {
  if (polygons.flat().reduce((points, ring) => points + ring.length / 2, 0) > MOST_POINTS) return polygons;
  try {
    return joined(polygons).map((rings) => rings.map((ring) => Float64Array.from(ring.flat())));
  } catch {
    // The library gives up on some rings that cross themselves. The parts still show the area.
    return polygons;
  }
}

/** The library pays for every crossing of two edges, so a heap of polygons is joined a half at a time. */
function joined(polygons: Polygon[]): Position[][][] {
  const boxes = polygons.map(([outer]) => boundsOf(outer));
  const sizeOf = ([west, south, east, north]: Box): number => (east - west) * (north - south);
  const whole = unionOf(boxes);
  if (polygons.length <= FEW_POLYGONS || sumOf(boxes.map(sizeOf)) <= HEAP_DEPTH * sizeOf(whole))
    return clipping.union(polygons.map((rings) => rings.map(cornersOf)));
  const axis = whole[2] - whole[0] > whole[3] - whole[1] ? 0 : 1;
  const order = [...polygons.keys()].sort((a, b) => boxes[a][axis] - boxes[b][axis]);
  const halves = [order.splice(0, order.length >> 1), order].map((half) =>
    joined(half.map((at) => polygons[at])),
  );
  return clipping.union(halves[0], halves[1]);
}

/** Rounded as in the results, so that two tiles have the very same corner. */
function cornersOf(ring: Ring): Position[] {
  const at = (index: number): number => Math.round(ring[index] * UNITS) / UNITS;
  return Array.from({ length: ring.length / 2 }, (_, corner) => [at(2 * corner), at(2 * corner + 1)]);
}
