// Finds the square of each position, two at a time, in AssemblyScript. Its plain twin is in test/space/squares.test.ts.

import { MAX_BATCH_ROWS } from '../../../../base/kernel-constants';
import { NOWHERE } from '../../../nowhere';

/** Filled by the host. An odd row's partner has room too. */
export const LON: usize = memory.data(8 * (MAX_BATCH_ROWS + 1), 64);
export const LAT: usize = memory.data(8 * (MAX_BATCH_ROWS + 1), 64);
/** Each row's x and y. */
export const KEYS: usize = memory.data(8 * (MAX_BATCH_ROWS + 1), 64);
export const MEMORY_END: usize = memory.data(1);

/** Adding 1.5 × 2⁵² to a whole number leaves it, as an integer, in the low half of the double. */
const MAGIC: usize = memory.data<f64>([6755399441055744]);
/** V8 rebuilds a vector constant wherever it is used, but keeps a loaded one in a register. */
const LIMITS: usize = memory.data<f64>([180, 90, 0]);
const NO_X: usize = memory.data<i32>([NOWHERE]);

/** The last four are the indices of the outermost squares. A comparison with NaN is false, so that is nowhere. */
export function locate(
  rows: i32,
  width: f64,
  height: f64,
  west: f64,
  south: f64,
  east: f64,
  north: f64,
): void {
  const widths = f64x2.splat(width);
  const heights = f64x2.splat(height);
  const wests = f64x2.splat(west);
  const souths = f64x2.splat(south);
  const easts = f64x2.splat(east);
  const norths = f64x2.splat(north);
  const magic = v128.load64_splat(MAGIC);
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const lon = v128.load(at, LON);
    const lat = v128.load(at, LAT);
    const x = f64x2.floor(f64x2.div(lon, widths));
    const y = f64x2.floor(f64x2.div(lat, heights));
    const isInBox = v128.and(
      v128.and(f64x2.ge(x, wests), f64x2.le(x, easts)),
      v128.and(f64x2.ge(y, souths), f64x2.le(y, norths)),
    );
    const zero = v128.load64_splat(LIMITS, 16);
    const isPosition = v128.and(
      v128.and(
        f64x2.le(f64x2.abs(lon), v128.load64_splat(LIMITS)),
        f64x2.le(f64x2.abs(lat), v128.load64_splat(LIMITS, 8)),
      ),
      v128.or(f64x2.ne(lon, zero), f64x2.ne(lat, zero)),
    );
    const keptX = v128.bitselect(f64x2.add(x, magic), v128.load32_splat(NO_X), v128.and(isInBox, isPosition));
    v128.store(at, v128.shuffle<i32>(keptX, f64x2.add(y, magic), 0, 4, 2, 6), KEYS);
  }
}
