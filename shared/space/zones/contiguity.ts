import Flatbush from 'flatbush';
import { boundsOf, METRES_PER_DEGREE } from '../geometry.js';
import type { Box, Ring } from '../geometry.js';
import type { Zone } from './zone.js';
import { ZoneIndex } from './zone-index.js';

/** Published boundaries have slivers between zones that are meant to touch. */
const REACH_METRES = 1;
const REACH_DEGREES = REACH_METRES / METRES_PER_DEGREE;
/** Short enough that two runs are compared edge by edge, and long enough to keep the index small. */
const EDGES_IN_RUN = 8;

/** A few edges of one ring, in a row. */
interface EdgeRun {
  zone: number;
  points: Ring;
  bounds: Box;
}

/** For each zone, the others that touch it, overlap it or come within a metre of it, in no order. */
export function contiguityOf(zones: readonly Zone[]): Set<number>[] {
  const neighbours = zones.map(() => new Set<number>());
  const join = (a: number, b: number): void => {
    neighbours[a].add(b);
    neighbours[b].add(a);
  };
  const runs = runsOf(zones);
  const tree = new Flatbush(runs.length);
  for (const { bounds } of runs) tree.add(...bounds);
  tree.finish();

  for (const run of runs) {
    const [west, south, east, north] = run.bounds;
    const shrink = Math.max(1e-6, Math.cos((Math.max(-south, north) * Math.PI) / 180));
    const [across, up] = [REACH_DEGREES / shrink, REACH_DEGREES];
    // Zones that end at ±180° meet those on its other side.
    for (const turn of east + across > 180 ? [0, -360] : [0]) {
      for (const found of tree.search(west + turn - across, south - up, east + turn + across, north + up)) {
        const other = runs[found];
        const isDue = turn === 0 ? other.zone > run.zone : other.zone !== run.zone;
        if (isDue && !neighbours[run.zone].has(other.zone) && comeNear(run.points, turn, other.points))
          join(run.zone, other.zone);
      }
    }
  }

  // Where no boundaries meet, one point tells whether a polygon lies inside another zone.
  const index = ZoneIndex.of(zones);
  zones.forEach(({ polygons }, zone) => {
    for (const [outer] of polygons)
      for (const other of index.zonesAt(outer[0], outer[1])) if (other !== zone) join(zone, other);
  });
  return neighbours;
}

function runsOf(zones: readonly Zone[]): EdgeRun[] {
  const runs: EdgeRun[] = [];
  zones.forEach(({ polygons }, zone) => {
    for (const ring of polygons.flat()) {
      for (let start = 0; start < ring.length - 2; start += 2 * EDGES_IN_RUN) {
        const points = ring.subarray(start, start + 2 * EDGES_IN_RUN + 2);
        runs.push({ zone, points, bounds: boundsOf(points) });
      }
    }
  });
  return runs;
}

/** `turn` is added to the first line's longitudes. */
function comeNear(first: Ring, turn: number, second: Ring): boolean {
  for (let a = 2; a < first.length; a += 2) {
    // In degrees of latitude from this edge's start, on the plane that touches the Earth where the edges would meet.
    const [lon, lat] = [first[a - 2] + turn, first[a - 1]];
    for (let b = 2; b < second.length; b += 2) {
      const south = Math.max(Math.min(lat, first[a + 1]), Math.min(second[b - 1], second[b + 1]));
      const north = Math.min(Math.max(lat, first[a + 1]), Math.max(second[b - 1], second[b + 1]));
      if (south > north + REACH_DEGREES) continue;
      const shrink = Math.cos(((south + north) * Math.PI) / 360);
      const x = (first[a] + turn - lon) * shrink;
      const y = first[a + 1] - lat;
      const x1 = (second[b - 2] - lon) * shrink;
      const y1 = second[b - 1] - lat;
      const x2 = (second[b] - lon) * shrink;
      const y2 = second[b + 1] - lat;
      const [dx, dy] = [x2 - x1, y2 - y1];
      const doCross =
        (x * y1 - y * x1) * (x * y2 - y * x2) < 0 &&
        (dy * x1 - dx * y1) * (dx * (y - y1) - dy * (x - x1)) < 0;
      if (
        doCross ||
        isNearEdge(x1, y1, x, y) ||
        isNearEdge(x2, y2, x, y) ||
        isNearEdge(-x1, -y1, dx, dy) ||
        isNearEdge(x - x1, y - y1, dx, dy)
      )
        return true;
    }
  }
  return false;
}

/** Whether a point is within reach of the edge from the origin to (dx, dy). */
function isNearEdge(x: number, y: number, dx: number, dy: number): boolean {
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2 <= REACH_DEGREES ** 2;
}
