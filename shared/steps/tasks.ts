import type { BadRow } from '../counts/counter.js';
import type { RowTally } from '../counts/row-tally.js';
import type { Chunk, ChunkReport, Source } from '../input/format.js';
import type { Binning } from '../options/settings.js';
import type { DateOrder } from '../time/written-time.js';
import type { Plan, Table } from './stored-plan.js';

/** A work item carries all that it needs. Its name, which is also its partial's, holds all that it depends on. */
export interface CountTask {
  name: string;
  source: Source;
  chunk: Chunk;
  /** Absent for a probe, which only follows the quotes. */
  counting?: { binning: Binning; zones?: string };
}

/** The header of a count's partial. */
export interface CountHeader extends ChunkReport {
  rows: RowTally;
  badRows: BadRow[];
}

function chunkStart(table: Table, index: number): number {
  return index === 0 ? table.start : table.ends[index - 1];
}

/** `start` is where the chunk's first row is known or thought to start. Without it, count guesses. */
export function countTask(
  plan: Plan,
  table: Table,
  index: number,
  dateOrder: DateOrder,
  start?: number,
): CountTask {
  const exactStart = start ?? (index === 0 || !table.cutsAnywhere ? chunkStart(table, index) : undefined);
  return {
    name: `${plan.id}-${table.firstChunk + index}-${exactStart ?? 'guess'}-${dateOrder}`,
    source: table.source,
    chunk: {
      start: exactStart ?? chunkStart(table, index),
      end: table.ends[index],
      exact: exactStart !== undefined,
      dateOrder,
      timezone: plan.settings.options.timezone,
    },
    counting: { binning: plan.settings.binning, zones: plan.zones },
  };
}

export function probeTask(plan: Plan, table: Table, index: number): CountTask {
  const { source, chunk } = countTask(plan, table, index, table.dates.guess);
  return { name: `${plan.id}-${table.firstChunk + index}-probe`, source, chunk };
}
