// What the counter and its host must agree on. AssemblyScript compiles this file too.

/** Weights are added as whole millionths, in 64 bits. One more batch of ordinary ones cannot overflow such a sum. */
export const MOST_PENDING_MILLIONTHS = 9e18;
export const MOST_ORDINARY_WEIGHT = 8_000_000;

/** An octave is cut into 2 to this power slices, so that at most one bin of weights starts in each. */
export const SLICE_BITS = 6;
