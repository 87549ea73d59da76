import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { sumOf } from '../base/sum.js';
import { KEPT, type EventBatch } from '../input/events/batch.js';
import { NOWHERE } from '../space/nowhere.js';
import type { Space } from '../space/space.js';
import { tickAt, ticksOf, type AxisSpec, type Span, type Ticks } from '../time/axis.js';
import { EARLIEST_TIME, LATEST_TIME } from '../time/calendar.js';
import { CellTable } from './cell-table.js';
import { problemOf } from './counter.js';
import { indicesWhere } from './measures.js';

/** Which rows to pick out of the input. Plain data. */
export interface Wanted {
  /** x, y and step of each cell whose rows are all wanted. */
  cells: Int32Array;
  /** Of the other rows in those steps, the share that is wanted as a sample. Rows of one position and time go together. */
  sampleShare: number;
  /** The period. */
  from?: number;
  to?: number;
}

/** `cell` is a row's place among the wanted cells, or SAMPLED. */
export type Picked = Record<'lon' | 'lat' | 'time' | 'events' | 'cell', Float64Array>;

export const SAMPLED = -1;

const PICKED_COLUMNS = ['lon', 'lat', 'time', 'events', 'cell'] as const;

export function joinedPicks(parts: Picked[]): Picked {
  const joined = (name: keyof Picked): Float64Array => {
    const column = new Float64Array(sumOf(parts.map((part) => part[name].length)));
    parts.reduce((at, part) => (column.set(part[name], at), at + part[name].length), 0);
    return column;
  };
  return Object.fromEntries(PICKED_COLUMNS.map((name) => [name, joined(name)])) as Picked;
}

/** Picks the wanted rows out of batches that were counted before. */
export class RowPicker {
  private readonly cells = new CellTable();
  private readonly steps = new Set<number>();
  private readonly ticks: Ticks;
  private readonly keys = new Int32Array(2 * MAX_BATCH_ROWS);
  private readonly parts: Picked[] = [];

  constructor(
    private readonly wanted: Wanted,
    axis: AxisSpec,
    private readonly space: Space,
  ) {
    this.ticks = ticksOf(axis);
    this.cells.cellsAt(wanted.cells);
    for (let at = 2; at < wanted.cells.length; at += 3) this.steps.add(wanted.cells[at]);
  }

  add(batch: EventBatch): void {
    const { keys, ticks, steps } = this;
    const { from = EARLIEST_TIME, to = LATEST_TIME + 1, sampleShare } = this.wanted;
    const { length, lon, lat, time, count, state } = batch;
    this.space.locate({ lon, lat }, length, keys);
    const [rows, cells]: number[][] = [[], []];
    for (let row = 0; row < length; row++) {
      if (state[row] !== KEPT || keys[2 * row] === NOWHERE || !(time[row] >= from && time[row] < to))
        continue;
      const step = ticks.stepOf(tickAt(ticks, time[row]));
      if (!steps.has(step)) continue;
      const cell = this.cells.find(keys[2 * row], keys[2 * row + 1], step);
      if (cell < 0 && drawOf(lon[row], lat[row], time[row]) >= sampleShare) continue;
      if (problemOf(batch, row) || count?.[row] === 0) continue;
      rows.push(row);
      cells.push(cell < 0 ? SAMPLED : cell);
    }
    const of = (column?: Float64Array): Float64Array =>
      new Float64Array(rows.map((row) => column?.[row] ?? 1));
    this.parts.push({
      lon: of(lon),
      lat: of(lat),
      time: of(time),
      events: of(count),
      cell: new Float64Array(cells),
    });
  }

  /** Picks again among rows that were picked for more cells. Only those in the `span` can be wanted. */
  addPicked({ lon, lat, time, events }: Picked, [from, to]: Span): void {
    const all = indicesWhere(time.length, (row) => time[row] >= from && time[row] < to);
    for (let first = 0; first < all.length; first += MAX_BATCH_ROWS) {
      const rows = all.subarray(first, first + MAX_BATCH_ROWS);
      const of = (column: Float64Array): Float64Array => Float64Array.from(rows, (row) => column[row]);
      this.add({
        length: rows.length,
        state: new Uint8Array(rows.length).fill(KEPT),
        lon: of(lon),
        lat: of(lat),
        time: of(time),
        weight: new Float64Array(rows.length),
        count: of(events),
        describe: (line) => ({ line, text: '' }),
      });
    }
  }

  close(): Picked {
    return joinedPicks(this.parts);
  }
}

/** Evenly in [0, 1), and the same for the same three. */
function drawOf(lon: number, lat: number, time: number): number {
  const bits =
    Math.imul(lon * 1e7, 0x9e3779b1) + Math.imul(lat * 1e7, 0x7feb352d) + Math.imul(time, 0x2c1b3c6d);
  return (Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}
