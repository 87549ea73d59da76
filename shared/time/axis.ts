import { DAY, dateOf, daysInMonth, FIRST_MONDAY, midnight, startOfDay } from './calendar.js';

/** Steps that follow each other on the calendar. Step 0 starts at `origin`. */
export type CalendarSpec =
  { kind: 'fixed'; origin: number; seconds: number } | { kind: 'months'; origin: number; months: number };

export interface CycleSpec {
  kind: 'cycle';
  period: number;
  seconds: number;
}

/** `whole` makes the period one step, and `none` is for events without a time. */
export type AxisSpec =
  CalendarSpec | CycleSpec | { kind: 'dayOfMonth' } | { kind: 'whole' } | { kind: 'none' };

/** Times from the first up to, but not including, the second. */
export type Span = [from: number, to: number];

/** Stretches of equal length, none of which crosses from one step to another. A time's is found by dividing. */
export interface Ticks {
  origin: number;
  seconds: number;
  stepOf(tick: number): number;
}

export function isCalendar(spec: AxisSpec): spec is CalendarSpec {
  return spec.kind === 'fixed' || spec.kind === 'months';
}

export function startOfStep(spec: CalendarSpec, step: number): number {
  if (spec.kind === 'fixed') return spec.origin + step * spec.seconds;
  const { year, month, day } = dateOf(spec.origin);
  const later = month + step * spec.months;
  return (
    midnight(year, later, Math.min(day, daysInMonth(year, later))) + spec.origin - startOfDay(spec.origin)
  );
}

export function stepAt(spec: CalendarSpec, time: number): number {
  if (spec.kind === 'fixed') return Math.floor((time - spec.origin) / spec.seconds);
  const [start, date] = [dateOf(spec.origin), dateOf(time)];
  const step = Math.floor((12 * (date.year - start.year) + date.month - start.month) / spec.months);
  return time < startOfStep(spec, step) ? step - 1 : step;
}

/** The calendar steps that a cycle folds: step k falls on slot k modulo the number of slots. */
export function unfolded({ seconds }: CycleSpec): CalendarSpec {
  return { kind: 'fixed', origin: FIRST_MONDAY, seconds };
}

export function ticksOf(spec: AxisSpec): Ticks {
  switch (spec.kind) {
    case 'none':
    case 'whole':
      return { origin: 0, seconds: DAY, stepOf: () => 0 };
    case 'fixed':
      return { origin: spec.origin, seconds: spec.seconds, stepOf: (tick) => tick };
    case 'cycle': {
      const slots = spec.period / spec.seconds;
      return {
        origin: FIRST_MONDAY,
        seconds: spec.seconds,
        stepOf: (tick) => ((tick % slots) + slots) % slots,
      };
    }
    case 'months':
      return days(spec.origin - startOfDay(spec.origin), (time) => stepAt(spec, time));
    case 'dayOfMonth':
      return days(0, (time) => dateOf(time).day - 1);
  }
}

export function tickAt({ origin, seconds }: Ticks, time: number): number {
  return Math.floor((time - origin) / seconds) | 0;
}

/** The calendar is slow, so it is asked once for each day. */
function days(origin: number, stepOfTime: (time: number) => number): Ticks {
  const steps = new Map<number, number>();
  const stepOf = (day: number): number => {
    let step = steps.get(day);
    if (step === undefined) steps.set(day, (step = stepOfTime(origin + day * DAY)));
    return step;
  };
  return { origin, seconds: DAY, stepOf };
}
