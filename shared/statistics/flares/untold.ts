import type { Block } from './blocks.js';
import { chanceAmong } from './p-value.js';
import { byRank, type Search } from './search.js';
import { FLARE_LEVEL } from './levels.js';
import { locationsOf, offersOf, type Offer } from './select.js';

/** A block as the scan would offer it. */
export function offerOf(search: Search, chanceOf: (score: number) => number, block: Block): Offer {
  const llr = search.scoreOf(block.locations, block);
  return {
    ...block,
    centre: block.locations[0],
    size: block.locations.length,
    llr,
    p: chanceOf(llr),
    nth: 0,
  };
}

/**
 * What the scan offers once the flares that are `known` have lost their excess, up to their last steps. No offer has
 * any of their cells, so each must be significant by itself, and none is hidden by a stronger flare beside it.
 */
export function untoldOffers(search: Search, greatest: number[], known: Block[]): Offer[] {
  const { circles, runs } = search.scan;
  const knownUntil = new Int32Array(search.locations).fill(-1);
  for (const { locations, last } of known)
    for (const location of locations) knownUntil[location] = Math.max(knownUntil[location], last);
  const table = search.observed().map((events, cell) => {
    const isKnown = runs.firstStep + (cell % runs.columns) <= knownUntil[Math.floor(cell / runs.columns)];
    return isKnown ? Math.min(events, search.expected[cell]) : events;
  });
  const chanceOf = chanceAmong(greatest);
  return offersOf(search, greatest, true, table)
    .filter(({ p }) => p <= FLARE_LEVEL)
    .flatMap((offer) => {
      const { first, last, nth } = offer;
      const locations = locationsOf(circles, offer);
      const after = locations.reduce((step, location) => Math.max(step, knownUntil[location] + 1), first);
      // Either the known locations are left out, or the known steps.
      const [best] = [
        { locations: locations.filter((location) => knownUntil[location] < first), first, last },
        { locations, first: after, last },
      ]
        .filter((block) => block.locations.length > 0 && block.first <= last)
        .map((block) => ({ ...offerOf(search, chanceOf, block), nth }))
        .sort(byRank);
      return best ?? [];
    })
    .sort(byRank);
}
