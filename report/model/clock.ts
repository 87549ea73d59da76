import type { TimeData } from '../../shared/output/report/data.js';
import { startOfStep } from '../../shared/time/axis.js';
import { DAY, isoTime } from '../../shared/time/calendar.js';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

export interface Tick {
  frame: number;
  label: string;
}

/** Puts steps and frames into words. Times are as written, whatever the reader's zone. */
export class Clock {
  readonly frames: number;
  /** What a step is called. */
  readonly unit: 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year' | 'step';
  private readonly precision: 'year' | 'month' | 'day' | 'minute';

  constructor(readonly data: TimeData) {
    this.frames = data.events.length;
    const { names, cycle, steps } = data;
    if (Array.isArray(names)) {
      const hours = cycle ? (cycle === 'day' ? 24 : 168) / steps : steps > 1 && 24;
      this.unit = hours === 1 ? 'hour' : hours === 24 ? 'day' : 'step';
      this.precision = 'day';
    } else if (names.calendar.kind === 'months') {
      const { months, origin } = names.calendar;
      this.unit = months === 1 ? 'month' : months === 3 ? 'quarter' : months === 12 ? 'year' : 'step';
      const start = isoTime(origin);
      const isByYears = months % 12 === 0 && start.endsWith('-01-01T00:00:00');
      this.precision = isByYears ? 'year' : start.endsWith('-01T00:00:00') ? 'month' : 'day';
    } else {
      const { seconds, origin } = names.calendar;
      this.unit = seconds === DAY ? 'day' : seconds === 7 * DAY ? 'week' : seconds === 3600 ? 'hour' : 'step';
      this.precision = seconds % DAY === 0 && origin % DAY === 0 ? 'day' : 'minute';
    }
  }

  /** As "Thu 15 Jan 2009", "Fri 22:00" or "Jan 2018 – Mar 2018"; empty where there is no time. */
  stepName(step: number): string {
    const name = this.spanName(step, step);
    // The data may cover only one month of a quarter, or one day of a week.
    const isPart = this.isLong(step) && this.unit !== this.precision && !name.includes(' – ');
    return isPart ? `${name} (part of a ${this.unit})` : name;
  }

  private startName(step: number): string {
    const start = this.startOf(step);
    if (typeof start === 'string') return start;
    const weekday = this.unit === 'day' || this.unit === 'hour' ? `${WEEKDAYS[start.getUTCDay()]} ` : '';
    return weekday + this.shortName(start, true);
  }

  frameName(frame: number): string {
    const { stepsPerFrame, steps } = this.data;
    if (stepsPerFrame === 1) return this.stepName(frame);
    return this.spanName(frame * stepsPerFrame, Math.min(steps, (frame + 1) * stepsPerFrame) - 1);
  }

  frameOf(step: number): number {
    return Math.floor(step / this.data.stepsPerFrame);
  }

  get period(): string {
    const { cycle, steps, names } = this.data;
    if (cycle) return `A typical ${cycle}`;
    if (Array.isArray(names) && steps === 1 && names[0] !== '') return this.startName(0);
    const { dated } = this;
    return this.spanName(0, dated > 0 ? dated - 1 : steps - 1);
  }

  /** About `most` marks for an axis. A cycle's fall on its weekdays, or on round hours. */
  ticks(most: number): Tick[] {
    const { cycle, stepsPerFrame, steps } = this.data;
    const isByWeekday = cycle === 'week' && this.frames % 7 === 0;
    const marksPerDay = most >= 7 && this.frames % 14 === 0 ? 2 : 1;
    const strides = cycle === 'day' ? [1, 2, 3, 6, 12] : this.unit === 'day' ? [1, 2, 7, 14] : [];
    const least = Math.ceil(this.frames / most);
    const stride = isByWeekday
      ? this.frames / 7 / marksPerDay
      : (strides.find((each) => each >= least) ?? least);
    const [first, last] = [this.startOf(0), this.startOf(steps - 1)];
    const spansYears = first instanceof Date && last instanceof Date && (+last - +first) / 1000 > 300 * DAY;
    return Array.from({ length: Math.ceil(this.frames / stride) }, (_, index) => {
      const name = this.tickName(this.startOf(index * stride * stepsPerFrame), spansYears);
      return { frame: index * stride, label: isByWeekday ? name.split(' ')[index % marksPerDay] : name };
    });
  }

  /** The course's month has 31 steps, of which the last may have no date. */
  private get dated(): number {
    const { names } = this.data;
    return Array.isArray(names) ? names.filter((name) => /^\d{4}-/.test(name)).length : 0;
  }

  spanName(from: number, to: number): string {
    const [first, start] = [this.withinData(this.startOf(from)), this.startOf(to)];
    const isLong = this.isLong(to);
    const last = isLong ? this.withinData(new Date(+this.startOf(to + 1) - 1000)) : start;
    if (this.shortName(first, true) === this.shortName(last, true))
      return isLong ? this.shortName(first, true) : this.startName(from);
    return this.rangeName(first, last);
  }

  /** A day or an hour goes by its start. Any other step needs its end too. */
  private isLong(step: number): boolean {
    return this.startOf(step) instanceof Date && this.unit !== 'hour' && this.unit !== 'day';
  }

  private tickName(start: Date | string, withYear: boolean): string {
    const isQuarter = this.unit === 'quarter' && this.precision === 'month';
    if (!isQuarter || typeof start === 'string' || start.getUTCMonth() % 3 !== 0)
      return this.shortName(start, withYear);
    return `Q${start.getUTCMonth() / 3 + 1} ${start.getUTCFullYear()}`;
  }

  private withinData(time: Date | string): Date | string {
    const { covered } = this.data;
    if (!covered || typeof time === 'string') return time;
    return new Date(Math.min(Math.max(+time, 1000 * covered[0]), 1000 * (covered[1] - 1)));
  }

  private rangeName(first: Date | string, last: Date | string): string {
    const isOneYear =
      first instanceof Date && last instanceof Date && first.getUTCFullYear() === last.getUTCFullYear();
    return `${this.shortName(first, !isOneYear)} – ${this.shortName(last, true)}`;
  }

  private shortName(start: Date | string, withYear: boolean): string {
    if (typeof start === 'string') return start;
    const [month, year] = [MONTHS[start.getUTCMonth()], start.getUTCFullYear()];
    if (this.precision === 'year') return String(year);
    if (this.precision === 'month') return `${month} ${year}`;
    const time = this.precision === 'minute' ? `, ${start.toISOString().slice(11, 16)}` : '';
    return `${start.getUTCDate()} ${month}${withYear ? ` ${year}` : ''}${time}`;
  }

  /** A step that has no one start has only a name. */
  private startOf(step: number): Date | string {
    const { names } = this.data;
    if (!Array.isArray(names)) return new Date(1000 * startOfStep(names.calendar, names.first + step));
    if (!/^\d{4}-/.test(names[step])) return names[step];
    // One step for the whole period is named by both its ends.
    const [first, last] = names[step].split(' to ').map((date) => new Date(date));
    return last ? this.rangeName(first, last) : first;
  }
}
