import { shortened } from '../../base/text.js';
import type { Zone } from '../../space/zones/zone.js';
import type { HotZones } from '../../statistics/hot-zones.js';
import { zoneRecord } from '../../statistics/records.js';
import { UNITS_PER_DEGREE } from './data.js';
import type { ZoneData } from './data.js';

const MOST_ZONES = 5000;
const MOST_POINTS = 200_000;
export const LONGEST_NAME = 80;
/** Of a zone's size: the least distance between its points, at first. */
const FINEST_SPACING = 1 / 4096;

type Outlines = Pick<ZoneData, 'rings' | 'points' | 'coordinates'>;

export function zoneData({ ranked }: HotZones): ZoneData {
  const kept = ranked.slice(0, MOST_ZONES);
  const zones = kept.map(({ zone }) => zone);
  let outlines = outlinesOf(zones, 0);
  const isSimplified = !outlines;
  for (let spacing = FINEST_SPACING; !outlines; spacing *= 2) outlines = outlinesOf(zones, spacing);
  const listed = kept.map((count) => ({
    ...zoneRecord(count),
    zone: shortened(count.zone.name, LONGEST_NAME),
  }));
  return { ...outlines, count: ranked.length, listed, isSimplified };
}

/** Skips each point that is too near the last one kept, and rings of which that leaves too little. Undefined if too many remain. */
function outlinesOf(zones: Zone[], spacing: number): Outlines | undefined {
  const coordinates = new Int32Array(2 * MOST_POINTS);
  const rings = new Int32Array(zones.length);
  const points: number[] = [];
  let length = 0;
  for (const [index, { bounds, polygons }] of zones.entries()) {
    const gap = spacing * Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    for (const ring of polygons.flat()) {
      const end = appendRing(ring, gap, coordinates, length);
      if (end > coordinates.length) return undefined;
      if (spacing > 0 && end - length < 6) continue;
      points.push((end - length) / 2);
      rings[index]++;
      length = end;
    }
  }
  return { rings, points: new Int32Array(points), coordinates: coordinates.subarray(0, length) };
}

/** Returns where the ring ends, which may be past the end of `target`. */
function appendRing(ring: Float64Array, gap: number, target: Int32Array, start: number): number {
  let end = start;
  for (let at = 0, last = 0; at < ring.length - 2; at += 2) {
    if (at > 0 && Math.abs(ring[at] - ring[last]) <= gap && Math.abs(ring[at + 1] - ring[last + 1]) <= gap)
      continue;
    target[end++] = Math.round(ring[at] * UNITS_PER_DEGREE);
    target[end++] = Math.round(ring[at + 1] * UNITS_PER_DEGREE);
    last = at;
  }
  return end;
}
