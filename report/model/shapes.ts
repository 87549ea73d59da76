import { boundsOf, RADIANS, unionOf } from '../../shared/space/geometry.js';

/** Web Mercator on a square of side 1, with y running south. */
export type Point = [x: number, y: number];
export type Extent = [left: number, top: number, right: number, bottom: number];

export const EQUATOR_KM = 40_075;
const FURTHEST_LATITUDE = 85.0511287798;

/** The width of the square in pixels, at one of Leaflet's zooms. */
export function worldPixels(zoom: number): number {
  return 256 * 2 ** zoom;
}

export function project(lon: number, lat: number): Point {
  const clamped = Math.max(-FURTHEST_LATITUDE, Math.min(FURTHEST_LATITUDE, lat));
  return [lon / 360 + 0.5, 0.5 - Math.atanh(Math.sin(clamped * RADIANS)) / (2 * Math.PI)];
}

export function unproject([x, y]: Point): [lon: number, lat: number] {
  return [360 * (x - 0.5), Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))) / RADIANS];
}

/** Each extent is taken on the copy of the world nearest to `point`, since they may lie on both sides of ±180°. */
export function unionAround(point: Point, extents: Extent[]): Extent {
  const turned = extents.map(([left, top, right, bottom]): Extent => {
    const turns = Math.round(point[0] - (left + right) / 2);
    return [left + turns, top, right + turns, bottom];
  });
  return unionOf([[...point, ...point], ...turned]);
}

function areaOf([left, top, right, bottom]: Extent): number {
  return (right - left) * (bottom - top);
}

/** An area on the map: a cell, a zone or a country. */
export class Shape {
  /** x, y, x, y, … */
  readonly rings: number[][];
  readonly extent: Extent;

  /** Each ring is lon, lat, lon, lat, …, and is projected in place. */
  constructor(rings: number[][]) {
    for (const ring of rings)
      for (let at = 0; at < ring.length; at += 2) [ring[at], ring[at + 1]] = project(ring[at], ring[at + 1]);
    this.rings = rings;
    this.extent = unionOf(this.parts);
  }

  /** The extent of each ring. */
  get parts(): Extent[] {
    return this.rings.map(boundsOf);
  }

  get middle(): Point {
    const [left, top, right, bottom] = this.extent;
    return [(left + right) / 2, (top + bottom) / 2];
  }

  /** `middle` may lie in a bay or between islands. This is on the widest stretch across the largest part. */
  get inside(): Point {
    const largest = this.parts.sort((a, b) => areaOf(b) - areaOf(a)).at(0);
    if (!largest) return this.middle;
    const y = (largest[1] + largest[3]) / 2;
    const edges = this.crossingsAt(y).sort((a, b) => a - b);
    let [x, widest] = [(largest[0] + largest[2]) / 2, 0];
    for (let at = 1; at < edges.length; at += 2) {
      const width = edges[at] - edges[at - 1];
      if (width > widest) [x, widest] = [edges[at] - width / 2, width];
    }
    return [x, y];
  }

  get boxArea(): number {
    return this.rings.length > 0 ? areaOf(this.extent) : 0;
  }

  /** Like `contains`, it takes a point on any copy of the world. */
  distanceTo([x, y]: Point): number {
    const [middleX, middleY] = this.middle;
    return Math.hypot(x - middleX - Math.round(x - middleX), y - middleY);
  }

  contains([anyX, y]: Point): boolean {
    const [left, top, right, bottom] = this.extent;
    const x = anyX - Math.floor(anyX - left);
    if (y < top || y > bottom || x > right) return false;
    return this.crossingsAt(y).filter((edge) => edge > x).length % 2 === 1;
  }

  /** The x of each edge that crosses a parallel. */
  private crossingsAt(y: number): number[] {
    const crossings: number[] = [];
    for (const ring of this.rings) {
      for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
        if (ring[at + 1] > y === ring[last + 1] > y) continue;
        const along = (y - ring[at + 1]) / (ring[last + 1] - ring[at + 1]);
        crossings.push(ring[at] + along * (ring[last] - ring[at]));
      }
    }
    return crossings;
  }
}
