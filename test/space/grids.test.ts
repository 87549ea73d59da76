import fc from 'fast-check';
import * as h3 from 'h3-js';
import { describe, expect, it } from 'vitest';
import { analyse, refusal } from '../support/engine.js';
import { plainCsv, scattered } from '../support/events.js';
import { giStar, keyOf, nudged } from '../support/reference.js';

const NONEMPTY = { area: 'nonempty', cells: 'all', time: 'none', lon: 1, lat: 2 } as const;

function tally(keys: string[]) {
  const counts: Record<string, number> = {};
  for (const key of keys) counts[key] = (counts[key] ?? 0) + 1;
  return counts;
}

async function countsOf(points: number[][], options: object, digits?: number) {
  const text = points
    .map((point) => `${point.map((degrees) => degrees.toPrecision(digits)).join(',')}\n`)
    .join('');
  const { rows } = await analyse(`a,b\n${text}`, { ...NONEMPTY, ...options });
  return Object.fromEntries(rows('cells.csv').map(({ x, y, value }) => [`${x},${y}`, value]));
}

describe('square cells', () => {
  it('divide in doubles, one ulp either side of an edge', async () => {
    const nearEdge = fc
      .tuple(fc.integer({ min: -5000, max: 8000 }).filter(Boolean), fc.integer({ min: -1, max: 1 }))
      .map(([edge, ulps]) => nudged(edge / 100, ulps));
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(nearEdge, nearEdge), { minLength: 200, maxLength: 200 }),
        fc.constantFrom(0.01, 0.005, 0.001),
        fc.constantFrom(17, undefined),
        async (points, cell, digits) => {
          const expected = tally(
            points.map((point) => point.map((degrees) => Math.floor(degrees / cell)).join()),
          );
          expect(await countsOf(points, { cell }, digits)).toEqual(expected);
        },
      ),
      { seed: 1, numRuns: 30 },
    );
    expect(await countsOf([[-74, 40.73]], {})).toEqual({ '-7400,4072': 1 });
  });

  it("in metres are square at the median latitude, or at the box's", async () => {
    const points = [
      [10.01, 59.7],
      [10.02, 60.2],
      [10.03, 3],
    ];
    const height = 250 / 111_320;
    expect(await countsOf(points, { cell: '250m' })).toEqual(
      tally(
        points.map(
          ([lon, lat]) => `${Math.floor(lon / (height / Math.cos(Math.PI / 3)))},${Math.floor(lat / height)}`,
        ),
      ),
    );
    const { summary } = await analyse('a,b\n10.01,59.7\n', {
      ...NONEMPTY,
      cell: '2km',
      bbox: '10,40.2,11,60',
    });
    expect(summary.cube).toMatchObject({ latitude: 50, cellHeight: 2000 / 111_320 });
  });

  it('past the limit are refused before counting, with a size that fits', async () => {
    const options = { bbox: '-88,41,-87,42', from: '2021-01', to: '2022-01' };
    const text = plainCsv(scattered(5));
    const message = await refusal(
      text,
      { ...options, cell: 0.0001 },
      { count: () => Promise.reject(new Error('counted')) },
    );
    const suggested = Number(/Try --cell ([\d.]+),/.exec(message)?.[1]);
    expect(365 / suggested ** 2).toBeLessThan(500e6);
    expect(suggested).toBeLessThanOrEqual(0.002);
  });

  it("under --area box without a box fill the events' extent", async () => {
    expect(
      (await analyse('a,b\n1.5,1.5\n4.5,3.5\n', { ...NONEMPTY, area: 'box', cell: 1 })).summary.cube
        ?.locations,
    ).toBe(12);
  });
});

describe('hexagons', () => {
  const events = scattered(400);

  it.each([1, 2])('score as the reference does with %i rings', async (radius) => {
    const counts = Object.entries(tally(events.map(([, lon, lat]) => h3.latLngToCell(lat, lon, 8))));
    const cells = counts.map(([, value], x) => ({ x, y: 0, t: 1, value, isEmpty: false }));
    const expected = giStar(cells, (a, b) => h3.gridDistance(counts[a.x][0], counts[b.x][0]) <= radius);
    const { rows, text } = await analyse(plainCsv(events), {
      cell: 'h3:8',
      time: 'none',
      cells: 'all',
      radius,
    });
    expect(text('cells.csv')).toMatch(/^x,y,t,.*,gi_bin,h3\n,,1,/);
    expect(Object.fromEntries(rows('cells.csv').map((row) => [row.h3, row.z_score]))).toEqual(
      Object.fromEntries(expected.map(({ x, z }) => [counts[x][0], expect.closeTo(z, 9)])),
    );
  });

  it('in a box take in every event of the box, and empty ones too', async () => {
    const { summary, rows } = await analyse(plainCsv(events), {
      cell: 'h3:7',
      bbox: '-87.7,41.8,-87.5,42',
      cells: 'all',
    });
    expect(summary.rows.counted).toBe(400);
    expect(new Set(rows('cells.csv').map((row) => row.h3 + keyOf(row))).size).toBe(summary.cube?.n);
    expect(summary.cube?.locations).toBeGreaterThan(70);
  });

  it('cover the whole Earth', async () => {
    expect(
      (await analyse(plainCsv(events), { cell: 'h3:1', bbox: '-180,-90,180,90' })).summary.cube?.locations,
    ).toBe(842);
  });
});

it('the GIS Cup preset weighs drop-offs by passengers, from the first of January', async () => {
  const header =
    'tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude\n';
  const text = `${header}2015-01-14 23:50:00,2015-01-15 00:10:00,3,-73.805,40.605,-73.985,40.755\n`;
  const {
    rows,
    summary,
    text: file,
  } = await analyse(text, { preset: 'giscup', cell: 0.01, step: '1w', radius: 0, timeRadius: 0 });
  expect(rows('cells.csv')[0]).toMatchObject({ x: -7399, y: 4075, t: 3, value: 3, start: '2015-01-15' });
  expect(file('giscup.csv')).toMatch(/^cell_x,cell_y,time_step,zscore,pvalue\n-7399,4075,2,/);
  expect(rows('giscup.csv')).toHaveLength(50);
  expect(rows('giscup.csv')[0].zscore).toBeCloseTo(Math.sqrt(summary.cube!.n - 1), 9);
});
