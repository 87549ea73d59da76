import { existsSync } from 'node:fs';
import { cacheCase } from './cache-case.js';
import { hotspot, OUT, type Case } from './case.js';
import { exploreCase } from './explore-case.js';
import {
  discsFile,
  gzipped,
  polygonsFile,
  rectanglesFile,
  tenfold,
  tripsFile,
  streetsFile,
} from './files.js';
import { FORMAT_CASES } from './format-cases.js';
import type { LAYOUTS } from '../test/support/trip-layouts.js';
import { NARROW_CASES } from './narrow-cases.js';
import { narrowFile, narrowRows } from './narrow-files.js';
import { PARQUET_CASES } from './parquet-cases.js';
import { asParquet, duckdbCounts, duckdbParquetCounts, duckdbZoneCounts, polarsCounts } from './peers.js';
import { NODE } from './node.js';

const REAL_DATA = process.env.HOTSPOT_TEST_DATA ?? '../shared/data';

async function againstPeers(layout: keyof typeof LAYOUTS, rows: number): Promise<Case> {
  const file = await tripsFile(layout, rows);
  const contenders = [
    hotspot('hotspot', file),
    { name: 'DuckDB', command: duckdbCounts(layout, file) },
    { name: 'Polars', command: polarsCounts(layout, file) },
    { name: 'wc -l', command: ['wc', '-l', file] },
  ];
  return { contenders, checked: [file] };
}

const inZones = (file: string, zones: string): string[] => [file, '--zones', zones, '--cell', 'zones'];

export const CASES: Record<string, (rows: number) => Promise<Case>> = {
  course: (rows) => againstPeers('course', rows),
  tlc2015: (rows) => againstPeers('tlc2015', rows),
  quoted: (rows) => againstPeers('quoted', rows),

  ...NARROW_CASES,
  ...PARQUET_CASES,
  ...FORMAT_CASES,

  async zones(rows) {
    const file = await tripsFile('course', rows);
    const zoneFiles = Object.entries({
      "the course's 286 rectangles": `${REAL_DATA}/course/zone-hotzone.csv`,
      'the 263 taxi zones': `${REAL_DATA}/zones/taxi_zones.geojson`,
      '286 synthetic rectangles': await rectanglesFile(286),
      '2,860 synthetic rectangles': await rectanglesFile(2860),
      '263 synthetic polygons': await polygonsFile(263),
      '2,630 synthetic polygons': await polygonsFile(2630),
    }).filter(([, zones]) => existsSync(zones));
    return {
      contenders: [
        hotspot('cells alone', file),
        ...zoneFiles.map(([name, zones]) => hotspot(name, file, '--zones', zones)),
      ],
    };
  },

  async neighbours(rows) {
    const file = await tripsFile('course', rows);
    const [few, many] = [await polygonsFile(263), await polygonsFile(100_000, 5)];
    return {
      contenders: [
        hotspot('cells alone', file),
        hotspot('263 polygons as locations', ...inZones(file, few)),
        hotspot('100,000 polygons as locations', ...inZones(file, many)),
      ],
      checked: inZones(file, many),
      referee: duckdbZoneCounts(file, many),
    };
  },

  async overlaps() {
    const file = await tripsFile('course', 100_000);
    const [few, many] = [await discsFile(1000), await discsFile(10_000)];
    return {
      contenders: [
        hotspot('1,000 discs', ...inZones(file, few)),
        hotspot('10,000 discs', ...inZones(file, many)),
      ],
      checked: inZones(file, many),
      referee: duckdbZoneCounts(file, many),
    };
  },

  async streets(rows) {
    const file = await narrowFile('plain', narrowRows(rows));
    const streets = ['--streets', await streetsFile(500_000)];
    return {
      contenders: [
        hotspot('500,000 segments', file, ...streets),
        hotspot('as locations', file, ...streets, '--cell', 'streets'),
        hotspot('ten times the events', await tenfold(file), ...streets),
      ],
    };
  },

  async flares(rows) {
    const scan = ['--flares', 'all', '--flare-radius', '3km', '--flare-adjust', 'none'];
    const taxiZones = [
      '--zones',
      `${REAL_DATA}/zones/taxi_zones.geojson`,
      '--from',
      '2025-11',
      '--to',
      '2025-12',
    ];
    const runs: [name: string, args: string[], scan: string[]][] = [
      ['the month at 0.005°', [await tripsFile('course', rows), '--cell', '0.005'], ['--flares', 'all']],
      ['green taxis', [`${REAL_DATA}/tlc/green_tripdata_2025-11.parquet`, ...taxiZones], scan],
      ["the course's sample", [`${REAL_DATA}/course/yellow_trip_sample_100000.csv`], scan],
    ];
    return {
      contenders: runs
        .filter(([, [file]]) => existsSync(file))
        .flatMap(([name, args, flags]) => [
          hotspot(name, ...args),
          hotspot(`${name}, with flares`, ...args, ...flags),
        ]),
    };
  },

  replay() {
    const file = `${REAL_DATA}/agencies/vancouver_thefts.csv.gz`;
    const flags = ['--crs', 'EPSG:32610', '--cell', '500m', '--last', '56d', '--out', OUT];
    const command = [NODE, 'dist/hotspot.js', 'replay', file, ...flags];
    return Promise.resolve({ contenders: existsSync(file) ? [{ name: "Vancouver's 2020", command }] : [] });
  },

  async gzip(rows) {
    const file = await gzipped(await tripsFile('tlc2015', rows));
    return {
      contenders: [hotspot('hotspot', file), { name: 'DuckDB', command: duckdbCounts('tlc2015', file) }],
      checked: [file],
    };
  },

  async parquet(rows) {
    const file = await asParquet(await tripsFile('tlc2015', rows), 'parquet', 'snappy');
    return {
      contenders: [hotspot('hotspot', file), { name: 'DuckDB', command: duckdbParquetCounts(file) }],
      checked: [file],
    };
  },

  async small() {
    const node = { name: 'node -e 0', command: [NODE, '-e', '0'] };
    return { contenders: [node, hotspot('100,000 rows', await tripsFile('course', 100_000))] };
  },

  async tenfold(rows) {
    const file = await tripsFile('course', rows);
    return { contenders: [hotspot('hotspot', file), hotspot('ten times the rows', await tenfold(file))] };
  },

  cache: async (rows) => cacheCase(await tripsFile('course', rows), 'VTS;'.length),
  narrowCache: async (rows) => cacheCase(await narrowFile('plain', rows), 0),

  async auto(rows) {
    const file = await tripsFile('course', rows);
    return {
      contenders: [
        hotspot('500m by 1d', file, '--cell', '500m', '--step', '1d', '--area', 'occupied'),
        hotspot('auto', file, '--cell', 'auto', '--step', 'auto'),
      ],
    };
  },

  explore: async (rows) => exploreCase(await tripsFile('tlc2015', rows), 'passenger_count=1'),
  exploreUber() {
    const file = `${REAL_DATA}/real/uber_apr14.csv.gz`;
    return Promise.resolve(existsSync(file) ? exploreCase(file, 'Base=B02598') : { contenders: [] });
  },

  async outputs(rows) {
    const file = await tripsFile('course', rows);
    const bare = {
      name: 'hotcell.csv alone',
      command: [NODE, 'dist/hotspot.js', OUT, 'hotcellanalysis', file],
    };
    return { contenders: [bare, hotspot('all outputs', file)] };
  },

  async year(rows) {
    const file = await tripsFile('tlc2015', rows, 365);
    const options = [file, '--cell', '0.001', '--to', '2016'];
    const counts = hotspot(
      '80 million cells, counts',
      ...options,
      '--from',
      '2015',
      '--bbox=-74.25,40.5,-73.7,40.9',
    );
    return { contenders: [counts, hotspot('80 million cells, giscup', ...options, '--preset', 'giscup')] };
  },
};
