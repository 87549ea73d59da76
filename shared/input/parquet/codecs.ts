import * as zlib from 'node:zlib';
import type { Compressors } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';

type Codec = NonNullable<Compressors['GZIP']>;
type Native = (bytes: Uint8Array, options: zlib.ZlibOptions) => Uint8Array;

/** Node has Zstandard from 22.15. */
const { zstdDecompressSync } = zlib as { zstdDecompressSync?: Native };

/** In one piece, and no longer than the page's header says. */
function natively(decompress: Native): Codec {
  return (bytes, length) => decompress(bytes, { chunkSize: length + 64, maxOutputLength: length });
}

/** Node may stop at the end of the first frame. */
function inFrames(decompress: Codec): Codec {
  return (bytes, length) => {
    const first = decompress(bytes, length);
    return first.length === length ? first : (compressors.ZSTD as Codec)(bytes, length);
  };
}

/** A column of nulls has an empty dictionary, which writers pack in ways that not every decoder takes. */
function unlessEmpty(decompress: Codec): Codec {
  return (bytes, length) => (length === 0 ? new Uint8Array() : decompress(bytes, length));
}

/** Node's own where it has them, as the library's are in JavaScript. */
const fastest: Record<string, Codec> = {
  ...compressors,
  GZIP: natively(zlib.gunzipSync),
  BROTLI: natively(zlib.brotliDecompressSync),
  ...(zstdDecompressSync && { ZSTD: inFrames(natively(zstdDecompressSync)) }),
};

export const CODECS: Compressors = Object.fromEntries(
  Object.entries(fastest).map(([name, codec]) => [name, unlessEmpty(codec)]),
);
