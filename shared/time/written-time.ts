import { isNull, MISSING, readDecimal, UNREADABLE } from '../base/decimal.js';
import { offsetOf } from './abbreviations.js';
import { DAY, fullYear, HOUR, isDate, midnight } from './calendar.js';
import { zoneNamed } from './timezone.js';

/** No date can prove that a year of two digits comes first, so only the user chooses 'ymd'. */
export type DateOrder = 'dmy' | 'mdy' | 'ymd';
/** Which order a date of three numbers with the year last fits. */
export type OrderFit = 'dmy' | 'mdy' | 'either';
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

export const MONTH_NAMES =
  'january february march april may june july august september october november december'.split(' ');

const CLOCK =
  /^(\d{1,2})(?:[:.](\d\d?)(?:[:.](\d\d?)(?:[.,]\d+)?)?)?\s*(?::?([ap])\.?m\.?)?\s*([a-z]{1,4})?\s*(?:([+-])(\d\d?):?(\d\d)?)?(?: UTC)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
/** Unix `date` and some APIs put the year after the clock. */
const YEAR_AFTER_CLOCK = /^([a-z]{3} +\d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/i;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d)(?::?(\d\d))?(?::?(\d\d))?(Z|[+-]\d{2,4})?)?$/;
/** No month is 19 or 20, so these are never the digits of COMPACT. As a number it has lost any leading zero. */
const COMPACT_YEAR_LAST = /^(\d\d?)(\d\d)((?:19|20)\d\d)(?=$|[T ])/;
const SHORT_YEAR_FIRST = /^\d\d(?=([-/. ])(?:\d\d?|[a-z]{3,9})\1\d\d?(?!\d)|\d{4}(?:$|[T ]))/i;
/** As in 2023年3月13日 20時43分59秒. */
const WITH_UNITS =
  /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일] ?(?:(\d\d?)[時时시] ?(?:(\d\d?)[分분] ?(?:(\d\d?)[秒초])?)?$)?/;
/** After a space, or in brackets as Java writes it. */
const NAMED_ZONE = /(?<=:\d\d\S*(?: [ap]m| [+-][\d:]+)?)(?: ([a-z]+\/[\w/+-]+)|\[([a-z][\w/+-]*)\])$/i;
const NULL_DATE = /^0000-00-00(?: 00:00:00)?$/;

/** Detection tries every column. These two settle most values, and spare a run the compiling of all other patterns. */
const USUAL_TIME = /^\d{4}-\d\d-\d\d[ T](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const NO_DATE = /^(?:[^a-z\d]|\D*$|\d{1,5}$|\d+\.\d+$)/i;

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
  const usual = USUAL_TIME.test(text) ? readUsualTime(text) : undefined;
  if (usual !== undefined) return { seconds: usual, precision: 'clock' };
  if (isNull(text) || NULL_DATE.test(text)) return { seconds: MISSING };
  if (NO_DATE.test(text)) return { seconds: UNREADABLE };
  const dated = text.replace(WEEKDAY, '').replace(YEAR_AFTER_CLOCK, '$1 $3 $2');
  const plain = order === 'ymd' ? withFullYear(dated) : dated;
  const time = readDate(withSeparators(plain), order, timezone);
  return time.seconds === UNREADABLE && !time.fits ? readRareTime(plain, order, timezone) : time;
}

function readUsualTime(text: string): number | undefined {
  const pair = (at: number): number => 10 * (text.charCodeAt(at) & 15) + (text.charCodeAt(at + 1) & 15);
  const [year, month, day] = [100 * pair(0) + pair(2), pair(5), pair(8)];
  return isDate(year, month, day)
    ? midnight(year, month, day) + pair(11) * HOUR + pair(14) * 60 + pair(17)
    : undefined;
}

/** For a date that starts with a year of two digits. */
export function withFullYear(text: string): string {
  return text.replace(SHORT_YEAR_FIRST, (year) => String(fullYear(Number(year))));
}

function readDate(plain: string, order: DateOrder, timezone?: string): WrittenTime {
  for (const pattern of DATES) {
    const parts = pattern.exec(plain)?.groups;
    if (parts) return assemble(parts, order, timezone);
  }
  return { seconds: UNREADABLE };
}

/** Tried last, so that the usual notations do not pay for these. */
function readRareTime(text: string, order: DateOrder, timezone?: string): WrittenTime {
  const spelt = (
    _: string,
    year: string,
    month: string,
    day: string,
    ...clock: (string | undefined)[]
  ): string => `${year}-${month}-${day} ${clock[0] ? `${clock[0]}:${clock[1] ?? 0}:${clock[2] ?? 0}` : ''}`;
  // Web pages and Intl write spaces that do not break.
  if (/[^\S ]/.test(text)) return readTime(text.replace(/\s+/g, ' '), order, timezone);
  if (COMPACT_YEAR_LAST.test(text))
    return readDate(text.replace(COMPACT_YEAR_LAST, '$1/$2/$3'), order, timezone);
  if (WITH_UNITS.test(text)) return readDate(text.replace(WITH_UNITS, spelt).trim(), order, timezone);
  const named = text.length < 100 ? NAMED_ZONE.exec(text) : null;
  const zone = named && zoneNamed(named[1] || named[2]);
  if (!zone) return { seconds: UNREADABLE };
  const time = readDate(text.slice(0, named.index), order, timezone);
  const needsOffset = Number.isFinite(time.seconds) && time.offset === undefined;
  return needsOffset ? { ...time, offset: zone.offsetOfClock(time.seconds) } : time;
}

/** What a clock column's digits are, if not a usual clock. A spreadsheet keeps 18:00 as the `fraction` 0.75. */
export type ClockDigits = 'hh' | 'hhmmss' | 'fraction' | 'worded';

/** As in 18h30, 18 h, 18:30 Uhr or 18.30 uur. */
export const WORDED_CLOCK = /^(\d\d?)(?: ?[hu] ?(\d\d)|(?:[:.](\d\d))? ?(?:h|hrs?|uhr|uur))$/i;

const BAND_END = String.raw`\d\d?(?:[:.]?\d\d(?: ?[ap]m)?| ?[ap]m)`;
/** A stretch of the day, as in 06:00-09:00, 0600 to 0859 or 6am–9am, perhaps after a date. */
export const BAND = new RegExp(`^((?:.* )?(${BAND_END})) ?(?:[-–~]|to) ?(${BAND_END})$`, 'i');

/** The time of day in a column of its own, where 930 and 0930 are half past nine. A date before it is passed over. */
export function readClockColumn(text: string, digits?: ClockDigits, timezone?: string): Clock {
  if (isNull(text)) return { seconds: MISSING };
  if (digits === 'fraction') {
    const part = readDecimal(text.replace(',', '.'), '.');
    // To the minute, as digits that were cut off must not put 18:00 in the hour before.
    return { seconds: part >= 0 && part < 1 ? 60 * Math.min(Math.round(part * 1440), 1439) : UNREADABLE };
  }
  const worded = digits === 'worded' && WORDED_CLOCK.exec(text);
  if (worded) return readClock(`${worded[1]}:${worded[2] || worded[3] || 0}`);
  const bare = (digits === 'hhmmss' ? /^(\d+)(?:[.,]\d+)?$/ : /^(\d+)(?:\.0)?$/).exec(text)?.[1];
  if (bare === undefined) return readClock(text.replace(/^\d+([-/.])\d+\1\d+[T ](?=\d+:)/, ''), timezone);
  const { length } = digits === 'hh' || digits === 'hhmmss' ? digits : 'hhmm';
  if (bare.length > length) return { seconds: UNREADABLE };
  if (digits === 'hh') return { seconds: Number(bare) <= 24 ? Number(bare) * HOUR : UNREADABLE };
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
  const isValid =
    seconds <= DAY && minute < 60 && second <= 60 && !(half && written > 12 && hour !== written);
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
  const year = parts.year?.length === 4 ? Number(parts.year) : fullYear(Number(parts.year));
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
  return { seconds, offset: clock.offset, guessedZone: clock.guessedZone, precision, fits };
}

function monthNumber(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** As `readTime`, but a date that fits only the other order is read in that. */
export function readFittingTime(text: string, order: DateOrder, timezone?: string): WrittenTime {
  const time = readTime(text, order, timezone);
  return time.fits && time.fits !== 'either' && time.fits !== order
    ? readTime(text, time.fits, timezone)
    : time;
}
