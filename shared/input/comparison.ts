import { isNull, readAmount, readDecimal } from '../base/decimal.js';
import { dateOf, midnight, startOfDay } from '../time/calendar.js';
import { readClockColumn } from '../time/written-time.js';
import type { WrittenTime } from '../time/written-time.js';
import { isClock } from './columns/clock-columns.js';
import type { WhereColumn } from './columns/columns.js';

/** Negative, zero or positive as a field is below, at or above a value; NaN if they do not compare. */
export type Comparison = (text: string) => number;

const difference = (read: number, wanted: number): number => (Number.isFinite(read) ? read - wanted : NaN);

function startOfMonth(time: number): number {
  const { year, month } = dateOf(time);
  return midnight(year, month, 1);
}

/** As a number, a time of day, a date or text: the first that `value` is. A date stands for its whole day, month or year. */
export function comparisonWith(
  value: string,
  { decimalMark }: WhereColumn,
  timeOf: (text: string) => WrittenTime,
): Comparison {
  if (value === '') return (text) => (isNull(text) ? 0 : NaN);
  const number = value.includes(',') ? readAmount(value, decimalMark) : readDecimal(value, '.');
  // Longer identifiers differ in digits that a double does not keep.
  if (Number.isFinite(number) && !/^\d{16,}$/.test(value)) {
    const isYear = /^\d{4}$/.test(value);
    return (text) => {
      const amount = text === value ? number : readAmount(text, decimalMark);
      return difference(
        isYear && !Number.isFinite(amount) ? dateOf(timeOf(text).seconds).year : amount,
        number,
      );
    };
  }
  if (isClock(value)) {
    const clock = readClockColumn(value).seconds;
    return (text) => difference(readClockColumn(text).seconds, clock);
  }
  const { seconds, precision } = timeOf(value);
  if (Number.isFinite(seconds)) {
    const start = precision === 'month' ? startOfMonth : precision === 'day' ? startOfDay : Number;
    return (text) => difference(start(timeOf(text).seconds), seconds);
  }
  return (text) => (text === value ? 0 : isNull(text) ? NaN : text < value ? -1 : 1);
}
