import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { latLngToCell } from 'h3-js';
import { describe, expect, it } from 'vitest';
import { findOnPath } from '../../scripts/find-on-path.js';
import { greatest } from '../../shared/base/greatest.js';
import { geometryOf } from '../../shared/output/geojson-geometry.js';
import { sandbox } from '../support/command.js';
import { analyse } from '../support/engine.js';
import { block, csvOf, plainCsv, range, scattered } from '../support/events.js';
import { isMissing } from '../support/tools.js';

type Run = Awaited<ReturnType<typeof analyse>>;

const featuresOf = (run: Run, name: string) => JSON.parse(run.text(`${name}.geojson`)).features;
const polygonsOf = ({ type, coordinates }): number[][][][] =>
  type === 'Polygon' ? [coordinates] : coordinates;
const signedArea = (ring: number[][]) =>
  ring.slice(1).reduce((sum, [x, y], index) => sum + (ring[index][0] * y - x * ring[index][1]) / 2, 0);
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const collection = (geometries: Record<string, unknown>) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: Object.entries(geometries).map(([name, geometry]) => ({
      type: 'Feature',
      properties: { name },
      geometry,
    })),
  });

/** Both rings of the first run the wrong way round, and the second is left open. */
const ZONES = collection({
  '=ring "</script>"': {
    type: 'Polygon',
    coordinates: [box(-87.7, 41.8, -87.6, 41.9).reverse(), box(-87.66, 41.84, -87.64, 41.86)],
  },
  islands: { type: 'MultiPolygon', coordinates: [[box(1, 1, 2, 2).slice(0, 4)], [box(3, 3, 4, 4)]] },
  nowhere: null,
});
const city = (options = {}) =>
  analyse(
    { 'events.csv': plainCsv(scattered(6000)), 'zones.json': ZONES },
    { zones: 'zones.json', step: '12h', ...options },
  );
const EDGES = 'lon,lat\n179.99,10\n-179.99,-20\n180,40\n-180,50\n10,89.99\n10,-89.99\n30,30\n30,30\n';

describe('the GeoJSON files', () => {
  it.each([{}, { cell: 'h3:8' }, { cells: 'all' }])(
    'have the rows of the CSV files, with %o',
    async (options) => {
      const run = await city(options);
      for (const name of ['cells', 'emerging', 'zones']) {
        const rows = run.rows(`${name}.csv`).map((row) =>
          // Only a spreadsheet needs the apostrophe before a formula.
          Object.entries(row).map(([column, value]) => [
            column,
            value === '' ? null : column === 'zone' ? value.replace(/^'/, '') : value,
          ]),
        );
        if (name === 'zones') for (const row of rows) row.push(['name', row[0][1]]);
        expect(rows.length).toBeGreaterThan(2);
        expect(featuresOf(run, name).map(({ properties }) => Object.entries(properties))).toEqual(rows);
      }
      expect(run.summary.omitted).toEqual([]);
    },
  );

  it('draw a cell by its corners, anticlockwise', async () => {
    const [cell] = featuresOf(await analyse('lon,lat\n-73.985,40.755\n'), 'cells');
    expect(cell.geometry).toEqual({ type: 'Polygon', coordinates: [box(-73.99, 40.75, -73.98, 40.76)] });
  });

  it('close and wind the rings of zones', async () => {
    expect(featuresOf(await city(), 'zones').map(({ geometry }) => geometry)).toEqual([
      {
        type: 'Polygon',
        coordinates: [box(-87.7, 41.8, -87.6, 41.9), box(-87.66, 41.84, -87.64, 41.86).reverse()],
      },
      { type: 'MultiPolygon', coordinates: [[box(1, 1, 2, 2)], [box(3, 3, 4, 4)]] },
      null,
    ]);
  });

  it('round any coordinate to seven decimals', () => {
    const degrees = (most: number) =>
      fc.oneof(
        fc.double({ min: -most, max: most, noNaN: true }),
        fc.integer({ min: -most * 1e9, max: most * 1e9 }).map((units) => units / 1e9),
      );
    fc.assert(
      fc.property(degrees(180), degrees(90), (lon, lat) => {
        const [[first]] = JSON.parse(geometryOf([[Float64Array.of(lon, lat, 0, 0, 1, 0)]])).coordinates;
        expect(first).toEqual([lon, lat].map((value) => Math.round(value * 1e7) / 1e7 + 0));
      }),
      { numRuns: 2000 },
    );
  });

  it('cut a square at ±180°', async () => {
    const [cell] = featuresOf(await analyse('lon,lat\n179,1\n', { cell: 7 }), 'cells');
    const parts = polygonsOf(cell.geometry).map(([ring]) => [
      Math.min(...ring.map(([lon]) => lon)),
      signedArea(ring),
    ]);
    expect(parts).toEqual([
      [-180, 2 * 7],
      [175, 5 * 7],
    ]);
  });

  it('tile the whole Earth with hexagons, poles and ±180° too', async () => {
    const run = await analyse(EDGES, { cell: 'h3:1', bbox: '-180,-90,180,90', cells: 'all' });
    const features = featuresOf(run, 'cells');
    const rings = features.flatMap(({ geometry }) => polygonsOf(geometry).flat());
    expect(features).toHaveLength(842);
    expect(rings.flat().filter(([lon, lat]) => Math.abs(lon) > 180 || Math.abs(lat) > 90)).toEqual([]);
    expect(Math.min(...rings.map(signedArea))).toBeGreaterThan(0);
    expect(rings.reduce((sum, ring) => sum + signedArea(ring), 0)).toBeCloseTo(360 * 180, 3);
  });

  it('keep the 100,000 cells and locations with the largest |z|, and say so', async () => {
    const events = block(340, 320, 1).map(({ x, y }) => ({
      x: x / 100 + 0.005,
      y: y / 100 + 0.005,
      t: 10,
      weight: (x < 170 ? -1 : 1) * (9000 + y),
    }));
    const run = await analyse(csvOf(events), { weight: 'weight', from: '2021-03-01' });
    const strengths = (values: number[]) => Float64Array.from(values, Math.abs).sort().slice(-100_000);
    const inCsv = run
      .text('cells.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => Number(line.split(',')[8]));
    const kept = featuresOf(run, 'cells').map(({ properties }) => properties.z_score);
    expect(kept).toHaveLength(100_000);
    expect(Buffer.from(strengths(kept).buffer).equals(Buffer.from(strengths(inCsv).buffer))).toBe(true);
    expect(featuresOf(run, 'emerging')).toHaveLength(100_000);
    expect(run.summary.omitted.join('\n')).toMatch(
      /cells.geojson has the 100,000 of [^]*emerging.geojson has the 100,000 of/,
    );
  });

  it('fall back to the significant cells where all would be too many', async () => {
    const run = await analyse(csvOf([{ x: 0, y: 0, t: 1 }]), { bbox: '0,0,3.2,3.2', cells: 'all' });
    expect(featuresOf(run, 'cells')).toHaveLength(50);
    expect(run.summary.omitted).toContainEqual(
      expect.stringContaining('not all 103,041. cells.csv has all.'),
    );
  });

  it('keep the hottest 100,000 zones, and say so', async () => {
    const zones = range(100_001)
      .map((index) => `${index / 1000},0,${(index + 0.5) / 1000},1\n`)
      .join('');
    const run = await analyse(
      { 'events.csv': 'lon,lat\n100.0002,0.5\n', 'zones.csv': zones },
      { zones: 'zones.csv' },
    );
    const features = featuresOf(run, 'zones');
    expect([features.length, features[0].properties.count]).toEqual([100_000, 1]);
    expect(run.summary.omitted).toContain(
      'zones.geojson has the hottest 100,000 of 100,001 zones. zones.csv has all.',
    );
  });

  it('choose what to keep as a stable sort would', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -3, max: 3 })), fc.nat(12), (keys, most) => {
        const bySort = [...keys.keys()].sort((a, b) => keys[b] - keys[a]).slice(0, most);
        expect(greatest(Float64Array.from(keys), most)).toEqual(bySort.sort((a, b) => a - b));
      }),
    );
  });
});

describe.skipIf(isMissing('ogrinfo', findOnPath('ogrinfo')))("GDAL's ogrinfo", () => {
  const ogrinfo = (run: Run, name: string, ...args: string[]) => {
    const file = `${name}.geojson`;
    return execFileSync('ogrinfo', ['-ro', sandbox({ [file]: run.text(file) }).path(file), ...args], {
      encoding: 'utf8',
    });
  };
  const query = (run: Run, name: string, sql: string) =>
    [...ogrinfo(run, name, '-q', '-dialect', 'SQLite', '-sql', sql).matchAll(/\) = (.*)/g)].map(
      ([, value]) => value,
    );

  it('opens each file, with every feature valid and the fields typed', async () => {
    const run = await city();
    for (const name of ['cells', 'emerging', 'zones']) {
      const rows = run.rows(`${name}.csv`).length;
      expect(ogrinfo(run, name, '-al', '-so')).toMatch(new RegExp(`Feature Count: ${rows}\\n[^]*WGS 84`));
      expect(query(run, name, `SELECT COUNT(*) FROM ${name} WHERE ST_IsValid(geometry) = 1`)).toEqual([
        String(name === 'zones' ? 2 : rows),
      ]);
    }
    expect(ogrinfo(run, 'cells', '-al', '-so')).toMatch(
      /Geometry: Polygon[^]*start: DateTime[^]*z_score: Real[^]*gi_bin: Integer/,
    );
  });

  it('opens a file without features', async () => {
    const run = await analyse(csvOf(block(4, 4, 10)), { cell: 1 });
    expect(ogrinfo(run, 'emerging', '-al', '-so')).toContain('Feature Count: 0');
  });

  it('finds each event in its hexagon, at the poles and at ±180°', async () => {
    const run = await analyse(EDGES, { cell: 'h3:2' });
    for (const [lon, lat] of [
      [179.99, 10],
      [-179.99, -20],
      [10, 89.99],
      [10, -89.99],
    ]) {
      const sql = `SELECT h3 FROM cells WHERE ST_IsValid(geometry) = 1 AND ST_Contains(geometry, MakePoint(${lon}, ${lat})) = 1`;
      expect(query(run, 'cells', sql)).toEqual([latLngToCell(lat, lon, 2)]);
    }
  });
});
