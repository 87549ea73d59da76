import { DAY, daysInMonth, HOUR, isDate, midnight } from '../../../time/calendar.js';
import { readDateParts, readMonth, readYear, wholeNumber } from '../../../time/date-parts.js';
import type { Clock } from '../../../time/written-time.js';
import { ByCode } from '../../formats/by-code.js';
import type { Fields } from '../fields.js';
import type { LocalTimes } from '../local-times.js';
import type { TimeColumns } from '../time-layout.js';

/* A time whose parts have columns of their own. Each has few texts, and each text is read once. */

export class DateParts {
  /** The days of the month that were seen, for as long as they could all be days of the week. */
  readonly days = new Set<number>();
  private readonly years = new ByCode(readYear);
  private readonly months = new ByCode(readMonth);
  private readonly daysOfMonth = new ByCode((text) => this.noted(wholeNumber(text)));

  constructor(
    private readonly columns: TimeColumns & { month: number },
    private couldBeWeekdays: boolean,
  ) {}

  read(fields: Fields, rows: number): void {
    const { column, month: monthColumn, day: dayColumn } = this.columns;
    const [year, month] = [fields.codes(column), fields.codes(monthColumn)];
    const day = dayColumn === undefined ? undefined : fields.codes(dayColumn);
    const [years, months, days] = [
      this.years.of(year),
      this.months.of(month),
      day && this.daysOfMonth.of(day),
    ];
    const { time, offset } = fields.batch.decoded;
    offset.fill(NaN, 0, rows);
    let latest = { year: NaN, month: NaN, start: NaN, days: 0 };
    for (let row = 0; row < rows; row++) {
      const y = years[year.codes[row]];
      const m = months[month.codes[row]];
      const d = day && days ? days[day.codes[row]] : 1;
      if ((y !== latest.year || m !== latest.month) && isDate(y, m, 1))
        latest = { year: y, month: m, start: midnight(y, m, 1), days: daysInMonth(y, m) };
      const isSound = y === latest.year && m === latest.month && d >= 1 && d <= latest.days;
      time[row] = isSound
        ? latest.start + (d - 1) * DAY
        : readDateParts(
            year.texts[year.codes[row]],
            month.texts[month.codes[row]],
            day?.texts[day.codes[row]],
          );
    }
  }

  private noted(day: number): number {
    // NaN is a missing day, and 99 an unknown one.
    if (this.couldBeWeekdays && day <= 31) {
      this.days.add(day);
      this.couldBeWeekdays = day <= 7;
    }
    return day;
  }
}

export class ClockParts {
  private readonly clocks: ByCode<Clock>;
  /** A minute that is unknown, often written as 99, leaves the hour, and no step is shorter. */
  private readonly minutes = new ByCode((text) => (wholeNumber(text) < 60 ? 60 * wholeNumber(text) : 0));
  private readonly halves = new ByCode((text) => (/^a/i.test(text) ? 0 : /^p/i.test(text) ? DAY / 2 : NaN));

  constructor(
    private readonly columns: TimeColumns & { clock: number },
    private readonly times: LocalTimes,
    readClock: (text: string) => Clock,
  ) {
    this.clocks = new ByCode(readClock);
  }

  read(fields: Fields, rows: number): void {
    const { columns } = this;
    const { clock, offset } = fields.batch.decoded;
    const hour = fields.codes(columns.clock);
    const clocks = this.clocks.of(hour);
    for (let row = 0; row < rows; row++) {
      const written = clocks[hour.codes[row]];
      clock[row] = written.seconds;
      if (written.offset !== undefined) offset[row] = this.times.offsetOf(written);
    }
    if (columns.minute !== undefined) {
      const minute = fields.codes(columns.minute);
      const seconds = this.minutes.of(minute);
      for (let row = 0; row < rows; row++) clock[row] += seconds[minute.codes[row]];
    }
    if (columns.half !== undefined) {
      const half = fields.codes(columns.half);
      const starts = this.halves.of(half);
      for (let row = 0; row < rows; row++) clock[row] = inHalf(clock[row], starts[half.codes[row]]);
    }
  }
}

/** An hour past 12 needs no AM or PM, and is left as it is. */
function inHalf(seconds: number, start: number): number {
  return seconds < 13 * HOUR && start >= 0 ? (seconds % (DAY / 2)) + start : seconds;
}
