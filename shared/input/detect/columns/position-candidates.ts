import { eitherMark, isNumber } from '../../../base/decimal.js';
import { InputError } from '../../../base/errors.js';
import { quoted } from '../../../base/text.js';
import type { Side } from '../../../options/presets.js';
import { isCoordinate, readAngle, readCoordinate } from '../../events/angle.js';
import { inHemisphere, type Hemispheres } from '../../events/hemispheres.js';
import { isPoint, parsePoint, readPoint } from '../../events/point.js';
import { COURSE_COLUMNS, hasCourseColumns } from './course.js';
import { givenPairs, orderOf, type Pair } from './degrees.js';
import { axisNameOf, best, relevanceOf, type Axis, type AxisName } from './names.js';
import { fitnessOf } from './position-system.js';
import type { Sample } from './sample.js';

/** Finds the columns of the position where the user names none. */

/** A table with nothing like a position, whose events may yet name their zones. */
export class NoPosition extends InputError {}

export type Candidate = ({ lon: number; lat: number } | { point: number }) & { strength: number };

export function columnsOfPosition(position: { lon: number; lat: number } | { point: number }): number[] {
  return 'point' in position ? [position.point] : [position.lon, position.lat];
}

export function pairsOf(sample: Sample, candidate: Candidate, hemispheres: Hemispheres = {}): Pair[] {
  if ('point' in candidate) return givenPairs(sample.values(candidate.point).map(readPoint));
  const read = (row: string[], axis: Axis): number =>
    inHemisphere(readCoordinate(row[candidate[axis]]), hemispheres[axis], (column) => row[column] ?? '');
  return givenPairs(sample.table.rows.map((row) => [read(row, 'lon'), read(row, 'lat')]));
}

export function detectPosition(sample: Sample, side: Side, warnings: string[]): Candidate {
  const pairs = namedPairs(sample);
  if (pairs.length === 0 && hasCourseColumns(sample))
    return { point: COURSE_COLUMNS[side].point, strength: 0 };
  const points = sample.columns.filter((column) => sample.mostly(column, isPoint));
  const candidates = [...pairs, ...points.map((point) => ({ point, strength: 1.5 }))];
  if (candidates.length === 0) {
    refuseUnreadableAxis(sample);
    return unnamedPair(sample, warnings);
  }

  if (candidates.length === 1) return candidates[0];

  const scores = new Map(
    candidates.map((candidate) => {
      const values = pairsOf(sample, candidate);
      const relevance = relevanceOf(sample.name(columnsOfPosition(candidate)[0]), side);
      // Whole numbers under X and Y are more likely squares of some grid.
      const isCoarse = candidate.strength === 1 && values.flat().every(Number.isInteger);
      const isFilled = columnsOfPosition(candidate).every((column) => sample.values(column).length > 0);
      return [
        candidate,
        [
          fitnessOf(sample, columnsOfPosition(candidate), values),
          Number(!isCoarse),
          Number(isDecimal(sample, candidate)),
          relevance,
          Number(isFilled),
          candidate.strength,
          // Beside `longitude`, `shore_longitude` is the position of something else.
          Number(axisNameOf(sample.name(columnsOfPosition(candidate)[0]))?.rest === ''),
        ],
      ];
    }),
  );
  const leaders = best(candidates, (candidate) => scores.get(candidate) ?? []);
  const placesOf = (candidate: Candidate): string => pairsOf(sample, candidate).join(';');
  if (
    leaders.slice(1).every((other) => placesOf(other) === placesOf(leaders[0])) ||
    scores.get(leaders[0])?.[0] === 0
  ) {
    return leaders[0];
  }
  const ends = endsByInitial(sample, leaders);
  if (ends) return ends[side];
  const choices = leaders.map((candidate) =>
    'point' in candidate
      ? `--point ${sample.argument(candidate.point)}`
      : `--lon ${sample.argument(candidate.lon)} --lat ${sample.argument(candidate.lat)}`,
  );
  throw sample.refusal(`there are several positions in each row. Choose one: ${choices.join(', or ')}.`);
}

/** Decimal numbers are the quickest to read, and other notations beside them are most often the same place again. */
function isDecimal(sample: Sample, candidate: Candidate): boolean {
  return 'point' in candidate
    ? !sample.values(candidate.point).every((value) => parsePoint(value).notation)
    : !sample.values(candidate.lon).some(readAngle) || sample.mostly(candidate.lon, isNumber);
}

/** Start or begin and end, origin or pickup and destination or drop-off. One such letter alone would say nothing. */
const INITIALS = ['s e', 'b e', 'o d', 'p d'];

/** For two positions whose names differ by such a letter, as `slon` and `elon` do. */
function endsByInitial(sample: Sample, candidates: Candidate[]): Record<Side, Candidate> | undefined {
  const initialOf = (candidate: Candidate): string | undefined =>
    axisNameOf(sample.name(columnsOfPosition(candidate)[0]))?.rest;
  const ordered = [candidates, candidates.toReversed()].find((each) =>
    INITIALS.includes(each.map(initialOf).join(' ')),
  );
  return ordered && { start: ordered[0], end: ordered[1] };
}

/** The axis that the letters of a column's hemispheres give. */
export function axisByLetters(sample: Sample, column: number): Axis | undefined {
  return (['lon', 'lat'] as const).find((axis) =>
    sample.mostly(column, (value) => readAngle(value)?.axis === axis),
  );
}

/** By its name, or else by its letters. 12N alone may as well be a road or a township. */
function axisOf(sample: Sample, column: number): AxisName | undefined {
  const name = axisNameOf(sample.name(column));
  if (name && name.strength > 1) return name;
  const axis = axisByLetters(sample, column);
  const isFine = axis && sample.mostly(column, (value) => /\d\D+\d|[°º˚]/.test(value));
  return isFine ? { axis, strength: 2, rest: '' } : name;
}

export function namedPairs(sample: Sample): Candidate[] {
  const axes = sample.columns.flatMap((column) => {
    const name = axisOf(sample, column);
    if (!name) return [];
    const isUsable =
      sample.mostly(column, isCoordinate) || (name.strength === 3 && sample.values(column).length === 0);
    return isUsable ? [{ ...name, column }] : [];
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
      sample.mostly(each, (value) => /\d/.test(value) && !isCoordinate(value)),
  );
  if (column === undefined) return;
  throw sample.refusal(
    `${quoted(sample.values(column)[0])} in column ${quoted(sample.label(column))} is not a coordinate that can be read. ` +
      'Write decimal degrees, such as -73.985, or a form such as 73°59′06″W.',
  );
}

/** Where names do not help: the only two columns with the precision and the range of degrees. */
function unnamedPair(sample: Sample, warnings: string[]): Candidate {
  const looksLikeDegrees = (value: string): boolean =>
    Math.abs(eitherMark(value)) <= 180 && /[.,]\d{3}/.test(String(Number(eitherMark(value).toPrecision(12))));
  const likely = sample.columns.filter((column) => sample.mostly(column, looksLikeDegrees));
  const notFound = (): NoPosition =>
    new NoPosition(
      sample.message(
        `no longitude and latitude were found. If it has them, name them with --lon and --lat, or --point. ${sample.listing()}`,
      ),
    );
  if (likely.length !== 2) throw notFound();
  const values = pairsOf(sample, { lon: likely[0], lat: likely[1], strength: 0 });
  const order = orderOf(values);
  const [lon, lat] = order === 'latlon' ? likely.toReversed() : likely;
  const flags = (x: number, y: number): string => `--lon ${sample.argument(x)} --lat ${sample.argument(y)}`;
  // Under a header that says otherwise, only values that lie close together pass for positions.
  const spread = Math.max(...values.map(([a, b]) => Math.hypot(a - values[0][0], b - values[0][1])));
  if (!order || (sample.table.names && spread >= 10)) {
    // Small measurements fit the range of degrees too, but do not crowd round one point far from zero.
    const isCrowded = values.length > 0 && values[0].every((value) => Math.abs(value) > 5 * spread);
    if (!isCrowded || (sample.table.names && spread >= 1)) throw notFound();
    throw new NoPosition(
      sample.message(
        `no column is named as a longitude or a latitude. Pass ${flags(lon, lat)}, or ${flags(lat, lon)}. ${sample.listing()}`,
      ),
    );
  }
  warnings.push(`${sample.inputName}: the position was chosen by its values alone, as ${flags(lon, lat)}.`);
  return { lon, lat, strength: 0 };
}
