import { counter } from '#kernel';
import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { instantiate } from '../../base/webassembly.js';
import type { Instance } from '../../base/webassembly.js';
import type { EventBatch } from '../../input/batch.js';
import { tickAt } from '../../time/axis.js';
import type { Span, Ticks } from '../../time/axis.js';
import type { RowsByStep } from '../../time/strays.js';
import type { CellTable } from '../cell-table.js';
import type { Cells } from '../measures.js';
import type { RowTally } from '../row-tally.js';
import { addAt } from '../rows-by-step.js';

/** The functions of assembly/index.ts. */
interface Functions {
  start(tickOrigin: number, tickSeconds: number, from: number, to: number): void;
  add(rows: number): number;
  listTaken(rows: number): number;
  earliest(): number;
  latest(): number;
  drain(shift: number): number;
  blocks: { value: number };
}

/** Well before a 32-bit counter could overflow. */
const MOST_PENDING_ROWS = 2 ** 30;
const idle: Instance<Functions>[] = [];

/** Counts the rows that need no second look, ten times as fast as JavaScript does, and leaves the rest. */
export class FastLane {
  /** Where a batch's locations must be before `add`. */
  readonly keys: Int32Array;
  /** After `add`, this starts with the rows that it left. */
  readonly left: Int32Array;
  private readonly taken: Int32Array;
  private readonly kernel = idle.pop() ?? instantiate<Functions>(counter);
  private readonly time: Float64Array;
  private readonly state: Uint8Array;
  private readonly mostBlocks: number;
  private pendingRows = 0;

  constructor(
    private readonly ticks: Ticks,
    period: Span,
    private readonly table: CellTable,
    private readonly tally: RowTally,
    private readonly rowsByTick?: RowsByStep,
  ) {
    const { buffer, call, constant, doubles, integers } = this.kernel;
    const rows = MAX_BATCH_ROWS;
    this.keys = integers('KEYS', 2 * rows);
    this.time = doubles('TIME', rows);
    this.state = new Uint8Array(buffer, constant('STATE'), rows);
    this.taken = integers('TAKEN', rows);
    this.left = integers('LEFT', rows);
    this.mostBlocks = constant('MAX_BLOCKS') - rows;
    call.start(ticks.origin, ticks.seconds, ...period);
  }

  /** Returns the number of rows left. */
  add({ length, time, state }: EventBatch): number {
    const { call } = this.kernel;
    if (call.blocks.value > this.mostBlocks || this.pendingRows > MOST_PENDING_ROWS) this.drain();
    this.time.set(time.subarray(0, length));
    this.state.set(state.subarray(0, length));
    const left = call.add(length);
    this.pendingRows += length - left;
    return left;
  }

  /** The rows of the last batch that went to a cell. */
  takenOf({ length }: EventBatch): Int32Array {
    return this.taken.subarray(0, this.kernel.call.listTaken(length));
  }

  /** Completes the table and the tallies. */
  close(): void {
    this.drain();
    idle.push(this.kernel);
  }

  private drain(): void {
    const { tally, ticks, rowsByTick } = this;
    const { call } = this.kernel;
    if (this.pendingRows === 0) return;
    tally.total += this.pendingRows;
    tally.forZones += this.pendingRows;
    this.pendingRows = 0;
    tally.earliest = Math.min(tally.earliest, call.earliest());
    tally.latest = Math.max(tally.latest, call.latest());

    const [first, last] = [tickAt(ticks, tally.earliest), tickAt(ticks, tally.latest)];
    const shift = ticks.stepOf(first) - first;
    // No tick advances the step by more than one, so then each tick has a step of its own.
    if (ticks.stepOf(last) - last === shift && !rowsByTick)
      return this.table.addDistinct(this.drained(shift));
    const cells = this.drained(0);
    const { keys, measures } = cells;
    for (let cell = 0; cell < measures.rows.length; cell++) {
      if (rowsByTick) addAt(rowsByTick, keys[3 * cell + 2], measures.rows[cell]);
      keys[3 * cell + 2] = ticks.stepOf(keys[3 * cell + 2]);
    }
    this.table.addAll(cells);
  }

  private drained(shift: number): Cells {
    const { call, doubles, integers } = this.kernel;
    const cells = call.drain(shift);
    return { keys: integers('DRAINED_KEYS', 3 * cells), measures: { rows: doubles('DRAINED_ROWS', cells) } };
  }
}
