// What the zones' kernel and its host must agree on. AssemblyScript compiles this file too.

/** A point of an outline is two doubles: its longitude, and its latitude at POINT_Y. */
export const POINT_BYTES = 16;
export const POINT_Y = 8;
/** Before each ring is a mark of a point's size: NaN, and then the ring's place in its polygon. */
export const RING_PLACE = 8;
