import { sumOf } from '../../base/sum.js';
import type { Wanted } from '../../counts/row-picker.js';
import type { Spec } from '../../options/spec.js';
import { cellsIn, sumAt } from '../../statistics/cell-lists.js';
import { FLARE_LEVEL } from '../../statistics/flares/levels.js';
import type { Circles } from '../../statistics/flares/scan.js';
import { Search } from '../../statistics/flares/search.js';
import { locationsOf, offersOf, type Offer } from '../../statistics/flares/select.js';
import { isCalendar, startOfStep, type Span } from '../../time/axis.js';
import { timelineFrom, type Assembled, type Prepared } from '../assemble.js';

/** The rows of flares that are read again, which finish holds at about 40 bytes each. */
const MOST_PICKED_EVENTS = 2_000_000;
/** Enough to say how many rows an incident usually has. */
const SAMPLED_EVENTS = 20_000;

/** What the scan found, before the second look. Plain data, since it is stored while rows are read again. */
export interface Searched {
  greatest: number[];
  offers: Offer[];
  /** The rows to read again, if any, and the spans of time in which they lie. */
  examined?: { wanted: Wanted; spans?: Span[] };
}

/** `greatest` has the greatest score of each replicate. */
export function searchEvents(
  { cube, flares }: Prepared,
  spec: Spec,
  greatest: number[],
): Searched | undefined {
  if (!cube || !flares?.planned) return undefined;
  const { scan } = flares.planned;
  const hasSecondLook = spec.analysis.correction !== 'none';
  const offers = offersOf(new Search(cube.counts, scan), greatest, hasSecondLook);
  const passing =
    hasSecondLook && spec.analysis.hasPositions ? offers.filter(({ p }) => p <= FLARE_LEVEL) : [];
  return { greatest, offers, examined: examinedOf(passing, scan.circles, cube) };
}

/** The cells of the offers, the best first, as far as there is room for their rows. */
function examinedOf(
  offers: Offer[],
  circles: Circles,
  { counts, period, seen }: NonNullable<Assembled['cube']>,
): Searched['examined'] {
  const { steps, events, x, y, eventsAtStep } = counts;
  const cells = new Map<number, number>();
  let room = MOST_PICKED_EVENTS;
  for (const offer of offers) {
    const added: [cell: number, location: number][] = [];
    for (const location of locationsOf(circles, offer))
      for (const cell of cellsIn(counts, location, offer)) if (!cells.has(cell)) added.push([cell, location]);
    const needed = sumOf(added.map(([cell]) => events[cell]));
    if (needed > room) continue;
    room -= needed;
    for (const [cell, location] of added) cells.set(cell, location);
  }
  if (cells.size === 0) return undefined;

  const { first } = timelineFrom(period, seen, []);
  const ownSteps = [...new Set([...cells.keys()].map((cell) => steps[cell]))];
  const { axis, from, to } = period;
  return {
    wanted: {
      cells: Int32Array.from(
        [...cells].flatMap(([cell, location]) => [x[location], y[location], first + steps[cell]]),
      ),
      sampleShare: SAMPLED_EVENTS / sumAt(eventsAtStep, ownSteps),
      from,
      to,
    },
    spans: isCalendar(axis)
      ? ownSteps.map((t): Span => [startOfStep(axis, first + t), startOfStep(axis, first + t + 1)])
      : undefined,
  };
}
