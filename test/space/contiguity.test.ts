import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundsOf } from '../../shared/space/geometry.js';
import { contiguityOf } from '../../shared/space/zones/contiguity.js';
import { centroidOf } from '../../shared/space/zones/zone.js';
import { range } from '../support/events.js';
import { ringOf } from '../support/zones.js';
import type { Box } from '../support/zones.js';

const METRE = 1 / 111_320;

const zoneOf = (...polygons: number[][][][]) => ({
  name: '',
  bounds: boundsOf(polygons.flat(3)),
  polygons: polygons.map((rings) => rings.map((ring) => Float64Array.from(ring.flat()))),
});
const boxZone = (...boxes: Box[]) => zoneOf(boxes.map(ringOf));
const touch = (...zones: ReturnType<typeof zoneOf>[]) => contiguityOf(zones)[0].has(1);

describe('zones are neighbours', () => {
  it('as the gaps between their boxes say, however many points a side has', () => {
    const box = fc.tuple(
      fc.nat(30),
      fc.nat(30),
      fc.integer({ min: 1, max: 14 }),
      fc.integer({ min: 1, max: 14 }),
      fc.constantFrom(1, 7),
    );
    fc.assert(
      fc.property(
        fc.array(box, { minLength: 2, maxLength: 25, size: 'max' }),
        fc.constantFrom(0, 60, -75),
        (boxes, latitude) => {
          // On a lattice of 0.45 m no gap lies near a metre: 0.9, 1.006 (2 by 1) and 1.27 are the closest.
          const [east, north] = [(0.45 * METRE) / Math.cos((latitude * Math.PI) / 180), 0.45 * METRE];
          const zones = boxes.map(([x, y, width, height, parts]) => {
            const corners = ringOf([x, y, x + width, y + height]);
            const points = range(4 * parts + 1).map((at) => {
              const [from, to] = [corners[Math.floor(at / parts)], corners[Math.ceil(at / parts)]];
              return from.map((start, axis) => start + ((to[axis] - start) * (at % parts)) / parts);
            });
            return zoneOf([points.map(([across, up]) => [10 + across * east, latitude + up * north])]);
          });
          const gap = (a: number[], b: number[], axis: number) =>
            Math.max(0, a[axis] - b[axis] - b[axis + 2], b[axis] - a[axis] - a[axis + 2]);
          expect(contiguityOf(zones).map((others) => [...others].sort((a, b) => a - b))).toEqual(
            boxes.map((a, own) =>
              range(boxes.length).filter(
                (other) =>
                  other !== own && 0.45 * Math.hypot(gap(a, boxes[other], 0), gap(a, boxes[other], 1)) <= 1,
              ),
            ),
          );
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });

  it('where they cross with no corner near the other', () =>
    expect(touch(boxZone([0, 2, 5, 3]), boxZone([2, 0, 3, 5]))).toBe(true));

  it('inside one another, but not in a hole', () => {
    expect(touch(boxZone([0, 0, 9, 9]), boxZone([4, 4, 5, 5]))).toBe(true);
    expect(touch(boxZone([0, 0, 9, 9], [3, 3, 6, 6]), boxZone([4, 4, 5, 5]))).toBe(false);
    expect(touch(boxZone([0, 0, 9, 9], [4, 4, 5, 5]), boxZone([4, 4, 5, 5]))).toBe(true);
  });

  it('across ±180°', () => {
    expect(touch(boxZone([-180, 0, -179, 1]), boxZone([179, 0, 180, 1]))).toBe(true);
    expect(touch(boxZone([-179.9, 0, -179, 1]), boxZone([179, 0, 180, 1]))).toBe(false);
  });
});

it.each([
  [
    'a triangle',
    zoneOf([
      [
        [0, 0],
        [0, 3],
        [6, 0],
        [0, 0],
      ],
    ]),
    [2, 1],
  ],
  ['a box with a hole', boxZone([0, 0, 4, 2], [0, 0, 2, 1]), [7 / 3, 7 / 6]],
  ['two parts', zoneOf([ringOf([0, 0, 1, 1])], [ringOf([9, 0, 12, 1])]), [8, 0.5]],
  [
    'parts on both sides of ±180°',
    zoneOf([ringOf([179, 0, 180, 1])], [ringOf([-180, 0, -177, 1])]),
    [-179, 0.5],
  ],
  ['a line', boxZone([1, 2, 5, 2]), [3, 2]],
])('the centre of %s is its centroid', (_, zone, expected) =>
  expect(centroidOf(zone)).toEqual(expected.map((degrees) => expect.closeTo(degrees, 9))),
);
