import type { Storage } from '../storage/storage.js';
import type { BatchConsumer } from './batch.js';
import { inDegrees } from './crs/project-batches.js';
import type { Chunk, ChunkReport, Source } from './format.js';
import { loadFormat } from './formats.js';

/** Gives one chunk's rows to `consume`, whatever their format, with positions in degrees. */
export async function readEvents(
  storage: Storage,
  source: Source,
  chunk: Chunk,
  consume: BatchConsumer,
): Promise<ChunkReport> {
  const format = await loadFormat(source.format);
  const { position } = source.columns;
  const crs = 'zone' in position ? undefined : position.crs;
  return format.read(storage, source, chunk, await inDegrees(crs, consume));
}
