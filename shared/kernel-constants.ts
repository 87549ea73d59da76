// What the kernels and their hosts must agree on. AssemblyScript compiles this file too.

/** The most rows in a batch of events. */
export const MAX_BATCH_ROWS = 8192;
/** The most pixels along a side of the zones' raster. */
export const MAX_RASTER_SIDE = 1024;
/** In place of a zone: the point is to be looked for in all of them. */
export const CROWDED = -1;
