import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { converted, BENCH_FOLDER } from './files.js';
import type { LAYOUTS } from '../test/support/trip-layouts.js';
import { execute, type Contender } from './measure.js';
import { NODE } from './node.js';

/** DuckDB and Polars, each with the fastest query found for it. They only count per cell, and validate nothing. */

const FOLDER = `${BENCH_FOLDER}/peers`;
const DUCKDB_SCRIPT = `${FOLDER}/duckdb-peer.cjs`;
const PYTHON = `${FOLDER}/python/bin/python`;
export const PEER_VERSIONS = { duckdb: '2.0.0-r.1', polars: '2.2.0' };

/** In a folder of their own, as they are no dependencies of the product. Polars is faster in Python than in Node. */
export function installPeers(): void {
  const run = (program: string, ...args: string[]): unknown =>
    execFileSync(program, args, { stdio: ['ignore', 2, 2] });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/package.json`, '{ "private": true }\n');
  run('npm', 'install', '--prefix', FOLDER, '--silent', `@duckdb/node-api@${PEER_VERSIONS.duckdb}`);
  if (!existsSync(PYTHON)) run('python3', '-m', 'venv', `${FOLDER}/python`);
  run(
    PYTHON,
    '-m',
    'pip',
    'install',
    '--quiet',
    '--disable-pip-version-check',
    `polars==${PEER_VERSIONS.polars}`,
  );
  buildSync({
    entryPoints: ['bench/duckdb-peer.ts'],
    outfile: DUCKDB_SCRIPT,
    format: 'cjs',
    platform: 'node',
  });
}

function inDuckdb(sql: string): string[] {
  return [NODE, DUCKDB_SCRIPT, sql];
}

export function duckdb(sql: string): Contender {
  return { name: 'DuckDB', command: inDuckdb(sql) };
}

/** Has DuckDB write some columns of a CSV file. `columns` is what follows SELECT. */
export function copy(source: string, path: string, format: string, columns = '*'): void {
  execute(inDuckdb(`COPY (SELECT ${columns} FROM read_csv('${source}')) TO '${path}' (FORMAT ${format})`));
}

export function asParquet(source: string, extension: string, codec: string, columns = '*'): Promise<string> {
  return converted(source, extension, (path) => copy(source, path, `parquet, COMPRESSION ${codec}`, columns));
}

export function countPerCell(lon: string, lat: string, day: string, from: string): string {
  const index = (degrees: string): string => `CAST(FLOOR(${degrees} / 0.01) AS INT)`;
  return `SELECT x, y, t, COUNT(*) AS n FROM (SELECT ${index(lon)} AS x, ${index(lat)} AS y, ${day} AS t FROM ${from}) AS cells GROUP BY x, y, t`;
}

function readCsv(file: string, width: number, types: Record<number, string>, dialect: string): string {
  const columns = Array.from({ length: width }, (_, column) => `c${column}: '${types[column] ?? 'VARCHAR'}'`);
  return `read_csv('${file}', auto_detect = false, ${dialect}, columns = {${columns.join()}})`;
}

function coursePoints(file: string): string {
  const from = readCsv(file, 16, { 1: 'TIMESTAMP' }, "header = false, delim = ';', quote = ''");
  return `(SELECT c1, string_split(c5[2:-2], ',') AS p FROM ${from})`;
}

/** The course's rows by day in the first of some synthetic zones that holds them, by the edges that a ray crosses. */
export function duckdbZoneCounts(file: string, zones: string): Contender {
  const tile = (degrees: string): string => `floor(${degrees} * 1000)::INT`;
  const shape = { features: [{ properties: { zone_id: 'INT' }, geometry: { coordinates: [[['DOUBLE']]] } }] };
  return duckdb(`WITH
    rings AS (SELECT f.properties.zone_id AS zone, f.geometry.coordinates[1] AS ring
      FROM (SELECT unnest(json_transform(content, '${JSON.stringify(shape)}').features) AS f FROM read_text('${zones}'))),
    sides AS (SELECT zone, unnest(ring[:-2]) AS a, unnest(ring[2:]) AS b FROM rings),
    edges AS (SELECT zone, a[1] AS x1, a[2] AS y1, b[1] AS x2, b[2] AS y2, min(a[1]) OVER (PARTITION BY zone) AS west FROM sides),
    bands AS (SELECT *, unnest(generate_series(${tile('least(y1, y2)')}, ${tile('greatest(y1, y2)')})) AS ty FROM edges),
    tiles AS (SELECT *, unnest(generate_series(${tile('west')}, ${tile('greatest(x1, x2)')})) AS tx FROM bands),
    points AS (SELECT row_number() OVER () AS id, day(c1) AS t, p[1]::DOUBLE AS x, p[2]::DOUBLE AS y FROM ${coursePoints(file)}),
    inside AS (SELECT id, t, zone FROM points JOIN tiles ON tx = ${tile('x')} AND ty = ${tile('y')}
      WHERE (y1 > y) <> (y2 > y) AND x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) GROUP BY ALL HAVING count(*) % 2 = 1)
    SELECT zone, t, count(*) FROM (SELECT t, min(zone) AS zone FROM inside GROUP BY id, t) GROUP BY ALL`);
}

type Layout = keyof typeof LAYOUTS;

const DUCKDB: Record<Layout, (file: string) => string> = {
  course: (file) => countPerCell('p[1]::DOUBLE', 'p[2]::DOUBLE', 'day(c1)', coursePoints(file)),
  tlc2015: (file) =>
    countPerCell(
      'c5',
      'c6',
      'day(c1)',
      readCsv(file, 19, { 1: 'TIMESTAMP', 5: 'DOUBLE', 6: 'DOUBLE' }, "header = true, quote = ''"),
    ),
  quoted: (file) =>
    countPerCell(
      'c20',
      'c19',
      'CAST(c2[4:5] AS INT)',
      readCsv(file, 22, { 19: 'DOUBLE', 20: 'DOUBLE' }, `header = true, quote = '"'`),
    ),
};

export function duckdbCounts(layout: Layout, file: string): string[] {
  return inDuckdb(DUCKDB[layout](file));
}

export function duckdbParquetCounts(file: string): string[] {
  const from = `read_parquet('${file}')`;
  return inDuckdb(countPerCell('pickup_longitude', 'pickup_latitude', 'day(tpep_pickup_datetime)', from));
}

export function polarsCounts(layout: Layout, file: string): string[] {
  return [PYTHON, 'bench/polars_peer.py', layout, file];
}
