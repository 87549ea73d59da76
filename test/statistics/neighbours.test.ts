import { expect, it } from 'vitest';
import { SquareGrid } from '../../shared/space/square-grid.js';
import { Neighbours } from '../../shared/statistics/neighbours.js';
import { range } from '../support/events.js';

it.each([
  ['are kept', 1, 40_000 * 9],
  ['are too many to keep', 15, 961],
])('a location has its own neighbours each time it asks, where the lists %s', (_, radius, room) => {
  const grid = new SquareGrid({ kind: 'square', width: 0.25, height: 0.25 });
  const locations = grid.cover([0, 0, 49.9, 49.9]);
  const { x, y } = locations;
  const neighbours = new Neighbours(grid, locations, radius);
  expect(neighbours.room).toBe(room);
  const lists = new Int32Array(room);
  for (const location of [0, 20_100, 39_999, 0, 20_100]) {
    const start = neighbours.list(location, lists);
    expect([...lists.subarray(start, start + neighbours.sizeOf(location))]).toEqual(
      range(40_000).filter(
        (other) => Math.max(Math.abs(x[other] - x[location]), Math.abs(y[other] - y[location])) <= radius,
      ),
    );
  }
});
