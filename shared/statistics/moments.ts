import type { Cube } from './cube.js';

/** The steps of a cube that are analysed. */
export interface StepRange {
  first: number;
  length: number;
}

/** Of the values of all n cells in a range of steps. */
export interface Moments {
  n: number;
  /** Taken off every value before it is added, so that a large offset common to all costs no precision. */
  pivot: number;
  meanAbovePivot: number;
  /** The population's. */
  deviation: number;
}

export function momentsOf(cube: Cube, { first, length }: StepRange): Moments {
  const { steps, rows, values } = cube;
  const isInRange = (cell: number): boolean => steps[cell] >= first && steps[cell] < first + length;
  let [listed, nonEmpty, least] = [0, 0, Infinity];
  for (let cell = 0; cell < steps.length; cell++) {
    if (!isInRange(cell)) continue;
    listed++;
    if (rows[cell] > 0) nonEmpty++;
    least = Math.min(least, values[cell]);
  }
  const n = cube.isListedOnly ? listed : cube.locations.length * length;
  const pivot = nonEmpty === n ? least : 0;

  let sum = 0;
  for (let cell = 0; cell < steps.length; cell++) if (isInRange(cell)) sum += values[cell] - pivot;
  const mean = sum / n;
  let squares = 0;
  for (let cell = 0; cell < steps.length; cell++) {
    const distance = values[cell] - pivot - mean;
    if (isInRange(cell)) squares += distance * distance;
  }
  const deviation = Math.sqrt((squares + (n - listed) * (mean * mean)) / n);
  return { n, pivot, meanAbovePivot: mean, deviation };
}
