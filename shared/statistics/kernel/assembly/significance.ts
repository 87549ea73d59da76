// The p that a correction tests, and the bin that follows from it, for the location that was last scored.

import { poissonTail, twoSidedP } from '../../tails';
import { doubleAt, setDouble } from './arrays';
import { length, mean, notableZ, preparations } from './gi-star';
import { BIN, SIZE, SUM, TESTED_P, Z } from './memory';

/** Few pairs of z and W recur many times. An entry has the two and their p, and gives way to the next with its hash. */
const ENTRY_BITS: i32 = 13;
const ENTRY_BYTES: i32 = 24;
const REMEMBERED: usize = memory.data(ENTRY_BYTES << ENTRY_BITS, 8);
let rememberedFor: i32 = 0;

/** The limits are the largest p of bins 1, 2 and 3. A cell that is not notable gets a p of 1. */
export function judge(isStrict: bool, limit1: f64, limit2: f64, limit3: f64): void {
  if (rememberedFor != preparations) memory.fill(REMEMBERED, 0, ENTRY_BYTES << ENTRY_BITS);
  rememberedFor = preparations;
  for (let t = 0; t < length; t++) {
    const z = doubleAt(Z, t);
    const p = abs(z) >= notableZ ? testedP(t, isStrict) : 1;
    const bin = p <= limit3 ? 3 : p <= limit2 ? 2 : p <= limit1 ? 1 : 0;
    setDouble(TESTED_P, t, p);
    store<i8>(BIN + t, z > 0 ? bin : -bin);
  }
}

function testedP(t: i32, isStrict: bool): f64 {
  const z = doubleAt(Z, t);
  if (!isStrict) return twoSidedP(z);
  const size = doubleAt(SIZE, t);
  const hash = (reinterpret<u64>(z) * 0x9e3779b97f4a7c15) >> (64 - ENTRY_BITS);
  const entry = REMEMBERED + ENTRY_BYTES * <usize>hash;
  if (doubleAt(entry, 0) != z || doubleAt(entry, 1) != size) {
    setDouble(entry, 0, z);
    setDouble(entry, 1, size);
    setDouble(entry, 2, max(twoSidedP(z), 2 * poissonTail(doubleAt(SUM, t), mean * size, z > 0)));
  }
  return doubleAt(entry, 2);
}
