// What the kernels and their hosts must agree on. AssemblyScript compiles this file too.

/** The most rows in a batch of events. */
export const MAX_BATCH_ROWS = 8192;
