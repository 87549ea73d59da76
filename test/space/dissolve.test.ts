import { expect, it } from 'vitest';
import { dissolved } from '../../shared/space/dissolve.js';
import { range } from '../support/events.js';

it('joins a heap of squares into their outline, and keeps its hole', () => {
  // Squares of side 40, a unit apart along the edges of a square of side 41.
  const corners = range(41).flatMap((at) => [
    [at, 0],
    [41, at],
    [41 - at, 41],
    [0, 41 - at],
  ]);
  const squares = corners.map(([x, y]) => [
    Float64Array.of(x, y, x + 40, y, x + 40, y + 40, x, y + 40, x, y),
  ]);
  const cornersOf = (ring: Float64Array) =>
    [...new Set(range(ring.length / 2).map((at) => `${ring[2 * at]} ${ring[2 * at + 1]}`))].sort();
  expect(dissolved(squares).map((rings) => rings.map(cornersOf))).toEqual([
    [
      ['0 0', '0 81', '81 0', '81 81'],
      ['40 40', '40 41', '41 40', '41 41'],
    ],
  ]);
});
