// The counting kernel compiles this file too.

/** The x of a point that is in no location. */
export const NOWHERE = -2147483648;
