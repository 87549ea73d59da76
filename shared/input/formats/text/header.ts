import { eitherMark, isAmount } from '../../../base/decimal.js';
import { median } from '../../../base/median.js';
import { isClock } from '../../detect/columns/clock-columns.js';
import { axisNameOf, best, namesAxes } from '../../detect/columns/names.js';
import { suggestsTime } from '../../detect/columns/time-names.js';
import { isWrittenTime } from '../../detect/columns/time-values.js';
import { isPoint, readPoint } from '../../events/point.js';

/** Tells a header from titles above it and from rows below it, all given as their fields. */

/** The rows that decide what an ordinary one looks like. They are taken from the end, away from any titles. */
export const TYPICAL_ROWS = 16;
const MOST_TITLES = 30;

export function isValue(field: string): boolean {
  // Split at the wrong delimiter, a field holds the right one several times.
  if (!/\d/.test(field) || /([;|]).*\1.*\1/.test(field.slice(0, 200))) return false;
  return isAmount(field) || isPoint(field) || isWrittenTime(field) || isClock(field);
}

const isAbsent = (field: string): boolean =>
  !/^-?\d[\d.: -]*$/.test(field) && readPoint(field).every(Number.isNaN);
const filled = (row: string[]): number => row.filter((field) => !isAbsent(field)).length;
const values = (row: string[]): number => row.filter(isValue).length;

/** The index of the first row of data, and whether the one before it is a header. */
export function findHeader(rows: string[][]): { hasHeader: boolean; firstRow: number } {
  const last = rows.slice(-TYPICAL_ROWS);
  const valueCounts = last.map(values);
  const typical = last.filter((_, at) => valueCounts[at] > 0);
  const [usualValues, usualFilled] = [median(valueCounts.filter(Boolean)), median(typical.map(filled))];
  const isWide = (row: string[]): boolean =>
    filled(row) >= Math.max(Math.min(2, usualFilled), usualFilled / 2, 1);
  const isData = (row: string[]): boolean =>
    isWide(row) && values(row) >= Math.max(Math.min(2, usualValues), usualValues / 2, 1);

  // Titles may hold dates and numbers, but not as many as a row does.
  for (const [index, row] of rows.slice(0, MOST_TITLES).entries()) {
    const isTitleOfTwo =
      index + 1 < rows.length && namesAxes(rows[index + 1]) && filled(rows[index + 1]) > filled(row);
    if (isWide(row) && namesAxes(row) && !isTitleOfTwo) return { hasHeader: true, firstRow: index + 1 };
    if (values(row) >= Math.max(1, usualValues)) break;
  }

  const firstData = rows.findIndex(isData);
  const candidates = (firstData < 0 ? rows : rows.slice(0, firstData)).filter(
    (row) => isWide(row) && 2 * values(row) < filled(row),
  );
  const header = best(candidates, (row) => [Number(values(row) === 0), filled(row)]).at(
    firstData < 0 ? 0 : -1,
  );
  // A header with a time in it is more likely a damaged first row.
  if (header && !header.some(isWrittenTime)) return { hasHeader: true, firstRow: rows.indexOf(header) + 1 };

  const width = median(typical.map(({ length }) => length));
  const couldBeData = (row: string[]): boolean =>
    (values(row) > 0 && isWide(row)) ||
    (row.length >= width && row.some((field) => isValue(field) || (field !== '' && isAbsent(field))));
  return { hasHeader: false, firstRow: Math.max(0, rows.findIndex(couldBeData)) };
}

/** R writes no name over its row names. The values say whether the unnamed column is the first or the last. */
export function alignedNames(names: string[], rows: string[][]): string[] {
  const sample = rows.slice(0, 50);
  if (!sample.every((row) => row.length === names.length + 1)) return names;
  const looksLikeDegrees = (field: string): boolean =>
    Math.abs(eitherMark(field)) <= 180 && /[.,]\d\d/.test(field);
  const fitsWith = (shift: number): number =>
    names.reduce((fits, name, column) => {
      const test = axisNameOf(name) ? looksLikeDegrees : suggestsTime(name) ? isWrittenTime : undefined;
      return fits + sample.filter((row) => test?.(row[column + shift])).length;
    }, 0);
  return fitsWith(1) > fitsWith(0) ? ['', ...names] : names;
}
