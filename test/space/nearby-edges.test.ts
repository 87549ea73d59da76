import Flatbush from 'flatbush';
import { expect, it } from 'vitest';
import type { Position } from '../../shared/space/geometry.js';
import { boxAround } from '../../shared/space/streets/metres.js';
import { NearbyEdges } from '../../shared/space/streets/tiles/nearby-edges.js';
import { range } from '../support/events.js';
import { seeded } from '../support/random.js';

/** Scatters edges up to `metres` from a centre, and positions a little further. */
function compare(centre: Position, metres: number, reach: number, edges: number, positions: number) {
  const random = seeded(1);
  const anywhere = (within: number): Position => {
    const [west, south, east, north] = boxAround(centre, within);
    return [west + random() * (east - west), south + random() * (north - south)];
  };
  const index = new Flatbush(edges);
  range(edges).forEach(() => index.add(...boxAround(anywhere(metres), 10 * random())));
  index.finish();
  const nearby = new NearbyEdges(index, reach);
  const tally = { inReach: 0, missed: 0, timesForgotten: 0 };
  range(positions).forEach(() => {
    const [position, remembered] = [anywhere(metres + 2 * reach), nearby.edges.length];
    nearby.find(...position);
    const found = new Set(nearby.edges.slice(nearby.first, nearby.end));
    const plain = index.search(...boxAround(position, reach));
    tally.inReach += plain.length;
    tally.missed += plain.filter((edge) => !found.has(edge)).length;
    tally.timesForgotten += Number(nearby.edges.length < remembered);
  });
  return tally;
}

it.each([0, 41, -55, 80].flatMap((lat) => [1, 30, 200].map((reach) => [lat, reach])))(
  'a tile has every edge that the index finds, at latitude %i with a reach of %i m',
  (lat, reach) => {
    const { inReach, missed } = compare([-74, lat], 500, reach, 500, 3000);
    expect(inReach).toBeGreaterThan(100);
    expect(missed).toBe(0);
  },
);

it('the tiles stay right once they were too many to remember', () => {
  const { missed, timesForgotten } = compare([10, 0], 5000, 200, 600_000, 5000);
  expect(timesForgotten).toBeGreaterThan(0);
  expect(missed).toBe(0);
});
