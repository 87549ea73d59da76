// Where the arrays lie. Their sizes depend on the cube, so the host reads the addresses after `layOut`.

/** The host passes its cells in slices of this many: x, y and step; rows; and value. */
export const SLICE: i32 = 8192;
export const SLICE_KEYS: usize = memory.data(12 * SLICE, 16);
export const SLICE_ROWS: usize = memory.data(8 * SLICE, 16);
export const SLICE_VALUES: usize = memory.data(8 * SLICE, 16);
/** The arrays below start here. */
export const MEMORY_END: usize = 512 * 1024;

export let locationCount: i32 = 0;
export let stepCount: i32 = 0;

// For each location. Its cells are those from its start up to the next one's.
export let X: usize = 0;
export let Y: usize = 0;
export let STARTS: usize = 0;
export let LOCATION_ROWS: usize = 0;

/** The host's lists of locations. */
export let NEIGHBOURS: usize = 0;

// For each listed cell. PLACES has its location, in the order in which the host passes the cells.
export let PLACES: usize = 0;
export let CELL_STEPS: usize = 0;
export let CELL_ROWS: usize = 0;
export let CELL_VALUES: usize = 0;

// For each step. A value is divided by the number of times that its step occurs.
export let OCCURRENCES: usize = 0;
export let STEP_ROWS: usize = 0;
export let STEP_BITS: usize = 0;

// For each step of one location: `Series` in ../../gi-star.ts, and the sizes of its neighbourhoods.
export let IS_IN_AREA: usize = 0;
export let ROWS: usize = 0;
export let VALUE: usize = 0;
export let STEP_SUM: usize = 0;
export let STEP_SIZE: usize = 0;
export let SUM: usize = 0;
export let SIZE: usize = 0;
export let Z: usize = 0;
export let TESTED_P: usize = 0;
export let BIN: usize = 0;

let end: usize = MEMORY_END;

function take(bytes: usize): usize {
  const start = end;
  end += (bytes + 15) & ~15;
  return start;
}

/** Returns the number of bytes that the host must add. */
export function layOut(cells: i32, locations: i32, steps: i32, neighbours: i32): usize {
  locationCount = locations;
  stepCount = steps;
  X = take(4 * locations);
  Y = take(4 * locations);
  STARTS = take(4 * (locations + 2));
  LOCATION_ROWS = take(8 * locations);
  NEIGHBOURS = take(4 * neighbours);
  PLACES = take(4 * cells);
  CELL_STEPS = take(4 * cells);
  CELL_ROWS = take(8 * cells);
  CELL_VALUES = take(8 * cells);
  OCCURRENCES = take(8 * steps);
  STEP_ROWS = take(8 * steps);
  STEP_BITS = take(steps / 8 + 4);
  IS_IN_AREA = take(steps);
  ROWS = take(8 * steps);
  VALUE = take(8 * steps);
  STEP_SUM = take(8 * steps);
  STEP_SIZE = take(8 * steps);
  SUM = take(8 * steps);
  SIZE = take(8 * steps);
  Z = take(8 * steps);
  TESTED_P = take(8 * steps);
  BIN = take(steps);
  return end - MEMORY_END;
}
