import type { AddSeries } from '../cell-lists.js';
import type { Random } from '../random/generator.js';

/** How the events would fall if nothing stood out. Cells, baselines and flares each stand on one. */
export interface Expectation {
  /** In proportion to what a cell expects. `cell` is its place in the lists, or UNLISTED. */
  exposure: (location: number, t: number, cell: number) => number;
  /** The variance of a cell's events over their mean, were they independent. */
  variance: number;
}

export const UNLISTED = -1;

/** One that shares out each step's own events, so that a scan can search it and draw from it. */
export interface Stepwise extends Expectation {
  expected: AddSeries;
  /** Where a baseline's rows are a sample too: the events and those rows together, and what they make the scan expect. */
  pooled?: { rows: AddSeries; expected: AddSeries };
  score: Score;
  /** For the steps from `firstStep` on. */
  draws(firstStep: number): Draw;
}

/** What a scan sets the events against. */
export function expectedInScan({ pooled, expected }: Stepwise): AddSeries {
  return pooled?.expected ?? expected;
}

/**
 * Starts a replicate. What it returns fills an empty row of the table with a location's events, and must be called for
 * the locations in order. Those that expect nothing may be left out.
 */
export type Draw = (random: Random) => (location: number, row: Float64Array) => void;

/** A neighbourhood's events and baseline, and those of the whole area in the same steps. */
export interface Shares {
  events: number;
  allEvents: number;
  base: number;
  allBase: number;
}

/** That of a baseline, which can also judge any group of cells by its shares. */
export interface ByBaseline extends Stepwise {
  /** The baseline in all steps. */
  atLocation: Float64Array;
  expectedOf(shares: Shares): number;
  /** The signed root of twice the log likelihood ratio. NaN where there is nothing to compare. */
  z(shares: Shares): number;
  /** The chance of as many events or more, or else of as many or fewer. It is exact for a dispersion of 1. */
  tail(shares: Shares, isUpper: boolean, dispersion: number): number;
}

/** Scores a candidate that has `c` events where `E` are expected, among `n` pooled rows. It is 0 unless above `toBeat`. */
export type Score = (c: number, E: number, n: number, toBeat: number) => number;
