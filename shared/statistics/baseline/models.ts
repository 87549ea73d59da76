import type { Baseline } from '../cube.js';
import { logChanceOf, poissonTail } from '../tails.js';

/** A neighbourhood's events and baseline, and those of the whole area in the same steps. */
export interface Shares {
  events: number;
  allEvents: number;
  base: number;
  allBase: number;
}

/** How events are compared with a baseline. */
export interface Model {
  expected(shares: Shares): number;
  /** The signed root of twice the log likelihood ratio. NaN where there is nothing to compare. */
  z(shares: Shares): number;
  /** The exact chance of as many events or more, or else of as many or fewer. */
  tail(shares: Shares, isUpper: boolean): number;
}

/** Half of one count's part in G. Each is positive, so that no precision is lost in adding them. */
function deviance(count: number, mean: number): number {
  return count === 0 ? mean : count * Math.log1p((count - mean) / mean) - (count - mean);
}

function signedRoot(excess: number, halfG: number): number {
  return Math.sign(excess) * Math.sqrt(2 * Math.max(halfG, 0));
}

const inProportion = ({ allEvents, base, allBase }: Shares): number =>
  allBase > 0 ? (allEvents * base) / allBase : 0;
const pooled = ({ events, allEvents, base, allBase }: Shares): number =>
  allEvents > 0 ? (allEvents * (events + base)) / (allEvents + allBase) : 0;

/** Exact amounts, such as people. */
const AMOUNTS: Model = {
  expected: inProportion,
  z(shares) {
    const { events, allEvents } = shares;
    const expected = inProportion(shares);
    // Amounts that are added in another order differ by a rounding error.
    if (!(expected > 0 && expected < allEvents * (1 - 1e-12))) return NaN;
    return signedRoot(
      events - expected,
      deviance(events, expected) + deviance(allEvents - events, allEvents - expected),
    );
  },
  tail: (shares, isUpper) => poissonTail(shares.events, inProportion(shares), isUpper),
};

/** The 2×2 table: events and then other rows inside the neighbourhood, and the same outside it. */
function tableOf({ events, allEvents, base, allBase }: Shares): {
  counts: number[];
  means: number[];
  margins: number[];
} {
  const [inside, all] = [events + base, allEvents + allBase];
  const outside = all - inside;
  return {
    counts: [events, base, allEvents - events, allBase - base],
    means: [
      (inside * allEvents) / all,
      (inside * allBase) / all,
      (outside * allEvents) / all,
      (outside * allBase) / all,
    ],
    margins: [inside, outside, allEvents, allBase],
  };
}

/** Other rows, which are a sample as the events are. */
export const OTHER_ROWS: Model = {
  expected: inProportion,
  z(shares) {
    const { counts, means, margins } = tableOf(shares);
    if (margins.includes(0)) return NaN;
    const halfG = counts.reduce((sum, count, index) => sum + deviance(count, means[index]), 0);
    return signedRoot(counts[0] - means[0], halfG);
  },
  /** Fisher's. A table's chance is a ratio of Poisson chances, which stay precise for millions of rows. */
  tail(shares, isUpper) {
    const { counts, means, margins } = tableOf(shares);
    const all = margins[0] + margins[1];
    let term = Math.exp(
      counts.reduce((sum, count, index) => sum + logChanceOf(count, means[index]), logChanceOf(all, all)) -
        margins.reduce((sum, margin) => sum + logChanceOf(margin, margin), 0),
    );
    let [a, b, c, d] = isUpper ? counts : [counts[1], counts[0], counts[3], counts[2]];
    let sum = term;
    for (; term > sum * 1e-17; sum += term) term *= (b-- * c--) / (++a * ++d);
    return sum;
  },
};

/** The rows that `where` left out. What is expected then follows from all rows, the events among them. */
const REST_OF_ROWS: Model = { ...OTHER_ROWS, expected: pooled };

export function modelFor(baseline: Baseline): Model {
  if (baseline.kind === 'amounts') return AMOUNTS;
  return baseline.isRest ? REST_OF_ROWS : OTHER_ROWS;
}
