import { boundsOf, type Box } from '../../space/geometry.js';
import { countriesWithin } from '../../space/names/gazetteer.js';
import { COARSEST_GRADE, errorOfGrade, LAND_DEGREES } from '../../space/names/layout.js';
import { LAND_UNITS, type LandData } from './data.js';

const MOST_POINTS = 50_000;
const LEAST_MARGIN_DEGREES = 2;
/** The first grade that is tried may be out by this share of the box. */
const FINEST_SHARE = 1 / 10_000;

/** Coasts and borders well beyond a box, as finely as a page has room for. */
export function landData([west, south, east, north]: Box): LandData {
  const margin = Math.max(LEAST_MARGIN_DEGREES, (east - west) / 2, (north - south) / 2);
  const [middle, half] = [(west + east) / 2, Math.min(180, (east - west) / 2 + margin)];
  const box: Box = [
    middle - half,
    Math.max(-85, Math.min(80, south - margin)),
    middle + half,
    Math.min(85, Math.max(-80, north + margin)),
  ];
  const countries = countriesWithin(box);
  for (let grade = 0; ; grade++) {
    if (errorOfGrade(grade + 1) < 2 * half * FINEST_SHARE) continue;
    const pieces: LandData['pieces'] = [];
    const kept: number[][] = [];
    for (const { name, turn, polygons } of countries) {
      for (const polygon of polygons) {
        const rings = polygon
          .map((ring) => clipped(inUnits(ring, grade, turn, box)))
          .filter(({ length }) => length >= 8);
        if (rings.length > 0) pieces.push([name, ...rings.map(({ length }) => length / 2)]);
        kept.push(...rings);
      }
    }
    const coordinates = Uint16Array.from(kept.flat(), Math.round);
    if (coordinates.length <= 2 * MOST_POINTS || grade === COARSEST_GRADE)
      return { box, error: errorOfGrade(grade), pieces, coordinates };
  }
}

/** The points of a stored ring that a grade needs, from the box's corner. */
function inUnits(ring: number[], grade: number, turn: number, [west, south, east, north]: Box): number[] {
  const points: number[] = [];
  for (let at = 0, x = 0, y = 0; at < ring.length; at += 3) {
    x += ring[at];
    y += ring[at + 1];
    if (ring[at + 2] < grade) continue;
    points.push(
      (LAND_UNITS * (x * LAND_DEGREES + turn - west)) / (east - west),
      (LAND_UNITS * (y * LAND_DEGREES - south)) / (north - south),
    );
  }
  return points;
}

/** To the box, by Sutherland and Hodgman's rule. */
function clipped(ring: number[]): number[] {
  const [west, south, east, north] = boundsOf(ring);
  if (Math.min(east, north) < 0 || Math.max(west, south) > LAND_UNITS) return [];
  for (let side = 0; side < 4; side++) {
    const axis = side % 2;
    const depth = (at: number): number => (side < 2 ? ring[at + axis] : LAND_UNITS - ring[at + axis]);
    const kept: number[] = [];
    for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2) {
      if (depth(at) < 0 !== depth(last) < 0) {
        const along = depth(last) / (depth(last) - depth(at));
        for (const own of [0, 1]) kept.push(ring[last + own] + along * (ring[at + own] - ring[last + own]));
      }
      if (depth(at) >= 0) kept.push(ring[at], ring[at + 1]);
    }
    ring = kept;
  }
  return ring;
}
