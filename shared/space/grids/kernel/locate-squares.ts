import { squares } from '#kernel';
import { MAX_BATCH_ROWS } from '../../../base/kernel-constants.js';
import { instantiate } from '../../../base/webassembly.js';
import type { Points } from '../../geometry.js';

/** The functions of assembly/index.ts. */
interface Functions {
  locate(rows: number, ...lattice: number[]): void;
}

function start(): { call: Functions; lon: Float64Array; lat: Float64Array; keys: Int32Array } {
  const { call, doubles, integers } = instantiate<Functions>(squares);
  const [lon, lat] = [doubles('LON', MAX_BATCH_ROWS), doubles('LAT', MAX_BATCH_ROWS)];
  return { call, lon, lat, keys: integers('KEYS', 2 * MAX_BATCH_ROWS) };
}

let kernel: ReturnType<typeof start> | undefined;

/** `lattice` is the squares' width and height, and the indices of the box's west, south, east and north ones. */
export function locateSquares(
  { lon, lat }: Points,
  length: number,
  keys: Int32Array,
  lattice: number[],
): void {
  kernel ??= start();
  kernel.lon.set(lon.subarray(0, length));
  kernel.lat.set(lat.subarray(0, length));
  kernel.call.locate(length, ...lattice);
  keys.set(kernel.keys.subarray(0, 2 * length));
}
