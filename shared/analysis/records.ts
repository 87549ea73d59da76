import { COORDINATE_DECIMALS, type Position } from '../space/geometry.js';
import { sumAt } from '../statistics/cell-lists.js';
import type { Cube } from '../statistics/cube.js';
import type { EmergingLocation } from '../statistics/emerging.js';
import type { Peak } from '../statistics/peaks/peaks.js';
import { wholePeriodOf } from '../statistics/peaks/whole-period.js';
import { busiestOf, type Place } from '../statistics/places.js';
import { poissonInterval } from '../statistics/poisson-interval.js';
import type { ScoredCell } from '../statistics/ranking.js';
import { twoSidedP } from '../statistics/tails.js';
import type { HotZones, ZoneCount } from './hot-zones.js';
import type {
  CellRecord,
  EmergingRecord,
  PeakRecord,
  PlaceRecord,
  ZoneRecord,
  Change,
  Rate,
} from './record-types.js';

/** The rows of the results, rounded once for every file that shows them. */

export function roundedCoordinate(degrees: number): number {
  return Math.round(degrees * 10 ** COORDINATE_DECIMALS) / 10 ** COORDINATE_DECIMALS;
}

export function sixDigits(value: number): number {
  return Number(value.toPrecision(6));
}

function orNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}

export function centreOf({ locations }: Cube, location: number): Position {
  const [lon, lat] = locations.centre(location);
  return [roundedCoordinate(lon), roundedCoordinate(lat)];
}

/** A step without one start goes by its label, as "day 3" does. Null where there is no time. */
export function startOf({ timeline }: Cube, t: number): string | null {
  return timeline.start(t) || timeline.label(t) || null;
}

function expectedAndRatio(expected: number, observed: number): { expected: number; ratio: number | null } {
  return { expected: sixDigits(expected), ratio: expected > 0 ? sixDigits(observed / expected) : null };
}

export function cellRecord(
  cube: Cube,
  { location, t, value, sum, z, bin, expected }: ScoredCell,
): CellRecord {
  const label = cube.locations.label(location);
  const centre = cube.locations.centre(location);
  const record = {
    x: label.x,
    y: label.y,
    t: t + 1,
    lon: roundedCoordinate(centre[0]),
    lat: roundedCoordinate(centre[1]),
    start: cube.timeline.start(t) || null,
    value: value / cube.scale,
    neighborhood_value: sum / cube.scale,
    z_score: orNull(z),
    p_value: orNull(sixDigits(twoSidedP(z))),
    gi_bin: bin,
  };
  return Object.assign(record, label, expected === undefined ? undefined : expectedAndRatio(expected, sum));
}

export function emergingRecord(
  cube: Cube,
  { location, pattern, trend, hotShare }: EmergingLocation,
): EmergingRecord {
  const { x, y, ...ownColumns } = cube.locations.label(location);
  const [lon, lat] = centreOf(cube, location);
  return {
    x,
    y,
    lon,
    lat,
    pattern,
    trend_z: trend.z,
    trend_p: sixDigits(trend.p),
    hot_share: sixDigits(hotShare),
    ...ownColumns,
  };
}

/** Each location's events in the earlier period, where that is the baseline. */
function earlierOf({ baseline, compared }: Cube): Float64Array | undefined {
  return baseline?.kind === 'rows' && baseline.isEarlier ? compared?.atLocation : undefined;
}

export function peakRecords(cube: Cube, peaks: Peak[], allEvents: number): PeakRecord[] {
  const earlier = earlierOf(cube);
  return peaks.map(({ name, site, locations, events, value, expected, ratio, z, place }, index) => {
    const [lon, lat] = centreOf(cube, site);
    return {
      rank: index + 1,
      name: name ?? null,
      lon,
      lat,
      locations: locations.length,
      events,
      share: sixDigits(events / allEvents),
      ratio: ratio === undefined ? null : sixDigits(ratio),
      z_score: z,
      place: place + 1,
      ...(cube.baseline ? { expected: sixDigits(expected) } : cube.weights && { value: value / cube.scale }),
      ...(earlier && changeFrom(sumAt(earlier, locations), events)),
    };
  });
}

/** Where zones are the locations: the one that differs most from a baseline, or else a hot place's busiest or a cold one's coldest. */
function ownZone(cube: Cube, place: Place): string | undefined {
  const own = place.peak.z > 0 ? busiestOf(cube, place) : place.peak.location;
  return cube.locations.label(place.compared?.standout ?? own).zone;
}

/** On a grid, a place's `zone` is that of its centre or, if that is in none, of its peak. */
export function placeRecords(
  cube: Cube,
  places: Place[],
  allEvents: number,
  zones?: HotZones,
): PlaceRecord[] {
  const earlier = earlierOf(cube);
  const sums = cube.weights && wholePeriodOf(cube).values;
  return places.map((place, index) => {
    const { centre, locations, events, peak, step, steps, compared, name } = place;
    return {
      rank: index + 1,
      name: name ?? null,
      lon: roundedCoordinate(centre[0]),
      lat: roundedCoordinate(centre[1]),
      locations: locations.length,
      events,
      share: sixDigits(events / allEvents),
      peak_z: peak.z,
      peak_time: startOf(cube, step),
      steps_hot: steps,
      zone:
        ownZone(cube, place) ?? zones?.nameAt(centre) ?? zones?.nameAt(centreOf(cube, peak.location)) ?? null,
      ...(sums && { value: sumAt(sums, locations) / cube.scale }),
      ...(compared && {
        observed: compared.observed,
        ...expectedAndRatio(compared.expected, compared.observed),
      }),
      ...(earlier && changeFrom(sumAt(earlier, locations), events)),
    };
  });
}

function changeFrom(before: number, now: number): Change {
  return { before, change: before > 0 ? sixDigits(now / before - 1) : null };
}

function rateOf(count: number, amount: number): Rate {
  const [rate, rate_low, rate_high] = [count, ...poissonInterval(count)].map((events) =>
    amount > 0 ? sixDigits((1000 * events) / amount) : null,
  );
  return { baseline: orNull(amount), rate, rate_low, rate_high };
}

export function zoneRecord({ zone, count, share, perKm2, before, amount }: ZoneCount): ZoneRecord {
  return {
    zone: zone.name,
    count,
    share: orNull(sixDigits(share)),
    per_km2: orNull(sixDigits(perKm2)),
    zone_id: zone.id === '' ? null : zone.id,
    ...(amount !== undefined && rateOf(count, amount)),
    ...(before !== undefined && changeFrom(before, count)),
  };
}
