import { counter } from '#kernel';
import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { instantiate } from '../../base/webassembly.js';
import type { Instance } from '../../base/webassembly.js';
import type { EventBatch } from '../../input/batch.js';
import type { SquareGrid } from '../../space/square-grid.js';
import { tickAt } from '../../time/axis.js';
import type { Ticks } from '../../time/axis.js';
import type { Cells, CellTable } from '../cell-table.js';
import type { RowTally } from '../row-tally.js';

/** The functions of assembly/index.ts. */
interface Functions {
  add(rows: number): number;
  listTaken(rows: number): number;
  drain(shift: number): number;
  blocks: { value: number };
  withoutPosition: { value: number };
}

/** Well before a 32-bit counter could overflow. */
const MOST_PENDING_ROWS = 2 ** 30;
const idle: Instance<Functions>[] = [];

/** Counts the rows that need no second look, ten times as fast as JavaScript does, and leaves the rest. */
export class FastLane {
  /** After `add`, this starts with the rows that it left. */
  readonly left: Int32Array;
  private readonly taken: Int32Array;
  private readonly kernel = idle.pop() ?? instantiate<Functions>(counter);
  private readonly values: Pick<EventBatch, 'lon' | 'lat' | 'time' | 'state'>;
  private readonly seen: Float64Array;
  private readonly mostBlocks: number;
  private pendingRows = 0;

  constructor(
    grid: SquareGrid,
    private readonly ticks: Ticks,
    period: [from: number, to: number],
    private readonly table: CellTable,
    private readonly tally: RowTally,
  ) {
    const { buffer, constant, doubles, integers } = this.kernel;
    const rows = MAX_BATCH_ROWS;
    this.values = {
      lon: doubles('LON', rows),
      lat: doubles('LAT', rows),
      time: doubles('TIME', rows),
      state: new Uint8Array(buffer, constant('STATE'), rows),
    };
    this.taken = integers('TAKEN', rows);
    this.left = integers('LEFT', rows);
    this.mostBlocks = constant('MAX_BLOCKS') - rows;
    const { width, height } = grid.spec;
    const settings = [width, height, ...limitsOnEarth(grid), ticks.origin, ticks.seconds, ...period];
    doubles('SETTINGS', 20).set(settings.flatMap((value) => [value, value]));
    (this.seen = doubles('SEEN', 4)).set([Infinity, Infinity, -Infinity, -Infinity]);
  }

  /** Returns the number of rows left. */
  add({ length, lon, lat, time, state }: EventBatch): number {
    const { values, kernel } = this;
    if (kernel.call.blocks.value > this.mostBlocks || this.pendingRows > MOST_PENDING_ROWS) this.drain();
    values.lon.set(lon.subarray(0, length));
    values.lat.set(lat.subarray(0, length));
    values.time.set(time.subarray(0, length));
    values.state.set(state.subarray(0, length));
    const left = kernel.call.add(length);
    this.pendingRows += length - left;
    return left;
  }

  /** The rows of the last batch that went to a cell. */
  takenOf({ length }: EventBatch): Int32Array {
    return this.taken.subarray(0, this.kernel.call.listTaken(length));
  }

  /** Completes the table and the tally. */
  close(): void {
    this.drain();
    idle.push(this.kernel);
  }

  private drain(): void {
    const { tally, seen, ticks } = this;
    const { blocks, withoutPosition } = this.kernel.call;
    tally.total += this.pendingRows;
    tally.missingPosition += withoutPosition.value;
    tally.forZones += this.pendingRows - withoutPosition.value;
    this.pendingRows = withoutPosition.value = 0;
    if (blocks.value === 0) return;

    tally.earliest = Math.min(tally.earliest, seen[0], seen[1]);
    tally.latest = Math.max(tally.latest, seen[2], seen[3]);
    const [first, last] = [tickAt(ticks, tally.earliest), tickAt(ticks, tally.latest)];
    const shift = ticks.stepOf(first) - first;
    // No tick advances the step by more than one, so then each tick has a step of its own.
    if (ticks.stepOf(last) - last === shift) return this.table.addDistinct(this.drained(shift));
    const cells = this.drained(0);
    for (let at = 2; at < cells.keys.length; at += 3) cells.keys[at] = ticks.stepOf(cells.keys[at]);
    this.table.addAll(cells);
  }

  private drained(shift: number): Cells {
    const { call, doubles, integers } = this.kernel;
    const cells = call.drain(shift);
    return {
      keys: integers('DRAINED_KEYS', 3 * cells),
      rows: doubles('DRAINED_ROWS', cells),
    };
  }
}

/** The grid's limits, less the cells that could hold a position beyond ±180° by ±90°. */
function limitsOnEarth({ limits, spec: { width, height } }: SquareGrid): number[] {
  return [
    Math.max(limits[0], Math.floor(-180 / width) + 1),
    Math.max(limits[1], Math.floor(-90 / height) + 1),
    Math.min(limits[2], Math.floor(180 / width) - 1),
    Math.min(limits[3], Math.floor(90 / height) - 1),
  ];
}
