// The plain twin is `secondsOf` in ../../column-types.ts.

/** Turns timestamps into whole seconds where they lie. One outside [earliest, latest] becomes Infinity. */
export function toSeconds(at: usize, end: usize, perSecond: f64, earliest: f64, latest: f64): void {
  // 10⁹ is 512 × 1,953,125, and without their last nine bits the nanoseconds of 1897 to 2043 fit a double.
  const shift: i64 = perSecond == 1e9 ? 9 : 0;
  const divisor = perSecond / <f64>(1 << shift);
  for (; at < end; at += 8) {
    const units = load<i64>(at) >> shift;
    const isTooLong = shift != 0 && abs(units) >> 52 != 0;
    const seconds = isTooLong ? <f64>dividedDown(units, <i64>divisor) : floor(<f64>units / divisor);
    store<f64>(at, seconds);
    if (seconds < earliest || seconds > latest) store<f64>(at, Infinity);
  }
}

function dividedDown(value: i64, divisor: i64): i64 {
  return value / divisor - <i64>(value % divisor < 0);
}
