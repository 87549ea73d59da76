import * as zlib from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
import { pageKernel } from './kernel/page-kernel.js';
import { startOfZstd } from './zstd.js';

/** Unpacks the first stored bytes of a page. It may stop once it has `wanted` bytes. */
type Unpack = (stored: Uint8Array, wanted: number) => Uint8Array;

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH } = zlib.constants;
const MOST_BYTES = 16 * 1024 * 1024;

export const UNPACK_START: Partial<Record<CompressionCodec, Unpack>> = {
  UNCOMPRESSED: (stored) => stored,
  SNAPPY: (stored, wanted) => pageKernel().startOfSnappy(stored, wanted),
  GZIP: (stored) => zlib.gunzipSync(stored, { finishFlush: Z_SYNC_FLUSH, maxOutputLength: MOST_BYTES }),
  BROTLI: (stored) =>
    zlib.brotliDecompressSync(stored, { finishFlush: BROTLI_OPERATION_FLUSH, maxOutputLength: MOST_BYTES }),
  ZSTD: startOfZstd,
};
