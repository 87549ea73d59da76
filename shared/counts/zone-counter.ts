import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import type { EventBatch } from '../input/events/batch.js';
import type { Points } from '../space/geometry.js';
import { ZoneIndex } from '../space/zones/zone-index.js';
import type { Zone } from '../space/zones/zone.js';
import { tickAt, type Ticks } from '../time/axis.js';
import type { CellTable } from './cell-table.js';
import type { Cells } from './measures.js';

/** In place of a zone: everything that was offered to the zones. */
export const ALL_OFFERED = -1;
/** Of a row without a time. It is in no period. */
const NO_STEP = -(2 ** 31);
const MOST_WAITING_POINTS = 2 ** 19;
const IN_ORDER = new Int32Array(MAX_BATCH_ROWS).map((_, row) => row);

export function stepOfRow(ticks: Ticks, time: number): number {
  return Number.isNaN(time) ? NO_STEP : ticks.stepOf(tickAt(ticks, time));
}

/** Counts the events of one chunk in every zone that holds them: by step if it has `ticks`, and otherwise in step 0. */
export class ZoneCounter {
  private index?: ZoneIndex;
  /** What has not yet gone into the table, for each zone and in all. */
  private readonly pending: Float64Array;
  private pendingOffered = 0;
  /** The zones' kernel knows no steps, so points wait to go a step at a time. */
  private readonly waiting = new Map<number, { lon: number[]; lat: number[] }>();
  private waitingPoints = 0;

  constructor(
    private readonly zones: readonly Zone[],
    private readonly table: CellTable,
    private readonly ticks?: Ticks,
    /** For one of many at once, which then holds no index or list of its own between batches. */
    private readonly isLight = false,
  ) {
    this.pending = new Float64Array(isLight ? 0 : zones.length);
  }

  /** `rows` ascend. */
  add(points: Points, rows: Int32Array, { time, count }: EventBatch): void {
    const { ticks } = this;
    const { lon, lat, zone } = points;
    if (!zone && !ticks && !count && !this.isLight) return this.addSingly(points, rows);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      const step = ticks ? stepOfRow(ticks, time[row]) : 0;
      if (zone || count || this.isLight) {
        const events = count?.[row] ?? 1;
        this.count(ALL_OFFERED, step, events);
        if (!zone)
          for (const found of ZoneIndex.of(this.zones).zonesAt(lon[row], lat[row]))
            this.count(found, step, events);
        else if (zone[row] >= 0) this.count(zone[row], step, events);
        continue;
      }
      let own = this.waiting.get(step);
      if (!own) this.waiting.set(step, (own = { lon: [], lat: [] }));
      own.lon.push(lon[row]);
      own.lat.push(lat[row]);
    }
    if ((this.waitingPoints += rows.length) >= MOST_WAITING_POINTS) this.countWaiting();
  }

  /** For cells whose x is a zone. */
  addCells({ keys, measures: { events } }: Cells): void {
    for (let cell = 0; cell < events.length; cell++) {
      const step = this.ticks ? keys[3 * cell + 2] : 0;
      for (const zone of [keys[3 * cell], ALL_OFFERED]) this.count(zone, step, events[cell]);
    }
  }

  /** To be called once, after the last batch. */
  close(): void {
    this.countWaiting();
    this.drain(0);
    this.index?.release();
  }

  /** For rows of one event each, and all of one step. */
  private addSingly(points: Points, rows: Int32Array): void {
    if (rows.length === 0) return;
    const { pending } = this;
    const { lon, lat } = points;
    this.pendingOffered += rows.length;
    const index = (this.index ??= ZoneIndex.acquire(this.zones));
    for (const row of index.kernel.add(points, rows))
      for (const zone of index.zonesAt(lon[row], lat[row])) pending[zone]++;
  }

  private countWaiting(): void {
    for (const [step, points] of this.waiting) {
      const [lon, lat] = [new Float64Array(points.lon), new Float64Array(points.lat)];
      for (let first = 0; first < lon.length; first += MAX_BATCH_ROWS)
        this.addSingly(
          { lon: lon.subarray(first), lat: lat.subarray(first) },
          IN_ORDER.subarray(0, lon.length - first),
        );
      this.drain(step);
    }
    this.waiting.clear();
    this.waitingPoints = 0;
  }

  private drain(step: number): void {
    const { pending } = this;
    this.index?.kernel.drainInto(pending);
    for (let zone = 0; zone < pending.length; zone++) this.count(zone, step, pending[zone]);
    this.count(ALL_OFFERED, step, this.pendingOffered);
    pending.fill(0);
    this.pendingOffered = 0;
  }

  private count(zone: number, step: number, events: number): void {
    if (events === 0) return;
    const cell = this.table.cellAt(zone, 0, step);
    this.table.measures.events[cell] += events;
  }
}
