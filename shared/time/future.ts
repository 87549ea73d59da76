import { InputError } from '../base/errors.js';
import { isCalendar, startOfStep } from './axis.js';
import { DAY, isoDate } from './calendar.js';
import type { Period, Timeline } from './timeline.js';

/** Clocks are written in any zone, and some run fast. */
const GRACE = 2 * DAY;
const YEAR = 366 * DAY;

/**
 * Forecasts are events too, so the future gets a note. But short years beyond the next are of the last century, and full
 * ones centuries ahead are of another era, which stops the run. No table depends on `now`.
 */
export function futureDates(
  { axis, to }: Period,
  timeline: Timeline,
  { latest: latestSeen, now, hasShortYears }: { latest: number; now: number; hasShortYears?: boolean },
): string[] {
  if (axis.kind === 'none') return [];
  // Stray dates lie past the last step, and have a warning of their own.
  const end = isCalendar(axis) ? startOfStep(axis, timeline.first + timeline.length) : Infinity;
  const latest = Math.min(latestSeen, end - 1);
  if (!(latest > now + GRACE)) return [];
  const finding = `Some dates are in the future, up to ${isoDate(latest)}.`;
  const yearsMatter = axis.kind !== 'whole' && axis.kind !== 'dayOfMonth';
  if (!yearsMatter || to !== undefined || latest < now + (hasShortYears ? 1 : 200) * YEAR) return [finding];
  const cause = hasShortYears ? 'Two digits are taken for 1950 to 2049' : 'Years are taken as Gregorian';
  throw new InputError(
    `${finding} ${cause}, so write others as Gregorian years in full. If the dates are right, pass --to ${isoDate(latest + DAY)}. ` +
      'An earlier --to leaves them out.',
  );
}
