import * as zlib from 'node:zlib';
import type { Compressors } from 'hyparquet';
// The library's index would unpack a dictionary for Brotli in every thread.
import { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors/src/lz4.js';
import { pageKernel } from './kernel/page-kernel.js';
import { MOST_ZSTD_BYTES, unzstd } from './zstd.js';

type Codec = NonNullable<Compressors['GZIP']>;
type Native = (bytes: Uint8Array, options: zlib.ZlibOptions) => Uint8Array;

/** In one piece, and no longer than the page's header says. */
function natively(decompress: Native): Codec {
  return (bytes, length) => decompress(bytes, { chunkSize: length + 64, maxOutputLength: length });
}

/** A column of nulls has an empty dictionary, which writers compress in ways that not every decoder takes. */
function unlessEmpty(decompress: Codec): Codec {
  return (bytes, length) => (length === 0 ? new Uint8Array() : decompress(bytes, length));
}

function unsnap(bytes: Uint8Array, length: number): Uint8Array {
  const kernel = pageKernel();
  kernel.clear();
  return new Uint8Array(kernel.bytesOf(kernel.unsnap(bytes, length)));
}

/** Node has its own from version 22.15, which takes little over half the time. */
const { zstdDecompressSync } = zlib as { zstdDecompressSync?: Native };

/** A page that Node's decoder does not give whole goes to the other, so that every Node refuses it in the same words. */
function unzstdQuickly(bytes: Uint8Array, length: number): Uint8Array {
  if (!zstdDecompressSync || length >= MOST_ZSTD_BYTES) return unzstd(bytes, length);
  try {
    const page = natively(zstdDecompressSync)(bytes, length);
    if (page.length === length) return page;
  } catch {
    // Its errors speak of buffers and options, not of the page.
  }
  return unzstd(bytes, length);
}

const decoders: Record<string, Codec> = {
  SNAPPY: unsnap,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
  GZIP: natively(zlib.gunzipSync),
  BROTLI: natively(zlib.brotliDecompressSync),
  ZSTD: unzstdQuickly,
};

export const CODECS: Compressors = Object.fromEntries(
  Object.entries(decoders).map(([name, codec]) => [name, unlessEmpty(codec)]),
);
