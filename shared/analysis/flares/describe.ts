import { metresBetween } from '../../space/sphere.js';
import { seriesIn, seriesOf, type AddSeries } from '../../statistics/cell-lists.js';
import type { Cube } from '../../statistics/cube.js';
import type { Search } from '../../statistics/flares/search.js';
import type { Selected } from '../../statistics/flares/select.js';
import { sumIn } from '../../statistics/flares/usual.js';
import { centreOf, sixDigits, startOf } from '../records.js';
import type { Flare } from './flare.js';
import type { Incidents } from './incidents.js';

/** Its record has no name yet. `standout` is the location to name it for. */
export function describeFlare(
  cube: Cube,
  { model }: Search,
  kept: Selected,
  rank: number,
  incidents?: Incidents,
): Flare & { standout: number } {
  const { centre, locations, first, last } = kept;
  const { timeline } = cube;
  const inCircle = (add: AddSeries, members = locations): Float64Array =>
    seriesIn(members, add, timeline.length);
  const sources = [seriesOf(cube, cube.events), model.expected];
  const [observed, expected] = sources.map((add) => inCircle(add));
  // The centre may have hardly any of the events.
  const excesses = locations.map((location) => {
    const [own, due] = sources.map((add) => sumIn(inCircle(add, [location]), kept));
    return own - due;
  });
  const standout = locations[excesses.reduce((best, excess, at) => (excess > excesses[best] ? at : best), 0)];
  const [c, E] = [observed, expected].map((series) => sumIn(series, kept));
  const [lon, lat] = centreOf(cube, centre);
  const radius = metresBetween(
    cube.locations.centre(centre),
    cube.locations.centre(locations[locations.length - 1]),
  );
  const { usual = expected } = kept;
  const topPoint = incidents?.topPointOf(kept);
  const ids = locations.map((location) => cube.locations.label(location).zone_id);
  return {
    record: {
      rank,
      lon,
      lat,
      radius_km: Math.round(radius) / 1000,
      locations: locations.length,
      first: startOf(cube, first),
      last: startOf(cube, last),
      observed: c,
      expected: sixDigits(E),
      ratio: sixDigits(c / E),
      llr: Number(kept.llr.toFixed(6)),
      p_value: sixDigits(kept.p),
      name: null,
      ...(cube.locations.labelColumns.includes('zone_id') && { zone_ids: ids.join(' ') }),
      usual: sixDigits(sumIn(usual, kept)),
      incidents: incidents?.countOf(kept) ?? null,
      top_point_share: topPoint ? sixDigits(topPoint.events / c) : null,
    },
    topPoint,
    locations,
    standout,
    first,
    last,
    observed,
    usual,
    outline: () => cube.locations.union(locations),
  };
}
