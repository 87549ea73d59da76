import { isNumber } from '../../base/decimal.js';
import { InputError } from '../../base/errors.js';
import { quoted } from '../../base/text.js';
import type { Options } from '../../options/options.js';
import type { Side } from '../../options/presets.js';
import { WGS_84 } from '../../space/projections/crs.js';
import type { CoordinateSystem, Crs } from '../../space/projections/crs.js';
import { isLongitudeFirst, isPoint, readPoint, systemOfPoint } from '../point.js';
import type { PointOrder } from '../point.js';
import { COURSE_COLUMNS, hasCourseColumns } from './course.js';
import { eitherMark, judge, orderOf, telling, turnedRound } from './degrees.js';
import type { Pair } from './degrees.js';
import { refuseGroupedLengths } from './grouped-lengths.js';
import { axisNameOf, best, orderInName, relevanceOf } from './names.js';
import { fitnessOf, systemOfPosition } from './position-system.js';
import type { Sample } from './sample.js';

export type PositionColumns = ({ lon: number; lat: number } | { point: number; order: PointOrder }) & {
  /** Absent for WGS 84. */
  crs?: Crs;
  /** The system that the first points name, as EWKT does. */
  srid?: string;
};

/** A table with nothing like a position, whose events may yet name their zones. */
export class NoPosition extends InputError {}

type Candidate = ({ lon: number; lat: number } | { point: number }) & { strength: number };

export function choosePosition(
  sample: Sample,
  options: Options,
  side: Side,
  warnings: string[],
): PositionColumns {
  const named = namedByUser(sample, options);
  if (options.point === undefined) refuseGroupedLengths(sample, named && columnsOf(named));
  const chosen = named ?? detect(sample, side, warnings);
  const pairs = pairsOf(sample, chosen);
  const columns = columnsOf(chosen);
  const examples = columns.map((column) => quoted(sample.values(column)[0] ?? '')).join(', ');
  const subject = `${columns.map((column) => quoted(sample.label(column))).join(' and ')} (${examples})`;
  if (!isNumeric(sample, chosen)) {
    throw sample.refusal(`there are no coordinates in ${subject}. ${sample.listing()}`);
  }
  const system = systemOfPosition(sample, columns, pairs, warnings);
  const crs = system?.crs.name === WGS_84.crs.name ? undefined : system?.crs;
  const srid = 'point' in chosen ? sample.values(chosen.point).map(systemOfPoint).find(Boolean) : undefined;
  if (system && !system.isAngular) return { ...projectedColumns(sample, chosen, options), crs, srid };
  const verdict = judge(inOwnDegrees(pairs, system));
  if (
    pairs.length > 0 &&
    pairs.every(([x, y]) => x >= 0 && x <= 360 && Math.abs(y) <= 90) &&
    pairs.some(([x]) => x > 180) &&
    verdict !== 'degrees'
  ) {
    throw sample.refusal(
      `the longitudes in ${subject} run from 0 to 360. Subtract 360 from those above 180.`,
    );
  }
  if (verdict === 'projected') {
    throw sample.refusal(
      `the coordinates in ${subject} are not degrees; they look like metres or feet. Name their ` +
        'projection with --crs, such as --crs EPSG:27700. Reprojecting them to EPSG:4326 works too.',
    );
  }
  if ('point' in chosen)
    return {
      point: chosen.point,
      order: pointOrder(sample, chosen.point, inOwnDegrees(pairs, system), options),
      crs,
      srid,
    };

  const [lon, lat] = columns.map((column) => sample.argument(column));
  const swapped = `longitude and latitude look swapped in ${subject}. If so, pass --lon ${lat} --lat ${lon}`;
  if (verdict === 'swapped') throw sample.refusal(`${swapped}.`);
  if (verdict === 'polar' && !named) {
    throw sample.refusal(`${swapped}; if the events really are polar, pass --lon ${lon} --lat ${lat}.`);
  }
  if (verdict === 'polar') warnings.push(`${sample.inputName}: ${swapped}.`);
  return { lon: chosen.lon, lat: chosen.lat, crs };
}

/** Values cannot tell an easting from a northing, so x comes first unless the name or the user says otherwise. */
function projectedColumns(sample: Sample, chosen: Candidate, options: Options): PositionColumns {
  if (!('point' in chosen)) return { lon: chosen.lon, lat: chosen.lat };
  const byName = sample.mostly(chosen.point, isLongitudeFirst)
    ? undefined
    : orderInName(sample.name(chosen.point));
  return { point: chosen.point, order: options.pointOrder ?? byName ?? 'lonlat' };
}

/** Some systems count in grads. */
function inOwnDegrees(pairs: Pair[], system: CoordinateSystem | undefined): Pair[] {
  const [scale] = system?.crs.conversion?.scale ?? [1];
  return pairs.map(([x, y]) => [x * scale, y * scale]);
}

export function columnsOf(position: { lon: number; lat: number } | { point: number }): number[] {
  return 'point' in position ? [position.point] : [position.lon, position.lat];
}

function namedByUser(sample: Sample, options: Options): Candidate | undefined {
  if (options.point !== undefined) return { point: sample.find(options.point, '--point'), strength: 0 };
  if (options.lon === undefined || options.lat === undefined) return undefined;
  const [lon, lat] = [sample.find(options.lon, '--lon'), sample.find(options.lat, '--lat')];
  if (lon === lat)
    throw sample.refusal('--lon and --lat name the same column. If it holds both, pass --point.');
  return { lon, lat, strength: 0 };
}

function pairsOf(sample: Sample, candidate: Candidate): Pair[] {
  if ('point' in candidate) return telling(sample.values(candidate.point).map(readPoint));
  return telling(
    sample.table.rows.map((row) => [eitherMark(row[candidate.lon]), eitherMark(row[candidate.lat])]),
  );
}

/** True too where the sample has no values, as files sorted by date often start without positions. */
function isNumeric(sample: Sample, candidate: Candidate): boolean {
  const test = 'point' in candidate ? (value: string) => readPoint(value).every(Number.isFinite) : isNumber;
  return columnsOf(candidate).every(
    (column) => sample.values(column).length === 0 || sample.values(column).some(test),
  );
}

function detect(sample: Sample, side: Side, warnings: string[]): Candidate {
  const pairs = namedPairs(sample);
  if (pairs.length === 0 && hasCourseColumns(sample))
    return { point: COURSE_COLUMNS[side].point, strength: 0 };
  const points = sample.columns.filter((column) => sample.mostly(column, isPoint));
  const candidates = [...pairs, ...points.map((point) => ({ point, strength: 1.5 }))];
  if (candidates.length === 0) {
    refuseUnreadableAxis(sample);
    return unnamedPair(sample, warnings);
  }

  const scores = new Map(
    candidates.map((candidate) => {
      const values = pairsOf(sample, candidate);
      const relevance = relevanceOf(sample.name(columnsOf(candidate)[0]), side);
      // Whole numbers under X and Y are more likely squares of some grid.
      const isCoarse = candidate.strength === 1 && values.flat().every(Number.isInteger);
      const isFilled = columnsOf(candidate).every((column) => sample.values(column).length > 0);
      return [
        candidate,
        [
          fitnessOf(sample, columnsOf(candidate), values),
          Number(!isCoarse),
          relevance,
          Number(isFilled),
          candidate.strength,
        ],
      ];
    }),
  );
  const leaders = best(candidates, (candidate) => scores.get(candidate) ?? []);
  const placesOf = (candidate: Candidate): string => pairsOf(sample, candidate).join(';');
  if (
    leaders.every((other) => placesOf(other) === placesOf(leaders[0])) ||
    scores.get(leaders[0])?.[0] === 0
  ) {
    return leaders[0];
  }
  const choices = leaders.map((candidate) =>
    'point' in candidate
      ? `--point ${sample.argument(candidate.point)}`
      : `--lon ${sample.argument(candidate.lon)} --lat ${sample.argument(candidate.lat)}`,
  );
  throw sample.refusal(`there are several positions in each row. Choose one: ${choices.join(', or ')}.`);
}

function namedPairs(sample: Sample): Candidate[] {
  const axes = sample.columns.flatMap((column) => {
    const name = axisNameOf(sample.name(column));
    const isUsable =
      sample.mostly(column, isNumber) || (name?.strength === 3 && sample.values(column).length === 0);
    return name && isUsable ? [{ ...name, column }] : [];
  });
  const [lons, lats] = [axes.filter(({ axis }) => axis === 'lon'), axes.filter(({ axis }) => axis === 'lat')];
  const pairs = lons.flatMap((lon) =>
    lats
      .filter((lat) => lat.rest === lon.rest && (lat.strength === 1) === (lon.strength === 1))
      .map((lat) => ({ lon: lon.column, lat: lat.column, strength: Math.min(lon.strength, lat.strength) })),
  );
  const [clearLons, clearLats] = [lons, lats].map((names) => names.filter(({ strength }) => strength === 3));
  if (pairs.some(({ strength }) => strength === 3) || clearLons.length !== 1 || clearLats.length !== 1)
    return pairs;
  return [...pairs, { lon: clearLons[0].column, lat: clearLats[0].column, strength: 3 }];
}

/** A column that is plainly a coordinate, in a notation we do not know, must not lose to a guess. */
function refuseUnreadableAxis(sample: Sample): void {
  const column = sample.columns.find(
    (each) =>
      axisNameOf(sample.name(each))?.strength === 3 &&
      sample.mostly(each, (value) => /\d/.test(value) && !isNumber(value)),
  );
  if (column === undefined) return;
  throw sample.refusal(
    `${quoted(sample.values(column)[0])} in column ${quoted(sample.label(column))} is not a coordinate that can be read. ` +
      'Write decimal degrees, such as -73.985.',
  );
}

/** Where names do not help: the only two columns with the precision and the range of degrees. */
function unnamedPair(sample: Sample, warnings: string[]): Candidate {
  const looksLikeDegrees = (value: string): boolean =>
    Math.abs(eitherMark(value)) <= 180 && /[.,]\d{3}/.test(String(Number(eitherMark(value).toPrecision(12))));
  const likely = sample.columns.filter((column) => sample.mostly(column, looksLikeDegrees));
  if (likely.length !== 2) {
    throw new NoPosition(
      `${sample.inputName}: no longitude and latitude were found. If it has them, name them with --lon and --lat, or --point. ${sample.listing()}`,
    );
  }
  const values = pairsOf(sample, { lon: likely[0], lat: likely[1], strength: 0 });
  const order = orderOf(values);
  const [lon, lat] = order === 'latlon' ? likely.toReversed() : likely;
  const flags = (x: number, y: number): string => `--lon ${sample.argument(x)} --lat ${sample.argument(y)}`;
  // Under a header that says otherwise, only values that lie close together pass for positions.
  const isLocal = values.every(([a, b]) => Math.hypot(a - values[0][0], b - values[0][1]) < 10);
  if (!order || (sample.table.names && !isLocal)) {
    throw new NoPosition(
      `${sample.inputName}: no column is named as a longitude or a latitude. Pass ${flags(lon, lat)}, or ${flags(lat, lon)}. ${sample.listing()}`,
    );
  }
  warnings.push(`${sample.inputName}: the position was chosen by its values alone, as ${flags(lon, lat)}.`);
  return { lon, lat, strength: 0 };
}

function pointOrder(sample: Sample, column: number, pairs: Pair[], options: Options): PointOrder {
  const byLayout =
    sample.mostly(column, isLongitudeFirst) || (!sample.table.names && hasCourseColumns(sample));
  const declared = options.pointOrder ?? (byLayout ? 'lonlat' : orderInName(sample.name(column)));
  const example = `${quoted(sample.label(column))} (${quoted(sample.values(column)[0] ?? '')})`;
  if (!declared) {
    const order = orderOf(pairs);
    if (order) return order;
    throw sample.refusal(
      `either number in ${example} could be the latitude. Pass --point-order lonlat or latlon.`,
    );
  }
  const other = declared === 'lonlat' ? 'latlon' : 'lonlat';
  const verdict = judge(declared === 'lonlat' ? pairs : turnedRound(pairs));
  if (verdict !== 'swapped' && (verdict !== 'polar' || options.pointOrder || options.preset)) return declared;
  throw sample.refusal(
    `longitude and latitude look swapped in ${example}. If so, pass --point-order ${other}` +
      (verdict === 'polar' ? `; if the events really are polar, pass --point-order ${declared}.` : '.'),
  );
}
