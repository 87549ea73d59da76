// The inputs on which count's processor time is measured: one for most terms of shared/pipeline/plan/work.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Options } from '../../shared/options/options.js';
import { trips, type Trip } from '../../test/support/trips.js';
import { cached, converted, gzipped, polygonsFile, rectanglesFile, tripsFile } from '../files.js';
import { asParquet } from '../peers.js';
import { writeLines } from '../write-lines.js';

export interface CostCase {
  file: string;
  options?: Options;
}

const [MANY, FEW] = [1_000_000, 200_000];
const NAMES = 'id,time,lon,lat,kind,fare,passengers';

type Fields = (string | number)[];

function fieldsOf({ pickup, from, distance, passengers }: Trip, index: number): Fields {
  const time = new Date(pickup * 1000).toISOString().slice(0, 19).replace('T', ' ');
  return [index, time, ...from, ['cash', 'card', 'other'][index % 3], 3 + distance / 4, passengers];
}

function narrow(
  name: string,
  rows: number,
  lineOf = (fields: Fields) => fields.join(),
  header = `${NAMES}\n`,
): Promise<string> {
  return cached(`narrow-${rows}-${name}`, (path) =>
    writeLines(
      path,
      header,
      trips(rows, Date.UTC(2015, 0) / 1000, 31),
      (trip, index) => `${lineOf(fieldsOf(trip, index))}\n`,
    ),
  );
}

const withMonthName = ([id, time, ...rest]: Fields): string =>
  [id, String(time).replace(/(\d+)-\d+-(\d+)/, '$2-Jan-$1'), ...rest].join();
const withAngles = ([id, time, lon, lat, ...rest]: Fields): string =>
  [id, time, `${-Number(lon)}°W`, `${lat}°N`, ...rest].join();
const inMetres = ([id, time, lon, lat, ...rest]: Fields): string =>
  [id, time, ...[(+lon + 81) * 84_000, +lat * 110_700].map((metres) => metres.toFixed(1)), ...rest].join();
const inParts = ([id, time, ...rest]: Fields): string =>
  [id, ...String(time).split(/[- :]/, 5), ...rest].join();
const asJson = (fields: Fields): string =>
  JSON.stringify(Object.fromEntries(NAMES.split(',').map((name, column) => [name, fields[column]])));

export async function cases(): Promise<Record<string, CostCase>> {
  const [course, file, short] = [
    await tripsFile('course', MANY),
    await narrow('plain.csv', MANY),
    await narrow('plain.csv', FEW),
  ];
  const utf16 = await converted(short, 'utf16', (path) =>
    writeFileSync(path, `\ufeff${readFileSync(short, 'utf8')}`, 'utf16le'),
  );
  const lines = await narrow('plain.jsonl', FEW, asJson, '');
  const list = await converted(lines, 'json', (path) =>
    writeFileSync(path, `[${readFileSync(lines, 'utf8').trimEnd().replaceAll('\n', ',\n')}]`),
  );
  const zones = await polygonsFile(263);
  return {
    Course: { file: course },
    'Course, gzip': { file: await gzipped(course) },
    'Quoted, 22 columns': { file: await tripsFile('quoted', MANY) },
    Narrow: { file },
    'Narrow, gzip': { file: await gzipped(file) },
    'Narrow, UTF-16': { file: utf16 },
    '`--cell 100m --step 1h`': { file, options: { cell: '100m', step: '1h' } },
    '`--cell h3:8`': { file: short, options: { cell: 'h3:8' } },
    '`--cell zones`, 263 polygons': { file, options: { zones, cell: 'zones' } },
    'Squares and those zones': { file, options: { zones } },
    'Squares and 10,000 rectangles': { file, options: { zones: await rectanglesFile(10_000) } },
    "`auto`'s survey": { file, options: { cell: 'auto', step: 'auto' } },
    '`--crs`, UTM': { file: await narrow('utm.csv', FEW, inMetres), options: { crs: 'EPSG:32618' } },
    '`--weight`': { file, options: { weight: 'fare' } },
    '`--where` on text': { file, options: { where: ['kind=cash'] } },
    '`--where` on ids': { file: short, options: { where: ['id>5'] } },
    'Month names': { file: await narrow('months.csv', FEW, withMonthName) },
    Angles: { file: await narrow('angles.csv', FEW, withAngles) },
    'Times in parts': {
      file: await narrow(
        'parts.csv',
        MANY,
        inParts,
        `${NAMES.replace('time', 'year,month,day,hour,minute')}\n`,
      ),
    },
    'JSON Lines': { file: await narrow('plain.jsonl', MANY, asJson, '') },
    'A JSON list': { file: list },
    'Parquet, Snappy': { file: await asParquet(file, 'snappy.parquet', 'snappy') },
    'Parquet, gzip': { file: await asParquet(file, 'gzip.parquet', 'gzip') },
    'Parquet, zstd': { file: await asParquet(file, 'zstd.parquet', 'zstd') },
    'Parquet, times as text': {
      file: await asParquet(short, 'text.parquet', 'snappy', 'time::VARCHAR AS time, lon, lat'),
    },
  };
}
