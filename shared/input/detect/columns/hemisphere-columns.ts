import { eitherMark, isNumber } from '../../../base/decimal.js';
import { quoted } from '../../../base/text.js';
import type { Hemispheres } from '../../events/hemispheres.js';
import { axisNameOf, phraseOf, type Axis } from './names.js';
import type { Sample } from './sample.js';

/** Where numbers without a sign have their hemisphere: in their column's name, or in a column of letters. */

const SIDES = {
  lon: {
    other: 'lat',
    letters: /^(?:[EW]|east|west)$/i,
    // O is east in German, but this longitude is Spanish or Italian.
    negative: /\b(?:w|west|oeste|ouest|ovest|longitud(?:ine)? o)\b/,
    positive: /\b(?:e|east|l?este|est)\b/,
  },
  lat: {
    other: 'lon',
    letters: /^(?:[NS]|north|south)$/i,
    negative: /\b(?:s|south|su[dl]|latitud sur)\b/,
    positive: /\b(?:n|north|norte|nord)\b/,
  },
} as const;

const HEMISPHERE = /\b(?:hemi?|h?emis(?:ph|f)\w*)\b/;
/** Under any other name, such as `region` or `severity`, the letters have a meaning of their own. */
const SAYS_LITTLE = /^(?:[a-z]?|side|ref|sign|ind(?:icator)?|cardinal|unnamed|col(?:umn)?|field) ?\d*$/;
const CITY_DEGREES = 2;

const wordsAt = (sample: Sample, column: number): string => phraseOf(sample.name(column));

export function namesHemisphere(name: string): boolean {
  const words = phraseOf(name);
  return HEMISPHERE.test(words) || /\b(?:n ?(?:or )?s|e ?(?:or )?w|north south|east west)\b/.test(words);
}

export function hemispheresOf(
  sample: Sample,
  columns: Record<Axis, number>,
  warnings: string[],
): Hemispheres | undefined {
  const found: Hemispheres = {};
  for (const axis of ['lon', 'lat'] as const) {
    const numbers = sample.values(columns[axis]);
    // A code such as -999 is no sign.
    if (!numbers.every((text) => isNumber(text) && !(eitherMark(text) < 0 && eitherMark(text) >= -180)))
      continue;
    const letters = lettersFor(sample, columns, axis);
    if (letters === undefined && !isNamedNegative(sample, columns, axis)) continue;
    found[axis] = letters ?? 'negative';
    const source = letters === undefined ? 'its name' : `column ${quoted(sample.label(letters))}`;
    warnings.push(
      `${sample.inputName}: ${quoted(sample.label(columns[axis]))} takes its hemisphere from ${source}.`,
    );
  }
  return (found.lon ?? found.lat) === undefined ? undefined : found;
}

/** Not where it explains the signs, nor for the S of a start, nor for one edge of a box. */
function isNamedNegative(sample: Sample, columns: Record<Axis, number>, axis: Axis): boolean {
  const { negative, positive, other } = SIDES[axis];
  const name = wordsAt(sample, columns[axis]);
  const isOpposite = (column: number): boolean =>
    axisNameOf(sample.name(column))?.axis === axis && positive.test(wordsAt(sample, column));
  return (
    negative.test(name) &&
    !/\b(?:neg|minus)/.test(name) &&
    !/[ (]-[ws]|[ws]-\)/i.test(sample.name(columns[axis])) &&
    !negative.test(wordsAt(sample, columns[other])) &&
    !sample.columns.some(isOpposite)
  );
}

/** A lone column of such letters may as well be the side of a street, or the direction of travel. */
function lettersFor(sample: Sample, columns: Record<Axis, number>, axis: Axis): number | undefined {
  const hasLetters = (column: number, of: Axis): boolean =>
    sample.mostly(column, (value) => SIDES[of].letters.test(value));
  const [column, { other }] = [columns[axis], SIDES[axis]];
  const isNamed = (each: number): boolean => {
    const name = axisNameOf(sample.name(each));
    return name && name.strength > 1 ? name.axis === axis : namesHemisphere(sample.name(each));
  };
  const beside = [1, -1].find(
    (step) =>
      column + step >= 0 &&
      hasLetters(column + step, axis) &&
      columns[other] + step >= 0 &&
      hasLetters(columns[other] + step, other),
  );
  if (beside) return column + beside;
  const isPlain = (each: number): boolean =>
    isNamed(each) && !/street|road|\bst\b/.test(wordsAt(sample, each));
  const named = [column + 1, ...sample.columns].find((each) => isPlain(each) && hasLetters(each, axis));
  const letters = named ?? column + 1;
  const name = wordsAt(sample, letters);
  if (named === undefined && !(SAYS_LITTLE.test(name) && hasLetters(letters, axis))) return undefined;
  if (named !== undefined && (HEMISPHERE.test(name) || (axisNameOf(sample.name(named))?.strength ?? 0) > 1))
    return named;
  // Events that crowd round one place do not lie in both hemispheres, and the other coordinate would show signs in use.
  if (sample.mostly(columns[other], (text) => eitherMark(text) < 0)) return undefined;
  const texts = sample.table.rows.flatMap((row) => row.at(letters) || []);
  const negative = texts.filter((text) => /^[SW]/i.test(text)).length / texts.length;
  const sizes = sample.values(column).map((text) => eitherMark(text));
  const [least, spread] = [Math.min(...sizes), Math.max(...sizes) - Math.min(...sizes)];
  const isOtherMatter =
    named === undefined
      ? spread < least && negative < 1
      : spread < Math.min(least, CITY_DEGREES) && negative > 0.05 && negative < 0.95;
  return isOtherMatter ? undefined : letters;
}
