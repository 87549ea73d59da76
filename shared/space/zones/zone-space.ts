import { counted, listed, quoted, shortened } from '../../base/text.js';
import { isPosition, boxHolds } from '../geometry.js';
import type { Box, Polygon } from '../geometry.js';
import { graphOfBorders } from '../graph.js';
import { Keys } from '../keys.js';
import { NOWHERE } from '../nowhere.js';
import { LONGEST_NAME } from '../shapes.js';
import type { Locations, Space } from '../space.js';
import { contiguityOf } from './contiguity.js';
import { encodeOutlines } from './encode-outlines.js';
import { areaOf, centroidOf } from './zone.js';
import type { Zone } from './zone.js';
import { ZoneIndex } from './zone-index.js';

const MOST_SHAPES = 10_000;
const MOST_NAMED_ISLANDS = 8;

/** Zones have six neighbours or so, as hexagons do. */
const neighbourhoodSize = (radius: number): number => 3 * radius * (radius + 1) + 1;

/** Gives the union of polygons. */
type Dissolve = (polygons: Polygon[]) => Polygon[];

/** Each zone is a location, whose x is its place in the list. A box keeps those whose centre it holds. */
export function zoneSpace(zones: readonly Zone[], box: Box | undefined, dissolved: Dissolve): Space {
  const isKept = (zone: Zone): boolean =>
    zone.polygons.length > 0 && zone.amount !== null && (!box || boxHolds(box, centroidOf(zone)));
  const keyOf = Int32Array.from(zones, (zone, index) => (isKept(zone) ? index : NOWHERE));
  const all = keyOf.filter((x) => x !== NOWHERE);
  return {
    description: 'zones',
    details: {},
    neighbourhoodSize,
    resized: () => undefined,
    leastLocations: (isWhole) => (isWhole ? all.length : 1),
    locate(points, length, keys) {
      const { lon, lat, zone: named } = points;
      if (named) return keysOfZones(named, keyOf, length, keys);
      keysOfZones(ZoneIndex.of(zones).firstZones(points, length), keyOf, length, keys);
      for (let row = 0; row < length; row++) if (!isPosition(lon[row], lat[row])) keys[2 * row] = NOWHERE;
    },
    area(seen, isWhole, checkLength) {
      const keys = isWhole ? new Keys(all, new Int32Array(all.length)) : seen();
      checkLength(keys.length);
      return keys;
    },
    locations: (keys) =>
      zonesAt(
        keys,
        Array.from(keys.x, (x) => zones[x]),
        dissolved,
      ),
  };
}

function keysOfZones(found: Int32Array, keyOf: Int32Array, length: number, keys: Int32Array): void {
  keys.fill(0, 0, 2 * length);
  for (let row = 0; row < length; row++) {
    const zone = found[row];
    keys[row << 1] = zone >= 0 ? keyOf[zone] : NOWHERE;
  }
}

function zonesAt(keys: Keys, zones: Zone[], dissolved: Dissolve): Locations {
  const centres = zones.map(centroidOf);
  // Slow to find, and the scan for flares needs only the centres.
  let contiguity: Set<number>[] | undefined;
  const touching = (zone: number): Set<number> => (contiguity ??= contiguityOf(zones))[zone];
  return {
    length: zones.length,
    keys,
    labelColumns: ['zone_id', 'zone'],
    amounts:
      zones[0]?.amount === undefined ? undefined : Float64Array.from(zones, ({ amount }) => amount ?? 0),
    wrapsRound: true,
    mostShapes: MOST_SHAPES,
    label: (at) => ({ x: null, y: null, zone_id: zones[at].id || null, zone: zones[at].name }),
    centre: (at) => centres[at],
    outline: (at) => zones[at].polygons,
    union: (joined) =>
      joined.length === 1 ? zones[joined[0]].polygons : dissolved(joined.flatMap((at) => zones[at].polygons)),
    graph: (radius) => graphOfBorders(zones.length, 2 * neighbourhoodSize(radius), touching, radius),
    isOnRim: () => false,
    coverBesideRim: 1,
    warnings: (radius) => (radius > 0 ? aboutIslands(zones.filter((_, at) => touching(at).size === 0)) : []),
    shapes: (kept) => ({
      kind: 'zones',
      ids: kept.map((at) => shortened(zones[at].id ?? '', LONGEST_NAME)),
      names: kept.map((at) => shortened(zones[at].name, LONGEST_NAME)),
      centres: new Float64Array(kept.flatMap((at) => centres[at])),
      areas: new Float32Array(kept.map((at) => areaOf(zones[at]))),
      outlines: encodeOutlines(kept.map((at) => zones[at].polygons)),
    }),
  };
}

function aboutIslands(islands: Zone[]): string[] {
  if (islands.length === 0) return [];
  const names = listed(
    islands.map(({ name }) => quoted(name)),
    MOST_NAMED_ISLANDS,
  );
  const verbs = islands.length === 1 ? 'touches no other, and is' : 'touch no other, and are';
  return [`${counted(islands.length, 'zone')} ${verbs} scored alone: ${names}.`];
}
