import { startOfStep, stepAt, unfolded } from './axis.js';
import type { AxisSpec, CalendarSpec, CycleSpec, Span } from './axis.js';
import { DAY, dateOf, daysInMonth, isoDate, isoTime, midnight } from './calendar.js';
import { coverageOf, type SeenTimes } from './coverage.js';
import { WEEKDAYS } from './shift.js';
import { spanWithoutStrays } from './strays.js';

/** How time is divided, and which part of it is wanted. `to` is exclusive. */
export interface Period {
  axis: AxisSpec;
  from?: number;
  to?: number;
  dropsStrayDates: boolean;
}

/** The steps of the cube. Here they count from 0; results add 1. */
export interface Timeline {
  /** The axis's number for step 0. */
  first: number;
  length: number;
  /** For a cycle: how often each slot occurs in the period. Its last slot is next to its first. */
  occurrences?: number[];
  /** For each step, the share of it that the data cover. Absent where all are whole. */
  coverage?: number[];
  /** The data's days, within the steps. Only for steps on the calendar. */
  covered?: Span;
  /** As results write it: a date, a time, `Fri 22:00`, or nothing where the step has no one start. */
  start(step: number): string;
  /** For a sentence; empty only where there is no time. */
  label(step: number): string;
}

export const TIMELESS: Timeline = { first: 0, length: 1, start: () => '', label: () => '' };

export function timelineOf(period: Period, seen: SeenTimes, warnings: string[]): Timeline {
  const timeline = ofKind(period, seen, warnings);
  // Results ask for the same few starts in every row, and dates are slow to write.
  const starts = new Map<number, string>();
  const start = (step: number): string => {
    if (!starts.has(step)) starts.set(step, timeline.start(step));
    return starts.get(step) as string;
  };
  return { ...timeline, start };
}

function ofKind(period: Period, seen: SeenTimes, warnings: string[]): Timeline {
  const { axis } = period;
  switch (axis.kind) {
    case 'none':
      return TIMELESS;
    case 'whole':
      return wholePeriod(period, seen);
    case 'dayOfMonth':
      return daysOfMonth(seen, warnings);
    case 'cycle':
      return slotsOfCycle(axis, period, seen);
    default:
      return calendarSteps(axis, period, seen);
  }
}

function wholePeriod({ from, to }: Period, { earliest, latest }: SeenTimes): Timeline {
  const [first, last] = [from ?? earliest, from !== undefined && to !== undefined ? to - 1 : latest].map(
    isoDate,
  );
  return {
    first: 0,
    length: 1,
    start: () => first,
    label: () => (first === last ? first : `${first} to ${last}`),
  };
}

function daysOfMonth({ earliest, latest }: SeenTimes, warnings: string[]): Timeline {
  const { year, month } = dateOf(earliest);
  const isOneMonth = latest < midnight(year, month + 1, 1);
  if (!isOneMonth) {
    warnings.push(
      `The events run from ${isoDate(earliest)} to ${isoDate(latest)}, and the course preset adds up the same day ` +
        'of every month. Pass --step 1d to keep the dates apart.',
    );
  }
  const start = (step: number): string =>
    isOneMonth && step < daysInMonth(year, month) ? isoDate(midnight(year, month, step + 1)) : '';
  return { first: 0, length: 31, start, label: (step) => start(step) || `day ${step + 1}` };
}

/** `--to` closes a span that `--from` opens; alone it only drops rows. */
function spanOf(spec: CalendarSpec, { from, to }: Period, seen: SeenTimes): [number, number] {
  const end = from !== undefined && to !== undefined ? to - 1 : seen.latest;
  return [stepAt(spec, from ?? seen.earliest), stepAt(spec, end)];
}

function calendarSteps(spec: CalendarSpec, period: Period, seen: SeenTimes): Timeline {
  const [first, last] = period.dropsStrayDates
    ? spanWithoutStrays(spec, seen.eventsByStep)
    : spanOf(spec, period, seen);
  const isDaily = spec.origin % DAY === 0 && (spec.kind === 'months' || spec.seconds % DAY === 0);
  const start = (step: number): string => (isDaily ? isoDate : isoTime)(startOfStep(spec, first + step));
  return {
    first,
    length: last - first + 1,
    ...coverageOf(spec, [first, last], seen, period),
    start,
    label: (step) => start(step).replace('T', ' ').slice(0, 16),
  };
}

function slotsOfCycle(spec: CycleSpec, period: Period, seen: SeenTimes): Timeline {
  const length = spec.period / spec.seconds;
  const [first, last] = spanOf(unfolded(spec), period, seen);
  const occurrences = Array.from(
    { length },
    (_, slot) => Math.floor((last - slot) / length) - Math.floor((first - 1 - slot) / length),
  );
  // `--from` and `--to` may cut a step short.
  const { from, to } = period;
  const slotOf = (step: number): number => ((step % length) + length) % length;
  if (from !== undefined)
    occurrences[slotOf(first)] -= (from - startOfStep(unfolded(spec), first)) / spec.seconds;
  if (to !== undefined)
    occurrences[slotOf(last)] -= Math.max(0, startOfStep(unfolded(spec), last + 1) - to) / spec.seconds;
  const start = (slot: number): string => {
    const weekday = spec.period > DAY ? WEEKDAYS[Math.floor((slot * spec.seconds) / DAY)].slice(0, 3) : '';
    const clock = spec.seconds % DAY === 0 ? '' : isoTime(slot * spec.seconds).slice(11, 16);
    return `${weekday} ${clock}`.trim();
  };
  return { first: 0, length, occurrences, start, label: start };
}
