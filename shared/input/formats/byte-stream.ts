import { InputError } from '../../base/errors.js';
import { MAX_EXPANSION_RATIO, MAX_WHOLE_FILE_BYTES } from '../../base/limits.js';
import { grouped } from '../../base/text.js';
import { fill, readRange } from '../../storage/read.js';
import type { Storage, StoredObject } from '../../storage/storage.js';
import { readerOf } from './streams.js';

export const SAMPLE_BYTES = 64 * 1024;

/** A file's bytes, whether it is stored by itself or in an archive. */
export interface ByteStream {
  name: string;
  storedBytes: number;
  /** Unpacked, where that is known. */
  size?: number;
  pieces: () => AsyncIterable<Uint8Array>;
  /** What its first stored bytes unpack to, which costs less than starting on `pieces`. It may be too little. */
  opening?: () => Promise<Opening | undefined>;
  /** The file of the same name with another extension, such as `dbf`. */
  beside?: (extension: string) => Promise<ByteStream | undefined>;
  /** Only for a file that is in no archive, which can be read at any place. */
  stored?: { storage: Storage; object: StoredObject };
}

export interface InspectedFile extends ByteStream {
  /** Its first SAMPLE_BYTES. */
  head: Buffer;
}

export interface Opening {
  bytes: Buffer;
  /** How many stored bytes gave them. */
  storedBytes: number;
}

export function storedOf({ name, stored }: ByteStream): NonNullable<ByteStream['stored']> {
  if (stored) return stored;
  throw new InputError(
    `${name}: it is an archive or a Parquet file inside an archive. Unpack it, and pass that.`,
  );
}

/** The start of a compressed file, and about how large all of it is. */
export async function headOf(stream: ByteStream): Promise<{ head: Buffer; likelyBytes: number }> {
  const opening = await stream.opening?.();
  const head =
    opening && opening.bytes.length >= SAMPLE_BYTES
      ? Buffer.from(opening.bytes.subarray(0, SAMPLE_BYTES))
      : await firstBytes(stream.pieces(), SAMPLE_BYTES);
  // Gzip does not say how large its content is, so the rest is taken to compress as well as the start.
  const ratio = opening?.bytes.length ? opening.bytes.length / opening.storedBytes : MAX_EXPANSION_RATIO;
  const likelyBytes = head.length < SAMPLE_BYTES ? head.length : (stream.size ?? ratio * stream.storedBytes);
  return { head, likelyBytes };
}

export async function firstBytes(pieces: AsyncIterable<Uint8Array>, size: number): Promise<Buffer> {
  const reader = readerOf(pieces);
  const head = Buffer.allocUnsafe(size);
  try {
    return head.subarray(0, await fill(reader, head));
  } finally {
    reader.close();
  }
}

export function checkWholeSize(name: string, bytes: number, most = MAX_WHOLE_FILE_BYTES): void {
  if (bytes <= most) return;
  throw new InputError(
    `${name} must be read whole, and is over the limit of ${grouped(most / 1024 ** 2)} MB for that. ` +
      'Split it, or convert it to CSV or Parquet.',
  );
}

export async function allBytes(stream: ByteStream, most?: number): Promise<Buffer> {
  checkWholeSize(stream.name, stream.size ?? 0, most);
  if (stream.stored) return readRange(stream.stored.storage, stream.stored.object);
  const pieces: Uint8Array[] = [];
  let bytes = 0;
  for await (const piece of stream.pieces()) {
    checkWholeSize(stream.name, (bytes += piece.length), most);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
