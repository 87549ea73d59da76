import type { Side } from '../../../options/presets.js';
import { readMonth, readYear, wholeNumber } from '../../../time/date-parts.js';
import type { TimeColumns } from '../../events/time-layout.js';
import { likelyClockFor } from './clock-columns.js';
import { best, phraseOf, relevanceOf } from './names.js';
import type { Sample } from './sample.js';
import { subjectOf } from './time-names.js';

/** A date whose year, month and day have a column each. */

export const IS_PART = {
  year: (value: string): boolean => readYear(value) < 3000,
  month: (value: string): boolean => readMonth(value) > 0,
  day: (value: string): boolean => wholeNumber(value) >= 1 && wholeNumber(value) <= 31,
};

/** The dates in parts whose names best fit the event, with a day or without. */
export function datesInParts(sample: Sample, side: Side): TimeColumns[] {
  const columnsWith = (part: keyof typeof IS_PART, subject?: string): number[] =>
    sample.columns.filter((column) => {
      const own = subjectOf(sample.name(column), part);
      return own !== undefined && own === (subject ?? own) && sample.mostly(column, IS_PART[part]);
    });
  const relevance = ({ column }: TimeColumns): number => relevanceOf(sample.name(column), side);
  const dates = columnsWith('year').flatMap((column): TimeColumns[] => {
    const subject = subjectOf(sample.name(column), 'year') ?? '';
    const month = columnsWith('month', subject).at(0);
    if (month === undefined) return [];
    const days = [...columnsWith('day', subject), ...columnsWith('day', '')];
    const day = days.find((each) => !isWeekday(sample, each, month));
    if (day === undefined) return [{ column, month }];
    return [{ column, month, day, ...likelyClockFor(sample, subject, [column, month, day]) }];
  });
  // Below that is bookkeeping, such as a date of birth.
  return best(
    dates.filter((date) => relevance(date) >= -2),
    (date) => [relevance(date), Number(date.day !== undefined)],
  );
}

/** Whether these parts can be taken without asking. A short year may be of another era. */
export function isWholeDate(sample: Sample, { column, day }: TimeColumns): boolean {
  return day !== undefined && sample.mostly(column, (value) => wholeNumber(value) >= 1000);
}

/** Not if its name says that they are of the month, or another column has those of the week. */
export function mayNameWeekdays(sample: Sample, day: number): boolean {
  const wordsAt = (column: number): string => phraseOf(sample.name(column));
  const namesWeekday = (column: number): boolean =>
    column !== day &&
    /week ?day|day (?:of )?(?:the )?week|\bdow\b|wochentag|weekdag|(?:dia|jour|giorno).*(?:sema|settim)/.test(
      wordsAt(column),
    );
  return !/month|\bdd\b/.test(wordsAt(day)) && !sample.columns.some(namesWeekday);
}

/** Days that stop at 7 while the months go on are those of the week. A folder's months have too few rows to tell. */
function isWeekday(sample: Sample, day: number, month: number): boolean {
  const dates = sample.table.rows
    .map((row) => [wholeNumber(row[day] ?? ''), readMonth(row[month] ?? '')])
    .filter((parts) => parts.every(Number.isFinite));
  const [days, months] = [0, 1].map((part) => new Set(dates.map((parts) => parts[part])));
  return dates.length > 24 && months.size > 1 && days.size >= 5 && Math.max(...days) <= 7;
}
