import type { Baseline } from '../cube.js';

/** The circles around each location, as its nearest locations in order. */
export interface Circles {
  /** A centre's members are those from its start up to the next one's. */
  starts: Int32Array;
  members: Int32Array;
  /** For each member: 1 where a circle ends with it, and 0 where the next is as far away. */
  closes: Uint8Array;
}

/** What a null model needs of a cube. The cells are listed as there. */
export interface Events {
  starts: Int32Array;
  steps: Int32Array;
  rows: Float64Array;
  rowsAtStep: Float64Array;
  baseline?: Baseline;
  /** Steps this far apart share a slot of the week or day. It is 1 where nothing is adjusted. */
  slots: number;
}

/** The runs of steps that are searched. A table has a row for each location, and a column for each of these steps. */
export interface Runs {
  firstStep: number;
  columns: number;
  longest: number;
  /** Whether every run ends with the last column. */
  areLatest: boolean;
}

/** All that a replicate depends on but its number. Plain data, since it is stored for them. */
export interface Scan {
  events: Events;
  circles: Circles;
  runs: Runs;
}
