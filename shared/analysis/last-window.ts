import { sumOf } from '../base/sum.js';
import { counted } from '../base/text.js';
import { addAt, eventsByStep, seenByStep } from '../counts/by-step.js';
import { NO_COUNTS, type Counted } from '../counts/counts.js';
import { cutPeriod, type Restep } from '../counts/cut-period.js';
import type { Spec, CountSpec } from '../options/spec.js';
import type { Duration } from '../options/values.js';
import { isCalendar, stepAt, ticksOf, type CalendarSpec, type Span } from '../time/axis.js';
import { DAY, HOUR, isoDate, isoTime } from '../time/calendar.js';
import { lastPeriod } from '../time/last-period.js';
import type { ByStep } from '../time/strays.js';
import type { Period } from '../time/timeline.js';
import { rowsIn } from './rows.js';

/** The length of `last`, and the steps that are counted, from which its period is cut. */
function lastIn({
  count,
  analysis: { last: length },
}: Spec): { axis: CalendarSpec; length: Duration } | undefined {
  const axis = count.countedAxis ?? count.axis;
  return length && isCalendar(axis) ? { axis, length } : undefined;
}

/** The period of `last` as options, from a survey's events. */
export function periodOfLast(spec: Spec, eventsByHour: ByStep): { from: string; to: string } | undefined {
  const asked = lastIn(spec);
  if (!asked) return undefined;
  const byStep: ByStep = new Map();
  for (const [hour, events] of eventsByHour) addAt(byStep, stepAt(asked.axis, hour * HOUR), events);
  const [from, end] = lastPeriod(asked.axis, byStep, asked.length);
  const written = (time: number): string => (time % DAY === 0 ? isoDate(time) : isoTime(time));
  return { from: written(from), to: written(Math.min(end, spec.count.to ?? end)) };
}

/** Under `last` every step is counted, since only the sum shows where the period ends. This makes it a run with `from` and `to`. */
export function withinLast(all: Counted, spec: Spec, warnings: string[]): Counted & { period: Period } {
  const { count } = spec;
  const { counts } = all;
  const asked = lastIn(spec);
  const { kept: whole = NO_COUNTS } = counts;
  const seen = seenByStep(counts);
  // Zones may have events where the area has none.
  const ending = seen.size > 0 ? seen : eventsByStep(whole.outside);
  if (!asked || ending.size === 0) return { ...all, period: count };

  const { axis, length } = asked;
  const [from, end] = lastPeriod(axis, ending, length);
  const last = stepAt(axis, end - 1);
  const later = sumOf([...seen].flatMap(([step, events]) => (step > last ? events : [])));
  if (later > 0)
    warnings.push(
      `Dropped as stray dates: ${counted(later, count.hasCount ? 'event' : 'row')} after ${isoDate(end - 1)}, where --last ends.`,
    );

  return withinSpan(all, count, axis, [from, end]);
}

/** Keeps the steps of the `counted` axis that lie in a span, folded as the cube has them. */
export function stepsIn({ axis, countedAxis }: CountSpec, counted: CalendarSpec, [from, end]: Span): Restep {
  const [first, last] = [stepAt(counted, from), stepAt(counted, end - 1)];
  const folding = countedAxis && ticksOf(axis);
  return (step) => (step < first || step > last ? undefined : (folding?.stepOf(step) ?? step));
}

export function withinSpan(
  all: Counted,
  count: CountSpec,
  counted: CalendarSpec,
  [from, end]: Span,
): Counted & { period: Period } {
  const { counts, rows } = all;
  const { kept: whole = NO_COUNTS, filtered = NO_COUNTS } = counts;
  const restep = stepsIn(count, counted, [from, end]);
  const kept = cutPeriod(whole, restep);
  const to = Math.min(end, count.to ?? end);
  return {
    ...all,
    // A baseline's files have a period of their own.
    counts: { ...counts, kept, filtered: cutPeriod(filtered, restep) },
    rows: {
      ...rows,
      outsideTime: rows.outsideTime + rowsIn(whole) - rowsIn(kept),
      // Steps on the calendar must know that their last day is hidden by strays.
      latest: isCalendar(count.axis) ? rows.latest : Math.min(rows.latest, to - 1),
    },
    period: { axis: count.axis, from, to, dropsStrayDates: false },
  };
}
