import { isNull, MISSING, UNREADABLE } from '../base/decimal.js';
import { offsetOf } from './abbreviations.js';
import { DAY, daysInMonth, HOUR, midnight } from './calendar.js';

export type DateOrder = 'dmy' | 'mdy';
/** Which order a date of three numbers with the year last fits. */
export type OrderFit = DateOrder | 'either';
export type OrderEvidence = Record<OrderFit, number>;

export interface Clock {
  seconds: number;
  /** Seconds ahead of UTC, where the time carries a zone. */
  offset?: number;
  /** The abbreviation whose meaning that offset only guesses. */
  guessedZone?: string;
}

export interface WrittenTime extends Clock {
  precision?: 'month' | 'day' | 'clock';
  /** Set even where the date is unreadable in the order asked for. */
  fits?: OrderFit;
}

const MONTH_NAMES =
  'january february march april may june july august september october november december'.split(' ');

const CLOCK =
  /^(\d{1,2})(?:[:.](\d\d?)(?:[:.](\d\d?)(?:[.,]\d+)?)?)?\s*(?:([ap])\.?m\.?)?\s*([a-z]{1,4})?\s*(?:([+-])(\d\d?):?(\d\d)?)?(?: UTC)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
/** Unix `date` and some APIs put the year after the clock. */
const YEAR_AFTER_CLOCK = /^([a-z]{3} +\d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/i;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d)(?::?(\d\d))?(?::?(\d\d))?(Z|[+-]\d{2,4})?)?$/;
const NULL_DATE = /^0000-00-00(?: 00:00:00)?$/;

const TAIL = String.raw`(?:(?:T|:|,?\s+(?:at\s+)?)(?<clock>\d.*))?$`;
const withClock = (date: string): RegExp => new RegExp(`^${date}${TAIL}`, 'i');
const DATES = [
  withClock(String.raw`(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)`),
  withClock(String.raw`(?<first>\d\d?)([-/.]) ?(?<second>\d\d?)\2 ?(?<year>\d{4}|\d\d)`),
  /^(?<year>\d{4})(?:[-/](?<month>\d\d?)|[-/ ](?<name>[a-z]{3,9}))$/i,
  /^(?:(?<month>\d\d?)[-/]|(?<name>[a-z]{3,9})\.?[-/ ])(?<year>\d{4})$/i,
  /^(?<name>[a-z]{3})-(?<year>\d\d)$/i,
  withClock(
    String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?<name>[a-z]{3,9})\.?,?[-/ ]?(?<year>\d{4}|\d\d)`,
  ),
  withClock(String.raw`(?<name>[a-z]{3,9})\.?[-/ ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-/, ]+(?<year>\d{4}|\d\d)`),
  withClock(String.raw`(?<year>\d{4})[-/ ](?<name>[a-z]{3,9})[-/ ](?<day>\d\d?)`),
];

export function noEvidence(): OrderEvidence {
  return { dmy: 0, mdy: 0, either: 0 };
}

/**
 * A date with or without a clock. Fractions of a second are dropped; `seconds` may be MISSING or UNREADABLE.
 * `timezone` settles what an abbreviation such as CST means.
 */
export function readTime(text: string, order: DateOrder, timezone?: string): WrittenTime {
  if (isNull(text) || NULL_DATE.test(text)) return { seconds: MISSING };
  const plain = withSeparators(text.replace(WEEKDAY, '').replace(YEAR_AFTER_CLOCK, '$1 $3 $2'));
  for (const pattern of DATES) {
    const parts = pattern.exec(plain)?.groups;
    if (parts) return assemble(parts, order, timezone);
  }
  return { seconds: UNREADABLE };
}

/** What bare digits are in a clock column, where they are not hours and minutes. */
export type ClockDigits = 'hh' | 'hhmmss';

/** The time of day in a column of its own, where 930 and 0930 are half past nine. A date before it is passed over. */
export function readClockColumn(text: string, digits?: ClockDigits, timezone?: string): Clock {
  if (isNull(text)) return { seconds: MISSING };
  const bare = /^(\d+)(?:\.0)?$/.exec(text)?.[1];
  if (bare === undefined) return readClock(text.replace(/^\d+([-/.])\d+\1\d+[T ](?=\d+:)/, ''), timezone);
  const { length } = digits ?? 'hhmm';
  if (bare.length > length) return { seconds: UNREADABLE };
  return readClock(bare.padStart(length, '0').replace(/\d\d(?=\d)/g, '$&:'));
}

function readClock(text: string, timezone?: string): Clock {
  const match: (string | undefined)[] = CLOCK.exec(text) ?? [];
  const [, hourText, minuteText, secondText, half, zone, sign, zoneHours, zoneMinutes] = match;
  const [written, minute, second] = [Number(hourText), Number(minuteText ?? 0), Number(secondText ?? 0)];
  const hour = half ? (written % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : written;
  // A leap second belongs to the minute that it ends.
  const seconds = hour * HOUR + minute * 60 + Math.min(second, 59);
  // An offset says all, so the abbreviation before it is only its name, or UTC.
  const named = offsetOf(zone?.toUpperCase() ?? 'UTC', timezone);
  const [aheadHours, aheadMinutes] = [Number(zoneHours ?? 0), Number(zoneMinutes ?? 0)];
  const isValid = seconds <= DAY && minute < 60 && second <= 60 && !(half && written > 12);
  if (!isValid || named === undefined || aheadHours > 23 || aheadMinutes > 59) return { seconds: UNREADABLE };
  if (!zone && !sign) return { seconds };
  if (sign)
    return { seconds, offset: (sign === '-' ? -1 : 1) * (aheadHours * HOUR + aheadMinutes * 60) || 0 };
  return { seconds, offset: named.offset, guessedZone: named.isGuess ? zone?.toUpperCase() : undefined };
}

function withSeparators(text: string): string {
  const match = COMPACT.exec(text);
  if (!match) return text;
  const [, year, month, day, hour = '', minute = '00', second = '00', zone = ''] = match;
  return `${year}-${month}-${day}${hour && ` ${hour}:${minute}:${second}${zone}`}`;
}

function assemble(
  parts: Record<string, string | undefined>,
  order: DateOrder,
  timezone?: string,
): WrittenTime {
  const year = fullYear(parts.year ?? '');
  const clock: Clock = parts.clock === undefined ? { seconds: 0 } : readClock(parts.clock, timezone);
  let month = parts.name ? monthNumber(parts.name) : Number(parts.month);
  let day = Number(parts.day ?? 1);
  let fits: OrderFit | undefined;
  if (parts.first !== undefined) {
    const [first, second] = [Number(parts.first), Number(parts.second)];
    [day, month] = order === 'dmy' ? [first, second] : [second, first];
    const [asDmy, asMdy] = [isDate(year, second, first), isDate(year, first, second)];
    if (asDmy !== asMdy) fits = asDmy ? 'dmy' : 'mdy';
    else if (asDmy && first !== second) fits = 'either';
  }
  if (clock.seconds === UNREADABLE) return { seconds: UNREADABLE };
  const seconds = isDate(year, month, day) ? midnight(year, month, day) + clock.seconds : UNREADABLE;
  const precision = parts.clock ? 'clock' : (parts.day ?? parts.first) ? 'day' : 'month';
  return { ...clock, seconds, precision, fits };
}

/** Two digits mean 1969 to 2068, as in POSIX. */
function fullYear(text: string): number {
  const year = Number(text);
  return text.length === 4 ? year : year + (year < 69 ? 2000 : 1900);
}

function monthNumber(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function isDate(year: number, month: number, day: number): boolean {
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
}

/** As `readTime`, but a date that fits only the other order is read in that. */
export function readFittingTime(text: string, order: DateOrder, timezone?: string): WrittenTime {
  const time = readTime(text, order, timezone);
  return time.fits && time.fits !== 'either' && time.fits !== order
    ? readTime(text, time.fits, timezone)
    : time;
}
