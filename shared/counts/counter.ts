import { UNREADABLE } from '../base/decimal.js';
import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { MAX_WEIGHT } from '../base/limits.js';
import { KEPT, NOT_A_ROW } from '../input/batch.js';
import type { EventBatch } from '../input/batch.js';
import type { Binning } from '../options/settings.js';
import type { Grid } from '../space/grid.js';
import { SquareGrid } from '../space/square-grid.js';
import { tickAt, ticksOf } from '../time/axis.js';
import type { Ticks } from '../time/axis.js';
import { EARLIEST_TIME, LATEST_TIME } from '../time/calendar.js';
import { CountsSum } from './counts.js';
import type { Counts } from './counts.js';
import { FastLane } from './kernel/fast-lane.js';
import { MOST_BAD_ROWS, noRows } from './row-tally.js';
import type { RowTally } from './row-tally.js';
import type { ZoneCounter } from './zone-counter.js';

export interface BadRow {
  line: number;
  problem: string;
  text: string;
}

/** Puts each row of one chunk in its cell and its zones, or under the first reason to drop it. */
export class Counter {
  private readonly rows = noRows();
  private readonly badRows: BadRow[] = [];
  private readonly sum: CountsSum;
  private readonly ticks: Ticks;
  private readonly period: [from: number, to: number];
  private readonly fastLane?: FastLane;
  private readonly location = new Int32Array(2);
  /** The rows of this batch that `addRow` found for the zones. */
  private readonly zoneRows = new Int32Array(MAX_BATCH_ROWS);
  private zoneRowCount = 0;

  constructor(
    private readonly binning: Binning,
    private readonly grid?: Grid,
    private readonly zones?: ZoneCounter,
  ) {
    this.sum = new CountsSum(binning.weighted);
    this.ticks = ticksOf(binning.axis);
    this.period = [binning.from ?? EARLIEST_TIME, binning.to ?? LATEST_TIME + 1];
    if (grid instanceof SquareGrid && !binning.weighted)
      this.fastLane = new FastLane(grid, this.ticks, this.period, this.sum.counted, this.rows);
  }

  get cellCount(): number {
    return this.sum.cellCount;
  }

  add(batch: EventBatch): void {
    const { fastLane, zones } = this;
    const left = fastLane ? fastLane.add(batch) : batch.length;
    this.zoneRowCount = 0;
    for (let at = 0; at < left; at++) this.addRow(batch, fastLane ? fastLane.left[at] : at);
    this.rows.forZones += this.zoneRowCount;
    if (fastLane) zones?.add(batch, fastLane.takenOf(batch));
    zones?.add(batch, this.zoneRows.subarray(0, this.zoneRowCount));
  }

  /** To be called once, after the last batch. */
  close(): { rows: RowTally; badRows: BadRow[]; counts: Counts } {
    this.fastLane?.close();
    if (this.zones) this.sum.addZones(this.zones.close());
    return { rows: this.rows, badRows: this.badRows, counts: this.sum.counts() };
  }

  private addRow(batch: EventBatch, row: number): void {
    if (batch.state[row] === NOT_A_ROW) return;
    const { rows, period } = this;
    const lon = batch.lon[row];
    const lat = batch.lat[row];
    const time = batch.time[row];
    const hasPosition = !Number.isNaN(lon + lat) && (lon !== 0 || lat !== 0);
    const isInPeriod = time >= period[0] && time < period[1];
    const problem = problemOf(batch, row);
    rows.total++;
    if (problem) {
      rows.malformed++;
      if (this.badRows.length === MOST_BAD_ROWS) return;
      const described = batch.describe(row);
      this.badRows.push({ ...described, problem: described.problem ?? problem });
    } else if (batch.state[row] !== KEPT) {
      rows.filtered++;
      if (hasPosition && isInPeriod) this.addToCell(batch, row, true);
    } else if (!hasPosition) {
      rows.missingPosition++;
    } else if (Number.isNaN(time)) {
      rows.missingTime++;
      if (this.binning.from === undefined && this.binning.to === undefined) this.addToZones(row);
    } else if (!isInPeriod) {
      rows.outsideTime++;
    } else {
      this.addToZones(row);
      this.addToCell(batch, row, false);
    }
  }

  private addToZones(row: number): void {
    this.zoneRows[this.zoneRowCount++] = row;
  }

  private addToCell(batch: EventBatch, row: number, isFiltered: boolean): void {
    const { grid, location, rows, sum, ticks } = this;
    if (!grid) return;
    const time = batch.time[row];
    const step = ticks.stepOf(tickAt(ticks, time));
    if (!grid.locate(batch.lon[row], batch.lat[row], location)) {
      if (!isFiltered) sum.outside.addRows(0, 0, step, 1);
      return;
    }
    const cell = (isFiltered ? sum.filtered : sum.counted).addRows(location[0], location[1], step, 1);
    if (this.binning.weighted && !isFiltered) sum.counted.addWeight(cell, batch.weight[row]);
    if (time < rows.earliest) rows.earliest = time;
    if (time > rows.latest) rows.latest = time;
  }
}

function problemOf({ state, lon, lat, time, weight }: EventBatch, row: number): string | undefined {
  if (Math.abs(lon[row]) === UNREADABLE || Math.abs(lat[row]) === UNREADABLE)
    return 'its position cannot be read';
  if (Math.abs(lon[row]) > 180 || Math.abs(lat[row]) > 90) return 'its position is not within ±180° by ±90°';
  if (time[row] === UNREADABLE) return 'its time cannot be read';
  // An empty weight matters only in a row that is wanted, so that `--where 'WEIGHT!='` can leave such rows out.
  if (Math.abs(weight[row]) === UNREADABLE || (Number.isNaN(weight[row]) && state[row] === KEPT)) {
    return 'its weight is not a number';
  }
  return Math.abs(weight[row]) > MAX_WEIGHT
    ? `its weight is beyond ±${MAX_WEIGHT.toExponential()}`
    : undefined;
}
