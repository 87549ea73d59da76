import type { ByteStream } from '../byte-stream.js';
import type { ColumnConsumer } from '../column-batch.js';
import { failureOf, UNKNOWN_END, type ChunkReport, type Inspection, type Selection } from '../format.js';
import { RowBatch, type Row } from './row-batch.js';

export const SAMPLE_RECORDS = 2000;
/** Rows that wait for a larger batch outlive a collection of garbage, and are copied. */
const BATCH_ROWS = 1024;

/** For a table that is one chunk, whose length is unknown until it has been read. */
export function oneChunk({
  storedBytes,
}: ByteStream): Pick<Inspection, 'unit' | 'start' | 'end' | 'firstLine' | 'cuts' | 'storedBytes'> {
  return { unit: 'row', start: 0, end: UNKNOWN_END, firstLine: 1, cuts: 'nowhere', storedBytes };
}

/** The one way from rows of values to batches. They come in runs, since waiting for each row is slow. */
export async function readRows(
  runs: AsyncIterable<Iterable<Row>>,
  selection: Selection,
  consume: ColumnConsumer,
): Promise<ChunkReport> {
  const batch = new RowBatch(selection);
  const failure = await failureOf(async () => {
    let pending: Row[] = [];
    for await (const rows of runs) {
      for (const row of rows) {
        if (pending.push(row) < BATCH_ROWS) continue;
        if (!consume(batch.next(pending))) return;
        pending = [];
      }
    }
    if (pending.length > 0) consume(batch.next(pending));
  });
  return { lines: 0, failure };
}
