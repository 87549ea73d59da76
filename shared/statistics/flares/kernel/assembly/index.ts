// Sifts the candidates of eight replicates at once, in AssemblyScript. ../sieve.ts says how, and scores the few that
// it reports. The plain twin of both is ../../search.ts.

import { LANES } from '../layout';

/** A run that ends at `column`, in the circle that ends with `member`, may reach the floor in the lanes of these bits. */
declare function report(centre: i32, member: i32, column: i32, lanes: i32): void;

/** The host lays out its arrays from here. */
export const MEMORY_END: usize = 1024;

const CELL_BYTES: usize = 4 * LANES;

let columns: usize = 0;
/** By location and column: the events less the expected in each lane, and the expected. */
let excess: usize = 0;
let expected: usize = 0;
/** The same by column, for the circle so far. Vectors may run three numbers past the ends of both `expected`s. */
let circleExcess: usize = 0;
let circleExpected: usize = 0;

export function setTables(width: usize, tableExcess: usize, tableExpected: usize, sums: usize): void {
  columns = width;
  excess = tableExcess;
  expected = tableExpected;
  circleExcess = sums;
  circleExpected = sums + CELL_BYTES * width;
}

/** The host writes a location's excess lane by lane, which is kinder to the cache. This orders it column by column. */
export function interleave(location: usize): void {
  const width = columns;
  const own = excess + CELL_BYTES * width * location;
  const copy = circleExcess;
  memory.copy(copy, own, CELL_BYTES * width);
  for (let lane: usize = 0; lane < <usize>LANES; lane++) {
    const from = copy + 4 * width * lane;
    for (let column: usize = 0; column < width; column++)
      store<f32>(own + CELL_BYTES * column + 4 * lane, load<f32>(from + 4 * column));
  }
}

/** `lines` has an intercept and a slope for each member. The intercept is infinite where no circle ends. */
export function sift(centres: i32, starts: usize, members: usize, lines: usize): void {
  for (let centre = 0; centre < centres; centre++) {
    const first = load<i32>(starts + 4 * centre);
    const end = load<i32>(starts + 4 * centre, 4);
    if (first < end) memory.fill(circleExcess, 0, (CELL_BYTES + 4) * columns + 12);
    for (let member = first; member < end; member++) {
      add(load<i32>(members + 4 * member));
      const intercept = load<f32>(lines + 8 * member);
      const slope = load<f32>(lines + 8 * member, 4);
      if (intercept < Infinity && crosses(intercept, slope)) reportAll(centre, member, intercept, slope);
    }
  }
}

function add(location: usize): void {
  const width = columns;
  const sums = circleExcess;
  const sumsExpected = circleExpected;
  const own = excess + CELL_BYTES * width * location;
  const ownExpected = expected + 4 * width * location;
  for (let at: usize = 0; at < CELL_BYTES * width; at += CELL_BYTES) {
    v128.store(sums + at, f32x4.add(v128.load(sums + at), v128.load(own + at)));
    v128.store(sums + at, f32x4.add(v128.load(sums + at, 16), v128.load(own + at, 16)), 16);
  }
  for (let at: usize = 0; at < 4 * width; at += 16)
    v128.store(sumsExpected + at, f32x4.add(v128.load(sumsExpected + at), v128.load(ownExpected + at)));
}

/** Kadane's step: the greatest sum of a run that ends here, from that of one which ends just before. */
function extended(run: v128, excess: v128, toll: v128): v128 {
  return f32x4.add(f32x4.pmax(run, f32x4.splat(0)), f32x4.sub(excess, toll));
}

/** Whether any run is above the line. Nearly no circle has one, so this loop has no branch. */
function crosses(intercept: f32, slope: f32): bool {
  const slopes = f32x4.splat(slope);
  const end = circleExpected;
  let low = f32x4.splat(0);
  let high = low;
  let greatest = f32x4.splat(-Infinity);
  for (let at = circleExcess, atExpected = end; at < end; at += CELL_BYTES, atExpected += 4) {
    const toll = f32x4.mul(slopes, v128.load32_splat(atExpected));
    low = extended(low, v128.load(at), toll);
    high = extended(high, v128.load(at, 16), toll);
    greatest = f32x4.pmax(greatest, f32x4.pmax(low, high));
  }
  return v128.any_true(f32x4.gt(greatest, f32x4.splat(intercept)));
}

function reportAll(centre: i32, member: i32, intercept: f32, slope: f32): void {
  const line = f32x4.splat(intercept);
  let low = f32x4.splat(0);
  let high = low;
  for (let column: usize = 0; column < columns; column++) {
    const toll = f32x4.splat(slope * load<f32>(circleExpected + 4 * column));
    low = extended(low, v128.load(circleExcess + CELL_BYTES * column), toll);
    high = extended(high, v128.load(circleExcess + CELL_BYTES * column, 16), toll);
    const lanes = i32x4.bitmask(f32x4.gt(low, line)) | (i32x4.bitmask(f32x4.gt(high, line)) << 4);
    if (lanes != 0) report(centre, member, <i32>column, lanes);
  }
}
