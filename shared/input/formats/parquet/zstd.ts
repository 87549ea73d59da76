import { zstd as base64 } from '#kernel';
import { instantiate } from '../../../base/webassembly.js';
import type { Instance } from '../../../base/webassembly.js';

/**
 * Zstandard's own decoder, as zstddec compiles it to WebAssembly. That library's JavaScript is not used: it loads
 * `fetch` to start, copies each result, and takes an error's code for a length.
 */
interface Functions {
  malloc(length: number): number;
  free(address: number): void;
  /** Both give a negative number for an error. */
  ZSTD_decompress(target: number, room: number, source: number, length: number): number;
  ZSTD_decompressStream(context: number, target: number, source: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
}

export const MOST_ZSTD_BYTES = 2 ** 30;
/** A stream's target and source are each three integers: an address, a length, and how much is done. */
const CURSOR_BYTES = 12;

let decoder: Instance<Functions> | undefined;
let block = 0;

/** Puts `stored` in the decoder's memory, with room for two cursors and `length` bytes. Frees what was there. */
function load(
  stored: Uint8Array,
  length: number,
): { zstd: Instance<Functions>; source: number; target: number } {
  const zstd = (decoder ??= instantiate<Functions>(base64, {
    imports: { env: { emscripten_notify_memory_growth: () => undefined } },
    managesMemory: true,
  }));
  zstd.call.free(block);
  const bytes = 2 * CURSOR_BYTES + stored.length + length;
  block = length >= 0 && bytes < MOST_ZSTD_BYTES ? zstd.call.malloc(bytes) : 0;
  if (!block) throw new Error(`a page claims ${length} bytes, and may have from 0 to ${MOST_ZSTD_BYTES}`);
  const source = block + 2 * CURSOR_BYTES;
  new Uint8Array(zstd.buffer).set(stored, source);
  return { zstd, source, target: source + stored.length };
}

/** Exactly `length` bytes. */
export function unzstd(stored: Uint8Array, length: number): Uint8Array {
  const { zstd, source, target } = load(stored, length);
  if (zstd.call.ZSTD_decompress(target, length, source, stored.length) !== length)
    throw new Error(`a page is not valid Zstandard: its ${stored.length} bytes do not give ${length}`);
  return new Uint8Array(zstd.buffer, target, length).slice();
}

/** Up to `wanted` bytes, from the whole blocks at the start of a page. */
export function startOfZstd(stored: Uint8Array, wanted: number): Uint8Array {
  const { zstd, source, target } = load(stored, wanted);
  const cursors = (): Int32Array => new Int32Array(zstd.buffer, block, 6);
  cursors().set([target, wanted, 0, source, stored.length, 0]);
  const context = zstd.call.ZSTD_createDCtx();
  const isSound = zstd.call.ZSTD_decompressStream(context, block, block + CURSOR_BYTES) >= 0;
  zstd.call.ZSTD_freeDCtx(context);
  return new Uint8Array(zstd.buffer, target, isSound ? cursors()[2] : 0).slice();
}
