import { InputError } from '../base/errors.js';
import type { Cells } from '../counts/measures.js';
import { ALL_OFFERED } from '../counts/zone-counter.js';
import type { Spec } from '../options/spec.js';
import { unionOf, type Position } from '../space/geometry.js';
import type { Locations } from '../space/space.js';
import { ZoneIndex } from '../space/zones/zone-index.js';
import { areaOf, type Zone } from '../space/zones/zone.js';
import type { Cube } from '../statistics/cube.js';

export interface ZoneCount {
  zone: Zone;
  count: number;
  /** Of the events that were offered to the zones. Like `perKm2`, NaN where there is nothing to divide by. */
  share: number;
  perKm2: number;
  /** Its events in the earlier period, where that is the baseline. */
  before?: number;
  /** Where the baseline is amounts, such as people. NaN for a zone that has none. */
  amount?: number;
}

export interface HotZones {
  /** Hottest first, and otherwise in the file's order. */
  ranked: ZoneCount[];
  areRectangles: boolean;
  /** The name of the smallest zone that holds a position. */
  nameAt(position: Position): string | undefined;
}

export interface ZoneTotals {
  counts: Float64Array;
  offered: number;
  before?: Float64Array;
}

export function zoneTotalsOf({ keys, measures }: Cells, zones: number): ZoneTotals {
  const totals = { counts: new Float64Array(zones), offered: 0 };
  measures.events.forEach((events, cell) => {
    if (keys[3 * cell] === ALL_OFFERED) totals.offered += events;
    else totals.counts[keys[3 * cell]] += events;
  });
  return totals;
}

/** For zones without any event. That is an answer, unless they lie on the events once their axes are swapped. */
export function checkAxesOfZones(zones: Zone[], locations: Locations, { options }: Spec): void {
  const [west, south, east, north] = unionOf(zones.map(({ bounds }) => bounds));
  const isNear = (lon: number, lat: number): boolean =>
    lon > west - 1 && lon < east + 1 && lat > south - 1 && lat < north + 1;
  let fitsSwapped = false;
  for (let location = 0; location < locations.length; location++) {
    const [lon, lat] = locations.centre(location);
    if (isNear(lon, lat)) return;
    fitsSwapped ||= isNear(lat, lon);
  }
  if (!fitsSwapped) return;
  throw new InputError(
    `No event lies in any zone of ${options.zones}, but they would meet with longitude and latitude swapped. ` +
      'Write the zones with the longitude first, or swap --lon and --lat.',
  );
}

/** By the zones' ids, where they are the locations. */
function amountsIn({ baseline, locations }: Cube): Map<string | null | undefined, number> | undefined {
  if (baseline?.kind !== 'amounts' || !locations.labelColumns.includes('zone_id')) return undefined;
  return new Map(Array.from(baseline.atLocation, (amount, at) => [locations.label(at).zone_id, amount]));
}

export function rankZones(zones: Zone[], { counts, offered, before }: ZoneTotals, cube?: Cube): HotZones {
  const amounts = cube && amountsIn(cube);
  const areas = zones.map(areaOf);
  const ranked = zones.map((zone, at) => {
    const count = counts[at];
    return {
      zone,
      count,
      share: count / offered,
      perKm2: areas[at] > 0 ? count / areas[at] : NaN,
      before: before?.[at],
      amount: amounts && (amounts.get(zone.id) ?? NaN),
    };
  });
  return {
    ranked: ranked.sort((a, b) => b.count - a.count),
    areRectangles: zones.every((zone) => zone.rectangle),
    nameAt(position) {
      const index = ZoneIndex.of(zones);
      const smallest = index
        .zonesAt(...position)
        .sort((a, b) => areas[a] - areas[b] || a - b)
        .at(0);
      return smallest === undefined ? undefined : zones[smallest].name;
    },
  };
}

/** Those that have a rate, the highest first. */
export function byRate(zones: ZoneCount[]): ZoneCount[] {
  const rateOf = ({ count, amount = NaN }: ZoneCount): number => count / amount;
  return zones.filter(({ amount = 0 }) => amount > 0).sort((a, b) => rateOf(b) - rateOf(a));
}
