import { greatestItems } from '../../base/greatest.js';
import {
  DAY_OF_MONTH,
  HOUR_OF_DAY,
  KEPT_POSITIONS,
  OWN_COLUMNS,
  POSITION,
  WEEKDAY,
  type Examination,
} from '../../counts/value-tally.js';
import { deviance } from '../../statistics/expectation/likelihood.js';
import { isCalendar, startOfStep, type AxisSpec } from '../../time/axis.js';
import { DAY, WEEK } from '../../time/calendar.js';
import { hoursInWords, WEEKDAYS } from '../../time/shift.js';
import type { Behind, ReasonRecord } from '../record-types.js';
import { roundedCoordinate, sixDigits } from '../records.js';
import type { Findings } from '../tables/table.js';
import { askedAbout, type Asked } from './question.js';

const MOST_REASONS = 5;
/** A reason has so many events, this share of its finding's, and so many times its usual share. */
const LEAST = { events: 5, share: 0.2, ratio: 1.5 };
const BUSIEST_HOURS = 4;

/** What is behind each finding that was explained, or that lies mostly on one point. It gives the top areas their hours. */
export function findBehind(findings: Findings, examination?: Examination): Behind[] {
  const behind: Behind[] = [];
  if (examination) {
    const { byColumn, events } = examination.tallied;
    askedAbout(findings).forEach((asked, subject) => {
      const { finding, rank } = asked;
      const record = finding === 'top' ? findings.top?.records[rank - 1] : undefined;
      const hasClock = byColumn[events.length - 1][HOUR_OF_DAY].length > 1;
      if (record && hasClock) record.hours = busiestHours(byColumn[subject][HOUR_OF_DAY]);
      if (!asked.isExplained) return;
      const reasons = reasonsOf(asked, subject, examination, findings.spec.count.axis);
      behind.push({
        finding,
        rank,
        events: events[subject],
        point: topPoint(byColumn[subject][POSITION], events[subject]),
        reasons,
      });
    });
  }
  for (const { record, topPoint: point } of findings.flares?.listed ?? [])
    if (point && !behind.some(({ finding, rank }) => finding === 'flare' && rank === record.rank))
      behind.push({ finding: 'flare', rank: record.rank, events: record.observed, point, reasons: [] });
  return behind;
}

/** Undefined where it has too few of the events to be sure that the first reading kept it. */
function topPoint(counts: [string, number][], all: number): Behind['point'] {
  const points = counts.map(([text, events]) => {
    const [lon, lat] = text.split(',').map(Number);
    return { lon: roundedCoordinate(lon), lat: roundedCoordinate(lat), events };
  });
  const top = points.sort((a, b) => b.events - a.events || a.lon - b.lon || a.lat - b.lat).at(0);
  return top && top.events * (KEPT_POSITIONS + 1) > all ? top : undefined;
}

function busiestHours(counts: [string, number][]): string {
  const from = (first: number): number =>
    counts.reduce(
      (sum, [hour, events]) => sum + ((Number(hour) - first + 24) % 24 < BUSIEST_HOURS ? events : 0),
      0,
    );
  const [first] = greatestItems([...Array(24).keys()], 1, from);
  // Hours without any event are no part of them, such as those beyond a shift.
  const used = [...Array(BUSIEST_HOURS).keys()].filter((nth) =>
    counts.some(([hour]) => Number(hour) === (first + nth) % 24),
  );
  const [start = 0, end = BUSIEST_HOURS - 1] = [used.at(0), used.at(-1)];
  return hoursInWords((first + start) % 24, end - start + 1);
}

function reasonsOf(
  asked: Asked,
  subject: number,
  { tallied, names }: Examination,
  axis: AxisSpec,
): ReasonRecord[] {
  const { finding, rank } = asked;
  const everyRow = tallied.events.length - 1;
  const [own, all] = [tallied.events[subject], tallied.events[everyRow]];
  // A short flare's day or hour only says when it was.
  const seconds = finding === 'flare' ? secondsOf(asked, axis) : Infinity;
  const columns: [column: number, name: string, inWords: (text: string) => string][] = names.tallied.map(
    (name, nth) => [OWN_COLUMNS + nth, name, String],
  );
  if (seconds >= DAY) columns.push([HOUR_OF_DAY, 'hour', (hour) => hoursInWords(Number(hour), 1)]);
  // A month that is written as one of its days has no weekday.
  const hasDays = tallied.byColumn[everyRow][DAY_OF_MONTH].length > 1;
  if (hasDays && seconds >= 2 * WEEK) columns.push([WEEKDAY, 'weekday', (day) => WEEKDAYS[Number(day)]]);

  return columns
    .flatMap(([column, name, inWords]) => {
      const usual = new Map(tallied.byColumn[everyRow][column]);
      return tallied.byColumn[subject][column].flatMap(([text, events]) => {
        const everywhere = usual.get(text) ?? events;
        if (
          events < LEAST.events ||
          events < LEAST.share * own ||
          events * all < LEAST.ratio * everywhere * own
        )
          return [];
        const shares = { share: sixDigits(events / own), usual_share: sixDigits(everywhere / all) };
        return {
          g: halfG(events, own, everywhere, all),
          record: { finding, rank, column: name, value: inWords(text), events, ...shares },
        };
      });
    })
    .sort(
      (a, b) =>
        b.g - a.g ||
        Number(a.record.column > b.record.column) - Number(a.record.column < b.record.column) ||
        (a.record.value < b.record.value ? -1 : 1),
    )
    .slice(0, MOST_REASONS)
    .map(({ record }) => record);
}

function secondsOf({ first, last }: Asked, axis: AxisSpec): number {
  if (isCalendar(axis)) return startOfStep(axis, last + 1) - startOfStep(axis, first);
  return axis.kind === 'dayOfMonth' ? (last - first + 1) * DAY : Infinity;
}

/** Of the 2×2 table: in the finding or not, by having the value or not. */
function halfG(both: number, inside: number, having: number, all: number): number {
  return [
    [both, inside * having],
    [inside - both, inside * (all - having)],
    [having - both, (all - inside) * having],
    [all - inside - having + both, (all - inside) * (all - having)],
  ].reduce((sum, [count, product]) => sum + deviance(count, product / all), 0);
}
