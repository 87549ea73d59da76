import type { Nearby, Nearness } from '../../space/nearness.js';
import type { Circles } from './scan.js';

const MOST_ZONES = 10;
/** Of a cell's width: distances that differ by less are the same. */
const SAME_DISTANCE = 0.001;

export interface CircleRules {
  nearness: Nearness;
  /** In metres. Without it, a circle has up to ten locations. */
  radius?: number;
  /** In metres, on a grid. */
  cellWidth?: number;
  /** Each location's share of all expected events. */
  shares: Float64Array;
}

/** What each circle around a centre adds to the one before. */
export function ringsAround(
  centre: number,
  { nearness, radius, cellWidth, shares }: CircleRules,
): Nearby[][] {
  const slack = SAME_DISTANCE * (cellWidth ?? 0);
  const nearby =
    radius === undefined ? nearness.nearest(centre, MOST_ZONES) : nearness.within(centre, radius + slack);
  const rings: Nearby[][] = [];
  let share = 0;
  for (const next of nearby) {
    const ring = rings.at(-1);
    if (ring && next.metres - ring[0].metres < slack) ring.push(next);
    else rings.push([next]);
    share += shares[next.location];
    // Exactly half is allowed, however its sum is rounded.
    if (share > 0.5 + 1e-12) return rings.slice(0, -1);
  }
  return rings;
}

export function circlesOf(rules: CircleRules): Circles {
  const starts = new Int32Array(rules.shares.length + 1);
  const [members, closes]: number[][] = [[], []];
  for (let centre = 0; centre < rules.shares.length; centre++) {
    for (const ring of ringsAround(centre, rules)) {
      for (const [at, { location }] of ring.entries()) {
        members.push(location);
        closes.push(Number(at === ring.length - 1));
      }
    }
    starts[centre + 1] = members.length;
  }
  return { starts, members: Int32Array.from(members), closes: Uint8Array.from(closes) };
}
