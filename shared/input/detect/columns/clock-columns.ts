import { eitherMark } from '../../../base/decimal.js';
import { HOUR } from '../../../time/calendar.js';
import { wholeNumber } from '../../../time/date-parts.js';
import { BAND, readClockColumn, WORDED_CLOCK, type ClockDigits } from '../../../time/written-time.js';
import type { TimeColumns } from '../../events/time-layout.js';
import { best, phraseOf, relevanceOf } from './names.js';
import type { Sample } from './sample.js';
import { clockSubjectOf, namesHalfOfDay, subjectOf, timeSubjectOf } from './time-names.js';

/** The time of day, in a column apart from its date. */

const HOUR_WORD = /\b(?:hour|hr|stunde|heure|hora)\b/;

/** Databases without a type for it write a time of day on their day zero, 30 or 31 December 1899. */
const DAY_ZERO = /^(?:1899-12-3[01]|12\/3[01]\/1899|3[01][./]12[./]1899)[T ]/;

export function isClock(text: string): boolean {
  const clock = text.replace(DAY_ZERO, '').replace(BAND, '$1');
  // With any other date before it, as in 15.01.2015 19:05, it is a whole time.
  return (
    /^\d\d?(?::|\.(?!\d+\.\d+[T ]\d)| ?[ap])/i.test(clock) &&
    /:|m$/i.test(clock) &&
    Number.isFinite(readClockColumn(clock).seconds)
  );
}

/** A code such as 99999 must not make 00:18:30 of every 1830. */
function hasSeconds(text: string): boolean {
  return /^(?:[01]?\d|2[0-4])[0-5]\d[0-5]\d(?:[.,]\d+)?$/.test(text);
}

const hasMinutes = (text: string): boolean => /^[0-2]?\d[0-5]\d$/.test(text);

/** Among all sampled rows. In a file that is sorted by time of day, the first values are all short. */
function isCommon({ table: { rows } }: Sample, column: number, test: (value: string) => boolean): boolean {
  return rows.filter((row) => test(row[column] ?? '')).length > rows.length / 20;
}

/** What bare digits mean in this column, if not hours and minutes. */
export function clockDigitsOf(sample: Sample, column: number): ClockDigits | undefined {
  const values = sample.values(column);
  if (values.some(hasSeconds) || isCommon(sample, column, hasSeconds)) return 'hhmmss';
  if (sample.mostly(column, (value) => WORDED_CLOCK.test(value))) return 'worded';
  if (values.some((value) => /^0[.,]\d{4}/.test(value)) && values.every((value) => eitherMark(value) < 1))
    return 'fraction';
  const name = sample.name(column);
  const isHour =
    HOUR_WORD.test(phraseOf(name)) ||
    (subjectOf(name, 'hour') !== undefined && subjectOf(name, 'clock') === undefined);
  const isShort = values.every((value) => /^\d\d?(?:\.0)?$/.test(value));
  return isHour && isShort && !isCommon(sample, column, hasMinutes) ? 'hh' : undefined;
}

/** An offset such as -05:00 follows any time, but each band has an end of its own. */
export function hasBands(sample: Sample, { column, clock = column }: TimeColumns): boolean {
  if (!sample.mostly(clock, (value) => BAND.test(value))) return false;
  const bands = sample.table.rows.map((row) => BAND.exec(row[clock] ?? '')).filter((band) => band !== null);
  const [starts, ends] = [2, 3].map((part) => new Set(bands.map((band) => band[part])));
  const couldBeOffsets = bands.every(([text]) => /:\d\d-(?:0[1-9]|1[0-2]):?[03]0$/.test(text));
  const runsForward = bands.some(([, , start, end]) => parseInt(start) < parseInt(end));
  // Beside its date, a single one is more likely a midnight with its offset.
  return (
    !couldBeOffsets || (runsForward && starts.size <= ends.size && (starts.size > 1 || clock !== column))
  );
}

/** The clock that plainly belongs to a date. */
export function clockFor(sample: Sample, dateColumn: number): number | undefined {
  const subject = timeSubjectOf(sample.name(dateColumn));
  const isInDigits = (column: number): boolean => {
    const [values, digits] = [sample.values(column), clockDigitsOf(sample, column)];
    // Durations are written in these ways too, so they are only a likely clock.
    if (digits === 'fraction' || digits === 'worded') return false;
    const isNamed = digits === 'hh' || /time|tm\b|zeit|hora/i.test(sample.name(column));
    const readable = values.filter((value) => Number.isFinite(readClockColumn(value, digits).seconds));
    return isNamed && readable.length === values.length && values.some((value) => digits ?? value.length > 2);
  };
  const clocks = sample.columns.filter((column) => {
    if (column === dateColumn) return false;
    if (!sample.table.names) return column === dateColumn + 1 && sample.mostly(column, isClock);
    const other = timeSubjectOf(sample.name(column));
    if (other === subject) return sample.mostly(column, isClock) || isInDigits(column);
    const isGeneric =
      (other === '' && sample.name(column) !== '') || /^(?:ofday|start|local|utc)$/.test(other);
    return (isGeneric || (subject.length > 3 && other.startsWith(subject))) && sample.mostly(column, isClock);
  });
  return best(clocks, (column) => [
    Number(timeSubjectOf(sample.name(column)) === subject),
    Number(sample.mostly(column, isClock)),
  ]).at(0);
}

type ClockColumns = Pick<TimeColumns, 'clock' | 'minute' | 'half' | 'clockDigits' | 'isClockLikely'>;

/** A clock, or an hour, that is named for the same `subject` as a date, or for none. `taken` are the date's columns. */
export function likelyClockFor(sample: Sample, subject: string, taken: number[]): ClockColumns {
  const subjectAt = (column: number): string | undefined => clockSubjectOf(sample.name(column));
  const clocks = sample.columns.filter((column) => {
    const own = subjectAt(column);
    if (own === undefined || taken.includes(column)) return false;
    // Beside a bare `date`, `crash_time` is its clock and `response_time` is not.
    const isOfEvent = subject === '' && relevanceOf(sample.name(column), 'start') > 2;
    if (sample.mostly(column, isClock)) return own === subject || own === '' || isOfEvent;
    return (own === subject || own === '') && isClockInDigits(sample, column);
  });
  const clock = best(clocks, (column) => [
    Number(subjectAt(column) === subject),
    Number(clockDigitsOf(sample, column) !== 'hh'),
  ]).at(0);
  return clock === undefined ? {} : { ...clockAt(sample, clock, taken), isClockLikely: true };
}

/** With the minutes that go with an hour, and its AM or PM. */
export function clockAt(sample: Sample, clock: number, taken: number[]): ClockColumns {
  const clockDigits = clockDigitsOf(sample, clock);
  const isMinute = (column: number): boolean =>
    !taken.includes(column) &&
    subjectOf(sample.name(column), 'minute') === (subjectOf(sample.name(clock), 'hour') ?? '') &&
    sample.mostly(column, (value) => wholeNumber(value) < 60);
  const minute = clockDigits === 'hh' ? sample.columns.find(isMinute) : undefined;
  return { clock, clockDigits, minute, half: halfFor(sample, clock, clockDigits) };
}

/** A and P alone may as well be codes for anything. */
export function isHalfOfDay(sample: Sample, column: number): boolean {
  const half = namesHalfOfDay(sample.name(column)) ? /^[ap](?:\.? ?m\.?)?$/i : /^[ap]\.? ?m\.?$/i;
  return sample.mostly(column, (value) => half.test(value));
}

/** The column of AM and PM that a clock of twelve hours lacks: the next, or else the last before it. */
export function halfFor(sample: Sample, clock: number, digits?: ClockDigits): number | undefined {
  const halves = sample.columns.filter((column) => isHalfOfDay(sample, column));
  if (halves.length === 0 || sample.mostly(clock, (value) => /[ap]\.?m/i.test(value))) return undefined;
  const clocks = sample.table.rows.map((row) => readClockColumn(row[clock] ?? '', digits).seconds);
  const late = clocks.filter((seconds) => Number.isFinite(seconds) && seconds >= 13 * HOUR);
  return late.length > clocks.length / 20
    ? undefined
    : (halves.find((half) => half > clock) ?? halves.at(-1));
}

/** A few may be a code for an unknown time, such as 99. Amounts and seconds of the day fail far more often. */
function isClockInDigits(sample: Sample, column: number): boolean {
  const [values, digits] = [sample.values(column), clockDigitsOf(sample, column)];
  const readable = values.filter((value) =>
    Number.isFinite(readClockColumn(value.replace(BAND, '$1'), digits).seconds),
  );
  const isLongEnough =
    digits !== undefined ||
    isCommon(sample, column, hasMinutes) ||
    values.some((value) => /^\d{3}|^\d\d?\.\d\d\./.test(value));
  return isLongEnough && readable.length > (digits === 'hh' ? 0.5 : 0.9) * values.length;
}
