import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { analyse, refusal } from '../../../support/engine.js';
import { plainCsv, range, scattered } from '../../../support/events.js';
import { zip } from '../../zip.js';

const EVENTS = scattered(120);
const OPTIONS = { step: '6h', cell: 0.02, cells: 'all' } as const;
const expected = (await analyse(plainCsv(EVENTS), OPTIONS)).tables();

const RECORDS = EVENTS.map(([time, lon, lat]) => ({ time: time.toISOString().slice(0, 19), lon, lat }));
const point = (...coordinates: number[]) => ({ type: 'Point', coordinates });
const feature = (geometry: unknown, properties: object = {}) => ({ type: 'Feature', properties, geometry });
const FEATURES = RECORDS.map(({ time, lon, lat }) => feature(point(lon, lat, 12), { time }));
const lines = (values: unknown[], end = '\n') => values.map((value) => JSON.stringify(value) + end).join('');
const collection = (features: unknown[], more = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...more, features });

describe('JSON gives the results of the CSV file:', () => {
  it.each<[string, string | Buffer]>([
    ['lines', lines(RECORDS)],
    ['lines with a byte-order mark, CRLF and blank lines', `\ufeff${lines(RECORDS, '\r\n\r\n').trimEnd()}`],
    ['lines in UTF-16', Buffer.from(`\ufeff${lines(RECORDS)}`, 'utf16le')],
    [
      'lines whose keys differ in order',
      lines(RECORDS.map(({ time, lon, lat }, at) => (at % 2 ? { lat, time, lon } : { lon, at, lat, time }))),
    ],
    ['a wrapped list', JSON.stringify({ type: 'page', count: 120, result: { errors: [], rows: RECORDS } })],
    ['one of several lists', JSON.stringify({ fields: [{ name: 'lon' }], rows: RECORDS })],
    ['nanoseconds', lines(EVENTS.map(([time, lon, lat]) => ({ time: time.getTime() * 1e6, lon, lat })))],
    ['nested objects', lines(RECORDS.map(({ time, ...place }) => ({ event: { time, place } })))],
    ['a nested geometry', lines(RECORDS.map(({ time, lon, lat }) => ({ time, place: point(lon, lat) })))],
    ['milliseconds', lines(EVENTS.map(([time, lon, lat]) => ({ time: time.getTime(), lon, lat })))],
    [
      'the time in parts',
      lines(
        EVENTS.map(([time, lon, lat]) => ({
          year: 2021,
          month: 3,
          day: time.getUTCDate(),
          hour: time.getUTCHours(),
          lon,
          lat,
        })),
      ),
    ],
    ['a feature on each line, after a record separator', lines(FEATURES).replace(/^\{/gm, '\x1e{')],
    ["Python's NaN", lines(RECORDS).replaceAll('}', ',"age":NaN}')],
    ['gzipped lines', gzipSync(lines(RECORDS))],
    [
      'two files of lines in a zip',
      zip({ 'a.jsonl': lines(RECORDS.slice(0, 50)), 'b.ndjson': lines(RECORDS.slice(50)) }),
    ],
    ['a list of objects', JSON.stringify(RECORDS, null, 2)],
    ['GeoJSON', collection(FEATURES)],
    ['gzipped GeoJSON', gzipSync(collection(FEATURES))],
    [
      'multipoints of one point',
      collection(
        RECORDS.map(({ time, lon, lat }) =>
          feature({ type: 'MultiPoint', coordinates: [[lon, lat]] }, { time }),
        ),
      ),
    ],
    [
      'GeoJSON whose properties have another position',
      collection(RECORDS.map(({ time, lon, lat }) => feature(point(lon, lat), { time, lon: 1.5, lat: 2.5 }))),
    ],
  ])('%s', async (_, content) => {
    expect((await analyse(content, { ...OPTIONS, chunkSize: 1500 })).tables()).toEqual(expected);
  });
});

describe('JSON Lines', () => {
  const FAULTY = `${lines(RECORDS.slice(0, 8))}\n{"lon": 1.5, "la\n${lines(RECORDS.slice(8, 12))}`;

  it.each([7, 60, 61, 62, 500])('is counted once, in one round, in chunks of %i bytes', async (chunkSize) => {
    const { summary, rounds, warnings } = await analyse(FAULTY, { chunkSize });
    expect(rounds).toEqual([Math.ceil(FAULTY.length / chunkSize)]);
    expect(summary.rows).toMatchObject({ total: 13, counted: 12, dropped: { malformed: 1 } });
    expect(warnings).toMatch(/line 10\b.*not a JSON object/);
  });

  it('has more rows than one batch holds', async () =>
    expect((await analyse(lines(RECORDS).repeat(70))).summary.rows.counted).toBe(8400));

  it('is filtered and weighed by nested fields, and may name zones', async () => {
    const calls = [
      ['a', 2, true],
      ['a', 3, true],
      ['b', 4, true],
      ['b', 9, false],
    ].map(([ward, units, urgent]) => ({ ward, call: { units, urgent } }));
    const square = (x: number) => ({
      type: 'Polygon',
      coordinates: [
        [
          [x, 0],
          [x + 1, 0],
          [x + 1, 1],
          [x, 1],
        ],
      ],
    });
    const files = {
      'calls.jsonl': lines(calls),
      'z.geojson': collection([feature(square(1), { ward: 'a' }), feature(square(2), { ward: 'b' })]),
    };
    const { rows } = await analyse(files, {
      zones: 'z.geojson',
      zoneColumn: 'ward',
      weight: 'call.units',
      where: 'call.urgent=true',
      cells: 'all',
    });
    expect(
      rows('cells.csv')
        .map(({ zone_id, value }) => [zone_id, value])
        .sort(),
    ).toEqual([
      ['a', 5],
      ['b', 4],
    ]);
  });

  it('is refused where only carriage returns end its lines', async () =>
    expect(await refusal({ 'a.jsonl': lines(RECORDS, '\r') })).toContain('carriage return'));

  it('is refused for a line past the limit, or objects of many lines', async () => {
    expect(await refusal(`${lines(RECORDS)}{"a":"${'x'.repeat(2 ** 24)}"}\n`)).toMatch(
      /longer than the limit of 16 MB/,
    );
    expect(
      await refusal({ 'a.jsonl': RECORDS.map((each) => JSON.stringify(each, null, 1)).join('\n') }),
    ).toMatch(/one on each line/);
  });
});

describe('GeoJSON', () => {
  const line = {
    type: 'LineString',
    coordinates: [
      [1, 2],
      [3, 4],
    ],
  };

  it('is read in the system that it declares', async () => {
    // By the formulas of the spherical Mercator projection, these are 10.005°, 0.005° and 20.005°, 0.005°.
    const features = [1_113_751.5, 2_226_946.4].map((x) => feature(point(x, 556.6)));
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
    const { rows } = await analyse(collection([...features, features[0]], { crs }), { cells: 'all' });
    expect(
      rows('cells.csv')
        .map(({ x, y }) => [x, y])
        .sort(),
    ).toEqual([
      [1000, 0],
      [2000, 0],
    ]);
  });

  it('accounts for features that have no point', async () => {
    const { summary, warnings } = await analyse(
      collection([...FEATURES, feature(null, RECORDS[0]), feature(line, RECORDS[0])]),
    );
    expect(summary.rows).toMatchObject({ counted: 120, dropped: { missingPosition: 1, malformed: 1 } });
    expect(warnings).toMatch(/row 122\b.*LineString/);
  });

  it('of lines is refused, unless columns are named', async () => {
    const file = collection(RECORDS.map((record) => feature(line, record)));
    expect(await refusal(file)).toMatch(/LineString.*one point/);
    expect((await analyse(file, { ...OPTIONS, lon: 'lon', lat: 'lat' })).tables()).toEqual(expected);
  });

  it.each([
    ['cut short', collection(FEATURES).slice(0, -50), /not valid JSON/],
    ['some other JSON', JSON.stringify({ data: [1, 2] }), /neither GeoJSON nor a list of objects/],
    ['without features', collection([]), /is empty/],
    [
      'past the limit',
      // The noise keeps the zip within the limit on expansion.
      zip(
        {
          'a.geojson': collection(FEATURES) + createHash('shake128', { outputLength: 5e6 }).digest('base64'),
        },
        2 ** 30 + 1,
      ),
      /over the limit of 1,024 MB/,
    ],
  ])('is refused where it is %s', async (_, content, message) =>
    expect(await refusal(content)).toMatch(message),
  );
});

it.each([
  ['JSON Lines', lines(RECORDS)],
  ['GeoJSON', collection(FEATURES)],
])('%s in a Markdown block is refused as that', async (_, json) =>
  expect(await refusal(`\`\`\`json\n${json}\n\`\`\`\n`)).toContain('Markdown code block'),
);

it('JSON below a comment is refused as that', async () =>
  expect(await refusal(`# Exported on Monday\n${lines(RECORDS)}`)).toContain('JSON below a comment'));

it.each([{ exceededTransferLimit: true }, { properties: { exceededTransferLimit: true } }])(
  'a download that its server cut short is refused without its last page: %j',
  async (mark) => {
    const first = collection(FEATURES.slice(0, 100), mark);
    expect(await refusal(first)).toContain('exceededTransferLimit');
    const { tables, warnings } = await analyse({ first, last: collection(FEATURES.slice(100)) }, OPTIONS);
    expect(tables()).toEqual(expected);
    expect(warnings).not.toContain('exceededTransferLimit');
  },
);

describe.each([lines, JSON.stringify])('a field that first appears after the sample', (write) => {
  const timeless = Array<object>(2000).fill({ lon: RECORDS[0].lon, lat: RECORDS[0].lat });
  const ADVICE = /first 2,000 objects.*move an object that has it to the top/;

  it('gets advice that works', async () => {
    const late = write([...timeless, ...RECORDS]);
    expect((await analyse(late)).warnings).toMatch(ADVICE);
    expect(await refusal(late, { time: 'time' })).toMatch(ADVICE);
    const moved = write([RECORDS[0], ...timeless, ...RECORDS.slice(1)]);
    expect((await analyse(moved, OPTIONS)).tables()).toEqual(expected);
  });

  it('is not spoken of where the sample is the whole file', async () =>
    expect((await analyse(write(timeless))).warnings).not.toMatch(/objects/));
});

describe('objects with keys of their own', () => {
  const withKeys = (keys: number) =>
    lines(
      range(2000).map((row) => ({
        ...RECORDS[row % 120],
        ...Object.fromEntries(range(keys).map((key) => [`k${row * keys + key}`, 1])),
      })),
    );

  it('are all counted, from a shorter sample', async () => {
    expect((await analyse(withKeys(8))).summary.rows.counted).toBe(2000);
    // The first 353 objects have 3 + 8 × 353 fields, and one more would make over a million values.
    expect(await refusal(withKeys(8), { weight: 'k15999' })).toContain('first 353 objects');
  });

  it('are refused past the limit', async () =>
    expect(await refusal(withKeys(9))).toContain('over 16,384 columns'));
});

it('several lists of events are a question, which --table answers', async () => {
  const file = JSON.stringify({ calls: RECORDS.slice(0, 20), fires: RECORDS.slice(20) });
  expect(await refusal(file)).toContain('--table: "calls", "fires"');
  expect((await analyse(file, { table: 'fires' })).summary.rows.total).toBe(100);
});
