import { readDecimal, UNREADABLE } from '../../../base/decimal.js';
import { MAX_BATCH_ROWS } from '../../../base/kernel-constants.js';
import type { Span } from '../../../time/axis.js';
import { DAY, EARLIEST_TIME, HOUR, LATEST_TIME, startOfDay } from '../../../time/calendar.js';
import { BAND, noEvidence, readClockColumn, readTime, type Clock } from '../../../time/written-time.js';
import { everyRow, type Decoded } from '../../formats/column-batch.js';
import type { EventsReport } from '../chunk.js';
import type { Fields } from '../fields.js';
import { ownDateColumn, type Layout } from '../layout.js';
import { ShortDateTally } from '../short-dates.js';
import { swappedBack, SwapTally } from '../swapped-dates.js';
import { columnsOfTime, type TimeColumns } from '../time-layout.js';
import type { Draft, Reading, RoleReader } from './role.js';
import { ClockParts, DateParts } from './time-parts.js';

/** Spreadsheets count days from 30 December 1899, or from 1 January 1904. */
const SPREADSHEET_DAYS_BEFORE_1970 = { usual: 25_569, from1904: 24_107 };

/** Reads each row's time, in whichever columns it is. The scanner's kernel must agree with it. */
export class TimeReader implements RoleReader {
  private readonly dates = noEvidence();
  private readonly dateParts?: DateParts;
  private readonly clockParts?: ClockParts;
  private readonly shortDates = new ShortDateTally();
  private readonly swaps = new SwapTally();
  private clocks?: Span;
  /** Whether all of it is in the names of folders, so that one row stands for a batch. */
  private readonly isConstant: boolean;
  /** Whether no shortcut applies: it is in parts or in bands, or a folder's name has some of it. */
  private readonly isInParts: boolean;
  /** Only where there is more to do than to decode one column. */
  private readonly finished?: Float64Array;

  constructor(
    private readonly columns: TimeColumns,
    private readonly layout: Layout,
    private readonly reading: Reading,
  ) {
    const { month, day, clock, minute, half, clockDigits, counts, isBand } = columns;
    const isFixed = (column: number): boolean => layout.fixed?.[column] !== undefined;
    this.isConstant = columnsOfTime(columns).every(isFixed);
    this.isInParts =
      (month ?? minute ?? half) !== undefined ||
      clockDigits === 'fraction' ||
      isBand === true ||
      columnsOfTime(columns).some(isFixed);
    if (month !== undefined)
      this.dateParts = new DateParts({ ...columns, month }, day !== undefined && !isFixed(day));
    if (clock !== undefined && this.isInParts)
      this.clockParts = new ClockParts({ ...columns, clock }, reading.times, (text) => this.clockOf(text));
    if (counts || clock !== undefined || reading.chunk.timezone)
      this.finished = new Float64Array(MAX_BATCH_ROWS);
  }

  read(fields: Fields, events: Draft): void {
    const { column, clock, counts } = this.columns;
    const { layout, finished, isConstant } = this;
    const { dateOrder, swappedColumn, needsClock } = this.reading.chunk;
    const { decoded, length } = fields.batch;
    const rows = isConstant ? 1 : length;
    const shortcuts = this.isInParts ? undefined : fields.batch;
    if (this.columns.isDateless) {
      decoded.offset.fill(NaN, 0, rows);
      decoded.time.fill(0, 0, rows);
    } else if (counts) {
      decoded.offset.fill(NaN, 0, rows);
      fields.numbers(
        column,
        layout.decimalMark,
        (text) => readDecimal(text, layout.decimalMark),
        decoded.time,
      );
    } else {
      if (this.dateParts) this.dateParts.read(fields, rows);
      else
        for (const row of shortcuts?.times?.(column, dateOrder, this.dates) ?? everyRow(rows))
          this.readDate(fields, row);
      if (dateOrder !== 'ymd') this.swaps.add(decoded.time, rows, this.dates, dateOrder);
      if (swappedColumn === column)
        for (let row = 0; row < rows; row++) decoded.time[row] = swappedBack(decoded.time[row]);
    }
    if (this.clockParts) this.clockParts.read(fields, rows);
    else if (clock !== undefined)
      for (const row of shortcuts?.clocks?.(clock) ?? everyRow(rows)) this.readClock(fields, clock, row);
    if (finished) for (let row = 0; row < rows; row++) finished[row] = this.finish(decoded, row);
    events.time = finished ?? decoded.time;
    if (needsClock && clock === undefined) this.noteClocks(events.time, rows);
    if (isConstant) events.time.fill(events.time[0], 0, length);
    if (ownDateColumn(layout) !== undefined) events.dates = decoded.time;
  }

  report(): Partial<EventsReport> {
    const { dates, clocks } = this;
    const days = this.dateParts?.days.size ? [...this.dateParts.days] : undefined;
    return { dates, days, clocks, shortDates: this.shortDates.result(), swaps: this.swaps.result() };
  }

  private startOfBand(text: string): string {
    return this.columns.isBand ? text.replace(BAND, '$1') : text;
  }

  private readDate(fields: Fields, row: number): void {
    const { chunk, times } = this.reading;
    const { decoded, length } = fields.batch;
    const text = this.startOfBand(fields.text(this.columns.column, row));
    const written = readTime(text, chunk.dateOrder, chunk.timezone);
    this.shortDates.add(text);
    decoded.time[row] = written.seconds;
    decoded.offset[row] = written.offset === undefined ? NaN : times.offsetOf(written);
    if (written.fits) this.dates[written.fits] += this.isConstant ? length : 1;
  }

  private clockOf(text: string): Clock {
    return readClockColumn(this.startOfBand(text), this.columns.clockDigits, this.reading.chunk.timezone);
  }

  private readClock(fields: Fields, column: number, row: number): void {
    const { decoded } = fields.batch;
    const written = this.clockOf(fields.text(column, row));
    decoded.clock[row] = written.seconds;
    if (written.offset !== undefined) decoded.offset[row] = this.reading.times.offsetOf(written);
  }

  private noteClocks(times: Float64Array, rows: number): void {
    let [least, most] = this.clocks ?? [DAY, 0];
    for (let row = 0; row < rows && most - least <= HOUR; row++) {
      const clock = times[row] - startOfDay(times[row]);
      if (clock < least) least = clock;
      if (clock > most) most = clock;
    }
    this.clocks = [least, most];
  }

  /** Turns a count into a time, adds the time of day and converts the zone. */
  private finish(decoded: Decoded, row: number): number {
    const { counts, isFrom1904, clock, isClockLikely } = this.columns;
    let time = decoded.time[row];
    let offset = decoded.offset[row];
    // Steps of whole days need only the date, so a time of day that is missing or unreadable costs no row.
    const isKnown = isClockLikely ? decoded.clock[row] < DAY : decoded.clock[row] <= DAY;
    const hasClock = clock !== undefined && (isKnown || this.reading.chunk.needsClock);
    if (time === UNREADABLE || (hasClock && decoded.clock[row] === UNREADABLE)) return UNREADABLE;
    if (counts === 'days') {
      const daysBefore1970 = SPREADSHEET_DAYS_BEFORE_1970[isFrom1904 ? 'from1904' : 'usual'];
      [time, offset] = [Math.round((time - daysBefore1970) * DAY), NaN];
    } else if (counts) {
      [time, offset] = [Math.floor(time / counts), clock === undefined ? 0 : NaN];
    }
    if (hasClock) time = startOfDay(time) + (decoded.clock[row] % (this.columns.isDateless ? DAY : Infinity));
    if (time < EARLIEST_TIME || time > LATEST_TIME) return UNREADABLE;
    return this.reading.times.convert(time, offset);
  }
}
