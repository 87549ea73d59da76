// Parquet's texts stay bytes. The library reads the delta encodings, so a file in one of those is the plain twin.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UNREADABLE } from '../../../../shared/base/decimal.js';
import { PageKernel, stretchOf } from '../../../../shared/input/formats/parquet/kernel/page-kernel.js';
import { scanTimes } from '../../../../shared/input/formats/text/kernel/scan-fields.js';
import { valuesOf } from '../../../../shared/input/formats/parquet/page-values.js';
import { ParquetFile } from '../../../../shared/input/formats/parquet/parquet-file.js';
import { TextPage } from '../../../../shared/input/formats/parquet/text-pages.js';
import { noEvidence, readTime } from '../../../../shared/time/written-time.js';
import { analyse } from '../../../support/engine.js';
import { range } from '../../../support/events.js';
import { MemoryStorage } from '../../../support/memory-storage.js';
import { parquetOf } from '../../../support/parquet.js';
import { rowOfZones } from '../../../support/zones.js';

const ENCODINGS = ['PLAIN', 'RLE_DICTIONARY'] as const;
const storage = new MemoryStorage();
let files = 0;

async function opened(data: (string | null)[], encoding: string, settings = {}) {
  const key = `${files++}.parquet`;
  const nullable = data.length % 2 === 0 || data.includes(null);
  await storage.write(key, parquetOf([{ name: 'a', data, type: 'STRING', encoding, nullable }], settings));
  return ParquetFile.open(storage, (await storage.stat(key))!);
}

describe('pages of texts', () => {
  it('give back what was written', async () => {
    const text = fc.oneof(fc.constantFrom('', 'a', null), fc.string({ unit: 'grapheme' }));
    const settings = fc.record({
      codec: fc.constantFrom('UNCOMPRESSED', 'SNAPPY', 'ZSTD'),
      pageSize: fc.integer({ min: 20, max: 400 }),
      rowGroupSize: fc.integer({ min: 5, max: 60 }),
    });
    const texts = fc.array(text, { minLength: 1, maxLength: 80, size: 'max' });
    const property = fc.asyncProperty(
      texts,
      fc.constantFrom(...ENCODINGS),
      settings,
      async (data, ...how) => {
        const file = await opened(data, ...how);
        const read = [];
        for (const group of file.groups) {
          const pages = await file.read(group, 0);
          expect(pages.every((page) => page instanceof TextPage)).toBe(true);
          read.push(...pages.flatMap((page) => valuesOf(page)));
        }
        expect(read).toEqual(data);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it.each([
    ['a text that is cut', [2, 0, 0, 0, 97], 1],
    ['a length that is cut', [1, 0, 0, 0, 97, 0, 0], 2],
    ['a text of four gigabytes', [255, 255, 255, 255, 97], 1],
  ])('are refused with %s', (_, bytes, count) => {
    const kernel = new PageKernel();
    kernel.clear();
    expect(() => kernel.findTexts(stretchOf(Uint8Array.from(bytes)), count)).toThrow('too few values');
  });
});

describe('times as text', () => {
  const two = (most: number) => fc.nat(most).map((value) => String(value).padStart(2, '0'));
  const date = fc
    .tuple(fc.constantFrom('2015', '2016', '1999', '1850'), two(13), two(32), fc.nat(3))
    .map(([y, m, d, form]) => [`${y}-${m}-${d}`, `${m}/${d}/${y}`, `${d}/${m}/${y}`, `${d}-Jan-${y}`][form]);
  const clock = fc.tuple(two(24), two(60), two(60)).map((parts) => ` ${parts.join(':')}`);
  const ending = fc.constantFrom('', '', '', '', 'Z', '.', '.25', '+05:30', ' PM', '  ', '\t', ' x');
  const time = fc.tuple(date, clock, ending).map((parts) => parts.join(''));
  // The length of the last is stored as the byte of a digit, straight after the text before it.
  const odd = fc.constantFrom(null, '', ' ', 'NA', '""', '"2015-01-02 03:04:05"', 'x'.repeat(49));

  it('are read by the scanner as they are read plainly, or left', async () => {
    const texts = fc.array(fc.oneof(time, time, time, date, odd), {
      minLength: 4,
      maxLength: 60,
      size: 'max',
    });
    const orders = fc.constantFrom('dmy', 'mdy', 'ymd');
    let covered = 0;
    const property = fc.asyncProperty(
      texts,
      fc.constantFrom(...ENCODINGS),
      orders,
      fc.nat(3),
      async (data, encoding, order, start) => {
        const file = await opened(data, encoding);
        const [page] = await file.read(file.groups[0], 0);
        const rows = data.length - start;
        const values = { time: new Float64Array(rows), offset: new Float64Array(rows) };
        const [dates, plainDates] = [noEvidence(), noEvidence()];
        scanTimes(page.bytes, page.bounds.subarray(2 * start, 2 * (start + rows)), order, values, dates);
        for (const row of range(rows).filter((each) => values.time[each] !== UNREADABLE)) {
          const text = data[start + row] ?? '';
          const { seconds, offset = NaN, fits } = readTime(text.trim(), order);
          expect([text, values.time[row], values.offset[row] + 0]).toEqual([text, seconds, offset + 0]);
          if (fits) plainDates[fits]++;
          covered++;
        }
        expect(dates).toEqual(plainDates);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 400 });
    expect(covered).toBeGreaterThan(3000);
  });

  it('are left where they lie too far apart for the scanner', () => {
    const bytes = Buffer.alloc(20 * 2 ** 20, '2015-01-02');
    const page = new TextPage(bytes, Int32Array.of(0, 10, bytes.length - 10, bytes.length));
    const values = { time: new Float64Array(2), offset: new Float64Array(2) };
    expect(scanTimes(page.bytes, page.bounds, 'mdy', values, noEvidence())).toBeUndefined();
  });
});

describe('a run on texts', () => {
  const ROWS = 1200;
  const column = (values: (string | null)[]) => range(ROWS).map((row) => values[row % values.length]);
  const TEXTS = {
    time: column([
      '13/01/2015 23:30:00',
      '02/01/2015 10:00:00',
      'Sat, 3 January 2015',
      '2015-01-04T23:00:00-05:00',
      null,
    ]),
    kind: column(['a', ' a ', 'b', '', null, 'é', 'a']),
    zone: column(['1', '2', '02', '9', null, '1']),
  };
  const zones = rowOfZones([1, 2, 3].map((id) => ({ id })));

  it.each(ENCODINGS)('in %s gives what the library gives', async (encoding) => {
    const run = (encoding: string) => {
      const columns = Object.entries(TEXTS).map(([name, data]) => ({ name, data, type: 'STRING', encoding }));
      return analyse(
        { 'a.parquet': parquetOf(columns, { rowGroupSize: 500, pageSize: 999 }), 'z.geojson': zones },
        { zones: 'z.geojson', zoneColumn: 'zone', zoneId: 'id', where: ['kind=a'], timezone: 'Europe/Paris' },
      );
    };
    const [fast, plain] = [await run(encoding), await run('DELTA_BYTE_ARRAY')];
    expect(fast.summary.rows.dropped.filtered).toBe(TEXTS.kind.filter((kind) => kind?.trim() !== 'a').length);
    expect(fast.summary.rows.counted).toBeGreaterThan(200);
    expect([fast.tables(), fast.summary.rows, fast.warnings]).toEqual([
      plain.tables(),
      plain.summary.rows,
      plain.warnings,
    ]);
  });
});

describe('a filter on numbers', () => {
  const filtered = async (data: (number | null)[], where: string) => {
    const positions = ['lon', 'lat'].map((name, axis) => ({
      name,
      data: data.map((_, row) => 10 + axis + (row % 3) / 100),
    }));
    const columns = [...positions, { name: 'fare', data }].map((each) => ({ ...each, type: 'DOUBLE' }));
    return (await analyse(parquetOf(columns), { where: [where] })).summary.rows.dropped.filtered;
  };

  it('judges each row once values no longer repeat', async () =>
    expect(
      await filtered(
        range(40_000).map((row) => row + 0.5),
        'fare<30000',
      ),
    ).toBe(10_000));

  it('tells a null from a NaN', async () =>
    expect(
      await filtered(
        range(40).map((row) => [null, NaN, NaN, 1][row % 4]),
        'fare=NaN',
      ),
    ).toBe(20));
});
