import { DAY, midnight, startOfDay } from './calendar.js';

/** Turns instants into the clock time of a named zone. Intl is slow, so it is asked about twice a day of data. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly days = new Map<number, { before: number; changeAt: number; after: number }>();

  /** Throws a RangeError for an unknown name. */
  constructor(timeZone: string) {
    const numeric = 'numeric';
    const fields = { year: numeric, month: numeric, day: numeric, hour: numeric } as const;
    this.format = new Intl.DateTimeFormat('en-US', {
      ...fields,
      minute: numeric,
      second: numeric,
      hourCycle: 'h23',
      timeZone,
    });
  }

  clockTime(instant: number): number {
    const index = Math.floor(instant / DAY);
    let day = this.days.get(index);
    if (!day) this.days.set(index, (day = this.offsetsOfDay(startOfDay(instant))));
    return instant + (instant < day.changeAt ? day.before : day.after);
  }

  private offsetsOfDay(start: number): { before: number; changeAt: number; after: number } {
    let [low, high] = [start, start + DAY];
    const [before, after] = [this.offsetAt(low), this.offsetAt(high)];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.offsetAt(middle) === before) low = middle;
      else high = middle;
    }
    return { before, changeAt: high, after };
  }

  private offsetAt(instant: number): number {
    const parts = this.format.formatToParts(instant * 1000);
    const part = (type: string): number => Number(parts.find((each) => each.type === type)?.value);
    const clock = part('hour') * 3600 + part('minute') * 60 + part('second');
    return midnight(part('year'), part('month'), part('day')) + clock - instant;
  }
}
