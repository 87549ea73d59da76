import type { Storage } from '../storage/storage.js';
import type { BatchConsumer } from './batch.js';
import type { Chunk, ChunkReport, Source } from './format.js';
import { loadFormat } from './formats.js';

/** Gives one chunk's rows to `consume`, whatever their format. */
export async function readEvents(
  storage: Storage,
  source: Source,
  chunk: Chunk,
  consume: BatchConsumer,
): Promise<ChunkReport> {
  return (await loadFormat(source.format)).read(storage, source, chunk, consume);
}
