import { utf16Of } from '../../base/encoding.js';
import type { Utf16 } from '../../base/encoding.js';
import { InputError } from '../../base/errors.js';
import { fill } from '../../storage/read.js';
import type { BatchConsumer } from '../batch.js';
import { DamagedData } from '../format.js';
import type { Chunk, ChunkReport, Inspection, Source } from '../format.js';
import type { Dialect } from './dialect.js';
import { inspectText } from './inspect-text.js';
import { scan } from './scan.js';
import { asUtf8, readerOf, skipping } from './streams.js';

/** Text that can be read only from its start, because it is packed or is UTF-16. It is one chunk. */

export interface TextReading extends Dialect {
  utf16?: Utf16;
}

type OpenPieces = () => AsyncIterable<Uint8Array>;

/** Its length is unknown until it has been read. */
const UNKNOWN_END = Number.MAX_SAFE_INTEGER;

export async function inspectStream(
  name: string,
  open: OpenPieces,
  storedBytes: number,
): Promise<Inspection<TextReading>> {
  try {
    const utf16 = utf16Of(await headOf(open(), 512));
    const { dialect, details, ...found } = await inspectText(name, (size) =>
      headOf(decoded(open(), utf16), size),
    );
    return {
      ...found,
      name,
      reading: { ...dialect, utf16 },
      end: UNKNOWN_END,
      cuts: 'nowhere',
      storedBytes,
      details: utf16 ? { ...details, encoding: utf16 } : details,
    };
  } catch (error) {
    throw error instanceof DamagedData ? new InputError(`${name}: ${error.message}`) : error;
  }
}

export async function readStream(
  pieces: AsyncIterable<Uint8Array>,
  source: Source<TextReading>,
  chunk: Chunk,
  consume: BatchConsumer,
): Promise<ChunkReport> {
  const reader = readerOf(skipping(decoded(pieces, source.reading.utf16), chunk.start));
  const report = await scan(reader, source, chunk, consume);
  return { ...report, span: { start: chunk.start, end: chunk.end } };
}

function decoded(pieces: AsyncIterable<Uint8Array>, utf16?: Utf16): AsyncIterable<Uint8Array> {
  return utf16 ? asUtf8(pieces, utf16) : pieces;
}

async function headOf(pieces: AsyncIterable<Uint8Array>, size: number): Promise<Buffer> {
  const reader = readerOf(pieces);
  const head = Buffer.allocUnsafe(size);
  try {
    return head.subarray(0, await fill(reader, head));
  } finally {
    reader.close();
  }
}
