// Puts cells in order of location and step: a counting sort by location, and then a set of bits for each one's steps.

import { addTo, doubleAt, intAt, setDouble, setInt } from './arrays';
import { CELL_ROWS, CELL_STEPS, CELL_VALUES, LOCATION_ROWS, locationCount, OCCURRENCES } from './memory';
import { PLACES, ROWS, SLICE_KEYS, SLICE_ROWS, SLICE_VALUES, STARTS, STEP_BITS, STEP_ROWS } from './memory';
import { stepCount, VALUE, X, Y } from './memory';

const NOWHERE: i32 = -1;

/**
 * Finds the location of each cell in a slice that follows `before` others, and leaves out those beyond the steps.
 * Returns the first that is in no location, or -1.
 */
export function placeCells(cells: i32, before: i32, firstStep: i32): i32 {
  let place = 0;
  for (let cell = 0; cell < cells; cell++) {
    setInt(PLACES, before + cell, NOWHERE);
    if (<u32>(intAt(SLICE_KEYS, 3 * cell + 2) - firstStep) >= <u32>stepCount) continue;
    const x = intAt(SLICE_KEYS, 3 * cell);
    const y = intAt(SLICE_KEYS, 3 * cell + 1);
    // The counting kernel lists a location's cells together.
    if (!isAt(place, x, y)) place = firstFrom(x, y);
    if (!isAt(place, x, y)) return cell;
    setInt(PLACES, before + cell, place);
    setInt(STARTS, place + 2, intAt(STARTS, place + 2) + 1);
  }
  return -1;
}

function isAt(place: i32, x: i32, y: i32): bool {
  return place < locationCount && intAt(X, place) == x && intAt(Y, place) == y;
}

function firstFrom(x: i32, y: i32): i32 {
  let low = 0;
  for (let high = locationCount; low < high;) {
    const middle = (low + high) >>> 1;
    if (intAt(X, middle) < x || (intAt(X, middle) == x && intAt(Y, middle) < y)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Leaves each location's start in the next one's entry. Filing its cells moves that on to where they end. */
export function startFiling(): void {
  for (let at = 2; at <= locationCount; at++) setInt(STARTS, at, intAt(STARTS, at) + intAt(STARTS, at - 1));
}

/** Takes the same slices as `placeCells` did, now with their rows and values. */
export function fileCells(cells: i32, before: i32, firstStep: i32): void {
  for (let cell = 0; cell < cells; cell++) {
    const place = intAt(PLACES, before + cell);
    if (place == NOWHERE) continue;
    const at = intAt(STARTS, place + 1);
    setInt(STARTS, place + 1, at + 1);
    setInt(CELL_STEPS, at, intAt(SLICE_KEYS, 3 * cell + 2) - firstStep);
    setDouble(CELL_ROWS, at, doubleAt(SLICE_ROWS, cell));
    setDouble(CELL_VALUES, at, doubleAt(SLICE_VALUES, cell));
  }
}

/** Orders each location's cells by step, joins those that are alike, and sums the rows by location and by step. */
export function settle(): void {
  let cell = 0;
  let settled = 0;
  for (let location = 0; location < locationCount; location++) {
    let firstWord = i32.MAX_VALUE;
    let lastWord = -1;
    for (const end = intAt(STARTS, location + 1); cell < end; cell++) {
      const step = intAt(CELL_STEPS, cell);
      const word = step >> 5;
      setInt(STEP_BITS, word, intAt(STEP_BITS, word) | (1 << step));
      firstWord = min(firstWord, word);
      lastWord = max(lastWord, word);
      addTo(ROWS, step, doubleAt(CELL_ROWS, cell));
      addTo(VALUE, step, doubleAt(CELL_VALUES, cell));
    }
    for (let word = firstWord; word <= lastWord; word++) {
      for (let bits = intAt(STEP_BITS, word); bits; bits &= bits - 1)
        settleCell(settled++, location, 32 * word + ctz(bits));
      setInt(STEP_BITS, word, 0);
    }
    setInt(STARTS, location + 1, settled);
  }
}

function settleCell(cell: i32, location: i32, step: i32): void {
  const rows = doubleAt(ROWS, step);
  setInt(CELL_STEPS, cell, step);
  setDouble(CELL_ROWS, cell, rows);
  setDouble(CELL_VALUES, cell, rows > 0 ? doubleAt(VALUE, step) / doubleAt(OCCURRENCES, step) : 0);
  addTo(LOCATION_ROWS, location, rows);
  addTo(STEP_ROWS, step, rows);
  setDouble(ROWS, step, 0);
  setDouble(VALUE, step, 0);
}
