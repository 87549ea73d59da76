// Getis-Ord Gi* with binary weights, a location at a time, so that no array spans the whole cube.

import { addTo, doubleAt, intAt, setDouble } from './arrays';
import { CELL_ROWS, CELL_STEPS, CELL_VALUES, IS_IN_AREA, locationCount, NEIGHBOURS } from './memory';
import { ROWS, SIZE, STARTS, STEP_SIZE, STEP_SUM, SUM, VALUE, Z } from './memory';

// What `prepare` was given: `Scoring` in ../cube-kernel.ts.
let first: i32 = 0;
export let length: i32 = 0;
let before: i32 = 0;
let after: i32 = 0;
let isCycle: bool = false;
let isListedOnly: bool = false;
let skipsEmpty: bool = false;
export let notableZ: f64 = 0;
/** How often it has been called. */
export let preparations: i32 = 0;

// Of all the cells in the window.
export let n: f64 = 0;
export let mean: f64 = 0;
export let deviation: f64 = 0;
/** Taken off every value, so that a large offset common to all costs no precision. */
let pivot: f64 = 0;
let shiftedMean: f64 = 0;

// Over the cells in the area of the locations scored so far: how many are undefined, and the sum of W.
export let undefinedCells: f64 = 0;
export let totalSize: f64 = 0;

/** Much of a box has no events near it, and all such locations with as many neighbours have one series. */
let lastEmptySize: i32 = 0;
let lastNotable: i32 = 0;
let lastUndefined: i32 = 0;
let lastTotalSize: f64 = 0;

export function prepare(
  firstStep: i32,
  steps: i32,
  stepsBefore: i32,
  stepsAfter: i32,
  wraps: bool,
  listedOnly: bool,
  skipping: bool,
  notable: f64,
): void {
  first = firstStep;
  length = steps;
  before = stepsBefore;
  after = stepsAfter;
  isCycle = wraps;
  isListedOnly = listedOnly;
  skipsEmpty = skipping;
  notableZ = notable;
  undefinedCells = totalSize = 0;
  lastEmptySize = 0;
  preparations++;
  findMoments();
}

function isInWindow(cell: i32): bool {
  return <u32>(intAt(CELL_STEPS, cell) - first) < <u32>length;
}

function findMoments(): void {
  const cells = intAt(STARTS, locationCount);
  let listed: f64 = 0;
  let nonEmpty: f64 = 0;
  let least: f64 = Infinity;
  for (let cell = 0; cell < cells; cell++) {
    if (!isInWindow(cell)) continue;
    listed++;
    if (doubleAt(CELL_ROWS, cell) > 0) nonEmpty++;
    least = min(least, doubleAt(CELL_VALUES, cell));
  }
  n = isListedOnly ? listed : <f64>locationCount * length;
  pivot = nonEmpty == n ? least : 0;
  let sum: f64 = 0;
  for (let cell = 0; cell < cells; cell++) if (isInWindow(cell)) sum += doubleAt(CELL_VALUES, cell) - pivot;
  shiftedMean = sum / n;
  let squares: f64 = 0;
  for (let cell = 0; cell < cells; cell++) {
    const distance = doubleAt(CELL_VALUES, cell) - pivot - shiftedMean;
    if (isInWindow(cell)) squares += distance * distance;
  }
  mean = pivot + shiftedMean;
  deviation = sqrt((squares + (n - listed) * (shiftedMean * shiftedMean)) / n);
}

/** Fills the series of a location, whose neighbours the host has listed. Returns how many of its cells are notable. */
export function score(location: i32, firstNeighbour: i32, neighbours: i32): i32 {
  const list = NEIGHBOURS + 4 * firstNeighbour;
  const emptySize = hasCells(list, neighbours) ? 0 : neighbours;
  if (emptySize == 0 || emptySize != lastEmptySize) {
    readOwnCells(location, neighbours);
    sumInSpace(list, neighbours);
    sumInTime();
  }
  lastEmptySize = emptySize;
  undefinedCells += lastUndefined;
  totalSize += lastTotalSize;
  return lastNotable;
}

function hasCells(list: usize, neighbours: i32): bool {
  for (let at = 0; at < neighbours; at++) {
    const location = intAt(list, at);
    if (intAt(STARTS, location) < intAt(STARTS, location + 1)) return true;
  }
  return false;
}

function readOwnCells(location: i32, neighbours: i32): void {
  const stepSize: f64 = isListedOnly || skipsEmpty ? 0 : neighbours;
  for (let t = 0; t < length; t++) {
    store<bool>(IS_IN_AREA + t, !isListedOnly);
    setDouble(ROWS, t, 0);
    setDouble(VALUE, t, 0);
    setDouble(STEP_SUM, t, 0);
    setDouble(STEP_SIZE, t, stepSize);
  }
  for (let cell = intAt(STARTS, location); cell < intAt(STARTS, location + 1); cell++) {
    if (!isInWindow(cell)) continue;
    const t = intAt(CELL_STEPS, cell) - first;
    store<bool>(IS_IN_AREA + t, true);
    setDouble(ROWS, t, doubleAt(CELL_ROWS, cell));
    setDouble(VALUE, t, doubleAt(CELL_VALUES, cell));
  }
}

function sumInSpace(list: usize, neighbours: i32): void {
  const countsListed = isListedOnly || skipsEmpty;
  for (let at = 0; at < neighbours; at++) {
    const location = intAt(list, at);
    for (let cell = intAt(STARTS, location), end = intAt(STARTS, location + 1); cell < end; cell++) {
      if (!isInWindow(cell)) continue;
      const t = intAt(CELL_STEPS, cell) - first;
      addTo(STEP_SUM, t, doubleAt(CELL_VALUES, cell) - pivot);
      if (countsListed && (!skipsEmpty || doubleAt(CELL_ROWS, cell) > 0)) addTo(STEP_SIZE, t, 1);
    }
  }
}

function sumInTime(): void {
  const steps = length;
  // A window as long as the cycle holds each slot once.
  const isWhole = isCycle && before + after + 1 >= steps;
  const wraps = isCycle && !isWhole;
  let lastSize: f64 = -1;
  let spread: f64 = 0;
  let notable = 0;
  let notDefined = 0;
  let sizes: f64 = 0;
  for (let t = 0; t < steps; t++) {
    const from = wraps ? t - before : isWhole ? 0 : max(t - before, 0);
    const to = wraps ? t + after : isWhole ? steps - 1 : min(t + after, steps - 1);
    let sum: f64 = 0;
    let size: f64 = 0;
    for (let other = from; other <= to; other++) {
      const slot = other < 0 ? other + steps : other >= steps ? other - steps : other;
      sum += doubleAt(STEP_SUM, slot);
      size += doubleAt(STEP_SIZE, slot);
    }
    if (size != lastSize) spread = deviation * sqrt((size * (n - size)) / (n - 1));
    lastSize = size;
    const isInArea = load<bool>(IS_IN_AREA + t);
    const z = spread > 0 && isInArea ? (sum - shiftedMean * size) / spread : NaN;
    setDouble(SUM, t, sum + pivot * size);
    setDouble(SIZE, t, size);
    setDouble(Z, t, z);
    if (!isInArea) continue;
    notable += <i32>(abs(z) >= notableZ);
    notDefined += <i32>!(spread > 0);
    sizes += size;
  }
  lastNotable = notable;
  lastUndefined = notDefined;
  lastTotalSize = sizes;
}
