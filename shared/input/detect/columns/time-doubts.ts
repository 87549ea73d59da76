import { eitherMark } from '../../../base/decimal.js';
import { quoted } from '../../../base/text.js';
import type { ReadSpec } from '../../../options/read-spec.js';
import { DAY, startOfDay } from '../../../time/calendar.js';
import { readDateParts } from '../../../time/date-parts.js';
import { readTime } from '../../../time/written-time.js';
import type { TimeColumns } from '../../events/time-layout.js';
import { hasBands } from './clock-columns.js';
import { phraseOf, relevanceOf } from './names.js';
import { datesInParts, isWholeDate } from './part-columns.js';
import type { Sample } from './sample.js';
import { argumentOf, candidatesIn, hintsOf, withLikelyClock } from './time-columns.js';
import { areSecondsOfDay, isWrittenTime } from './time-values.js';

/** A time that can be read may not be what the file means. Gives the one that is, or throws. `ownWidth` columns are the file's own. */
export function settleTime(
  sample: Sample,
  ownWidth: number,
  found: TimeColumns,
  spec: ReadSpec,
  warnings: string[],
): TimeColumns {
  const time =
    spec.time === undefined
      ? (finerTime(sample, found, spec) ?? timeOfEvent(sample, ownWidth, found, spec, warnings))
      : found;
  const problem = time.counts && problemOfCounts(sample, time, spec);
  if (problem) {
    const [value] = sample.values(time.column);
    throw sample.refusal(
      `numbers such as ${value} in ${quoted(sample.label(time.column))} ${problem}, or pass --time none.`,
    );
  }
  return hasBands(sample, time) ? { ...time, isBand: true } : time;
}

function problemOfCounts(sample: Sample, time: TimeColumns, spec: ReadSpec): string | undefined {
  const { column, counts = 1 } = time;
  if (counts === 'days') {
    return spec.time === undefined && areSecondsOfDay(sample, column) !== 'no'
      ? `may be seconds of the day, or a spreadsheet's days. Pass --time ${argumentOf(sample, time)} if they are days`
      : undefined;
  }
  const texts = [...new Set(sample.table.rows.map((row) => row[column] ?? ''))].filter(
    (text) => eitherMark(text) !== 0 && Number.isFinite(eitherMark(text)),
  );
  const numbers = texts.map((text) => eitherMark(text));
  const haveDigits = (most: number): boolean =>
    numbers.every((number) => Number(number.toPrecision(most)) === number);
  // A true time may be a round number too, but then it is a whole minute.
  const isRounded =
    haveDigits(4) || (haveDigits(7) && numbers.some((number) => (number / counts) % 60 !== 0));
  if (isRounded && (texts.length > 2 || texts.some((text) => /e/i.test(text))))
    return 'have lost their last digits, as when a spreadsheet has rounded them. Use the file as it was before';
  // Digits such as 2303011845 are seconds from 1970 too, but so many of those would not all be dates.
  const isShortDate = (text: string): boolean => /^\d{10}(?:\d\d)?$/.test(text) && isWrittenTime(`20${text}`);
  return texts.length >= 8 &&
    texts.every(isShortDate) &&
    numbers.some((number) => Math.abs(number - numbers[0]) >= 60)
    ? 'are YYMMDD and a clock. Write the year in full'
    : undefined;
}

const HAPPENED =
  /occur|ocorr|ocurr|hecho|\btat(?:zeit|datum|tag)|\b(?:occ|incident|crash|accident|collision|offen[cs]e|event)\b|pick ?up/;
const RECORDED = /creat|open|receiv|report|regist|enter|updat|clos/;
const PERIOD = /week|month|quarter|year|period|season/;

/** A record is made after its event, so a date that is never later than the chosen one, and often earlier, may be the event's. */
function timeOfEvent(
  sample: Sample,
  ownWidth: number,
  time: TimeColumns,
  { side }: ReadSpec,
  warnings: string[],
): TimeColumns {
  const wordsIn = ({ column }: TimeColumns): string => phraseOf(sample.name(column));
  const relevance = ({ column }: TimeColumns): number => relevanceOf(sample.name(column), side);
  const isOfEvent = (each: TimeColumns): boolean =>
    HAPPENED.test(wordsIn(each)) && !RECORDED.test(wordsIn(each));
  if (side !== 'start' || isOfEvent(time)) return time;
  const others = [
    ...candidatesIn(sample).filter((other) => !PERIOD.test(wordsIn(other))),
    ...datesInParts(sample, side).filter((parts) => isWholeDate(sample, parts)),
  ].filter((other) => other.column !== time.column && relevance(other) >= 0);
  const chosen = others.length > 0 ? daysOf(sample, time) : [];
  const isEarlier = (other: TimeColumns): boolean => {
    const leads = daysOf(sample, other)
      .map((day, row) => chosen[row] - day)
      .filter(Number.isFinite);
    const count = (sign: number): number => leads.filter((lead) => Math.sign(lead) === sign).length;
    // Years earlier it is another matter, such as the day that a meter was installed.
    if (leads.filter((lead) => lead > 366 * DAY).length > leads.length / 2) return false;
    // One day may be no more than two time zones.
    return count(1) > leads.length / 5 && count(-1) <= leads.length / 20 && leads.some((lead) => lead > DAY);
  };
  // A folder's values are not those of the rows beside them, so only its name can speak for it.
  const rivals = others.filter((other) =>
    Math.max(other.column, time.column) < ownWidth ? isEarlier(other) : relevance(time) < 0,
  );
  const rival = rivals.find(isOfEvent) ?? rivals.at(0);
  if (!rival) return time;
  const filled = (days: number[]): number => days.filter(Number.isFinite).length;
  if (isOfEvent(rival) && filled(daysOf(sample, rival)) >= 0.9 * filled(chosen))
    return withLikelyClock(sample, rival);
  const [own, other] = [time, rival].map(({ column }) => quoted(sample.label(column)));
  const flag = `--time ${argumentOf(sample, rival)}`;
  if (RECORDED.test(wordsIn(time)) || relevance(time) < 0) {
    throw sample.refusal(
      `${own} seems to say when a record was made. If ${other} says when the event happened, pass ${flag}. ` +
        `Otherwise pass --time ${argumentOf(sample, time)}.`,
    );
  }
  warnings.push(
    `${sample.inputName}: the time is that of ${own}. For that of ${other}, which is often earlier, pass ${flag}.`,
  );
  return time;
}

/** Beside a column that has only the month, the same dates may be in parts with their days. */
function finerTime(sample: Sample, time: TimeColumns, { side }: ReadSpec): TimeColumns | undefined {
  const parts = datesInParts(sample, side);
  if (parts.length === 0 || !hintsOf(sample, time).monthsOnly) return undefined;
  const months = daysOf(sample, time);
  const isInMonth = (day: number, row: number): boolean =>
    !(day < months[row] || day >= months[row] + 31 * DAY);
  return parts.find((each) => isWholeDate(sample, each) && daysOf(sample, each).every(isInMonth));
}

function daysOf(sample: Sample, time: TimeColumns): number[] {
  const { column, month, day, counts } = time;
  const { guess } = hintsOf(sample, time);
  return sample.table.rows.slice(0, 200).map((row) => {
    const text = row[column] ?? '';
    if (month !== undefined && day !== undefined)
      return readDateParts(text, row[month] ?? '', row[day] ?? '');
    return startOfDay(
      typeof counts === 'number' ? Number(text || NaN) / counts : readTime(text, guess).seconds,
    );
  });
}
