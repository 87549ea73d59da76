// Decodes Parquet's pages of numbers and texts, in AssemblyScript. Its plain twin is hyparquet.
// The host chooses every address, and leaves SLACK_BYTES after each stretch, which may be read or overwritten.

export { soundEnd, unsnap } from './snappy';
export { toSeconds } from './seconds';
export { findTexts, lookUp, readRuns, spread, sum } from './values';

export const MEMORY_END: usize = (__heap_base + 7) & ~7;
