import type { Position } from '../space/geometry.js';
import { ownNameIn } from '../space/label.js';
import type { Cube } from '../statistics/cube.js';
import { busiestOf } from '../statistics/places.js';
import type { HotCells } from './hot-cells.js';
import type { HotZones } from './hot-zones.js';
import { centreOf } from './records.js';
import type { HotStreets } from './streets/hot-streets.js';

/** Names sites by their zones or by what is near. It is handed in, since its gazetteer is a file. */
export type Namer = (sites: { position: Position; zone?: string }[], width: number) => (string | undefined)[];

/**
 * Each location's name is the first of these that it has: that of the zone or the segment that it is, of its streets,
 * of the zone that it lies in, of the zone that its alternative lies in, or of what is near.
 */
export type Naming = (locations: number[], alternatives?: number[]) => (string | undefined)[];

export function namingIn(
  cube: Cube,
  zones: HotZones | undefined,
  namer: Namer,
  streets?: HotStreets,
): Naming {
  // A rectangle without a name goes by its corners, which tell a reader nothing.
  const named = zones?.ranked.some(({ zone }) => zone.name !== zone.rectangle?.text) ? zones : undefined;
  return (locations, alternatives) => {
    const sites = locations.map((location, at) => {
      const position = centreOf(cube, location);
      const own =
        ownNameIn(cube.locations.label(location)) ??
        streets?.nameAt(position, cube.space.width ?? 0) ??
        named?.nameAt(position);
      return { position, zone: own ?? (alternatives && named?.nameAt(centreOf(cube, alternatives[at]))) };
    });
    return namer(sites, cube.space.width ?? 0);
  };
}

/** A hot place has the name of its highest peak, or else of its busiest location, and a cold one that of its coldest cell. */
export function nameFindings({ cube, peaks, hotPlaces, coldPlaces }: HotCells, namesOf: Naming): void {
  const withPeaks = new Set(peaks.map(({ place }) => place));
  const others = hotPlaces.filter((_, place) => !withPeaks.has(place));
  const names = namesOf([
    ...peaks.map(({ site }) => site),
    ...coldPlaces.map(({ compared, peak }) => compared?.standout ?? peak.location),
    ...others.map((place) => place.compared?.standout ?? busiestOf(cube, place)),
  ]);
  [...peaks, ...coldPlaces, ...others].forEach((found, at) => (found.name = names[at]));
  for (const { place, name } of peaks.toReversed()) hotPlaces[place].name = name;
}
