import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseOptions } from '../../../../shared/options/parse.js';
import { COMMAND, sandbox } from '../../../support/command.js';
import { analyse, refusal } from '../../../support/engine.js';
import { plainCsv, scattered } from '../../../support/events.js';
import { zip } from '../../zip.js';

const PLAIN = plainCsv(scattered(60));
const expected = (await analyse(PLAIN)).tables();
const ROWS = PLAIN.trim().split('\n').slice(1);

function withNotes(noteOf: (row: number) => string, delimiter = ',', isLast = false) {
  const line = (note: string, rest: string) =>
    `${(isLast ? [...rest.split(','), note] : [note, ...rest.split(',')]).join(delimiter)}\n`;
  return line('note', 'time,lon,lat') + ROWS.map((rest, row) => line(noteOf(row), rest)).join('');
}

describe('stray quotes', () => {
  const strays = (second: number) => (row: number) =>
    row === 10 ? '"Old mill' : row === second ? '3" deep' : 'x';

  it.each([
    [11, '\t', false],
    [14, ',', true],
    [50, '|', false],
  ])('from row 10 to row %i are refused, and --quotes none reads them', async (second, delimiter, isLast) => {
    const file = withNotes(strays(second), delimiter, isLast);
    for (const chunkSize of [200, '1MB']) {
      expect(await refusal(file, { chunkSize })).toMatch(
        new RegExp(`line 12: .* ${second - 9} lines.*--quotes none.*--quotes standard`),
      );
      const trusting = await analyse(file, { chunkSize, quotes: 'standard' });
      expect(trusting.summary.rows.total).toBe(60 - (second - 10));
      const plain = await analyse(file, { chunkSize, quotes: 'none' });
      expect(plain.tables()).toEqual(expected);
      expect(plain.warnings).not.toContain('quotes');
    }
  });

  it('are text to --where under --quotes none, packed too', async () => {
    const options = { quotes: 'none', where: ['note="Old mill', 'note=3" deep'] } as const;
    const { summary } = await analyse({ 'a.csv.gz': gzipSync(withNotes(strays(20))) }, options);
    expect(summary.rows.counted).toBe(2);
  });

  it('are not seen in an address beside a zone id', async () => {
    const zones = 'name,west,south,east,north\n74,0,0,1,1\n75,1,0,2,1\n';
    const events = `zone,address\n${'74,"12 Main St\nChicago, IL"\n'.repeat(5)}`;
    const options = { zones: 'zones', zoneColumn: 'zone', zoneId: 'name' };
    expect((await analyse({ events, zones }, options)).summary.rows.counted).toBe(5);
  });

  it('that never close are refused with the flag', async () => {
    expect(await refusal(withNotes(strays(-1)))).toMatch(/line 12: a quote opens.*--quotes none/);
  });

  it.each([
    ['an address', '"12 Main St, Apt 4, rear\nChicago, IL, 60601, USA\n(41.8, -87.7)"'],
    ['JSON', `"${JSON.stringify(scattered(40), null, 1).replaceAll('"', '""')}"`],
    ['a matrix', `"${'1.5,2.5,3.5,4.5\n'.repeat(5)}0"`],
  ])('are not seen in %s', async (_, note) => {
    for (const isLast of [false, true]) {
      const { warnings, tables } = await analyse(withNotes((row) => (row % 9 ? 'x' : note), ',', isLast));
      expect(warnings).not.toContain('quotes');
      expect(tables()).toEqual(expected);
    }
  });
});

describe('--encoding', () => {
  const withBytes = (hex: string) =>
    Buffer.from(
      withNotes((row) => (row % 2 ? 'x' : Buffer.from(hex, 'hex').toString('latin1')), '|'),
      'latin1',
    );

  // The bytes are by Python's codecs. Some second bytes are a pipe (7c) or a backslash (5c).
  it.each([
    ['shift_jis', 'ポスト表', '837c83588367955c'],
    ['gbk', '北京億', 'b1b1bea9837c'],
    ['big5', '四功路', 'a57ca55cb8f4'],
    ['euc-kr', '서울', 'bcadbfef'],
    ['windows-1251', 'Москва', 'cceef1eae2e0'],
    ['windows-1250', 'Wrocław', '57726f63b36177'],
  ])('%s reads %s, and is asked for without it', async (encoding, word, hex) => {
    const file = withBytes(hex);
    for (const input of [file, { 'a.zip': zip({ 'a.csv': file }) }]) {
      const { summary, warnings } = await analyse(input, { encoding, where: `note=${word}`, chunkSize: 300 });
      expect(summary.rows).toMatchObject({ counted: 30, dropped: { filtered: 30 } });
      expect(warnings).not.toContain('--encoding');
      expect(await refusal(input)).toContain('--encoding');
    }
    expect(await refusal(file, { where: `note=${word}` })).toContain('--encoding');
  });

  describe('between commas', () => {
    const MOSCOW = Buffer.from('cceef1eae2e0', 'hex').toString('latin1');
    const text = withNotes(() => MOSCOW);

    it('is not needed for a column that is not read', async () => {
      const { tables, warnings } = await analyse(Buffer.from(text, 'latin1'));
      expect(tables()).toEqual(expected);
      expect(warnings).not.toContain('--encoding');
    });

    it.each(['\x93\x8c\x8b\x9e\x93s\x8d\x60\x8b\xe6', 'x'])(
      'is asked for where it hides the date',
      async (place) => {
        // 2023年3月13日 in Shift-JIS, with Tokyo or with no other such text.
        const file = Buffer.from(
          `a,b,lon,lat\n${`2023\x94N3\x8c\x8e13\x93\xfa,${place},139.75,35.65\n`.repeat(9)}`,
          'latin1',
        );
        expect(await refusal(file)).toContain('--encoding');
        expect((await analyse(file, { encoding: 'shift_jis' })).summary.cube?.firstDay).toBe('2023-03-13');
      },
    );

    it.each([
      ['values', text, { where: 'note!=Москва' }],
      ['name', text.replace('time', MOSCOW), {}],
    ])('is asked for where a column is read, for its %s', async (_, content, options) => {
      const file = Buffer.from(content, 'latin1');
      expect(await refusal(file, options)).toContain('--encoding');
      expect((await analyse(file, { ...options, encoding: 'windows-1252' })).summary.rows.counted).toBe(60);
    });
  });

  it.each(['Größe Straße', 'été à Besançon', 'Hämeenpää Töölö', 'Þórshöfn', 'São João', '5 m³ à 20°C'])(
    'is not suggested for %s in Windows-1252',
    async (note) => {
      const file = Buffer.from(
        withNotes(() => note, '|'),
        'latin1',
      );
      const { warnings } = await analyse(file);
      expect(warnings).not.toContain('--encoding');
    },
  );

  it('must be known', () => {
    expect(() => parseOptions({ encoding: 'cp949' }, 'test')).toThrow(/euc-kr \(for CP949\)/);
  });
});

it('--where matches accents whether they are composed or not', async () => {
  const file = withNotes((row) => ['Zürich'.normalize('NFC'), 'Zürich'.normalize('NFD'), 'Zurich'][row % 3]);
  for (const form of ['NFC', 'NFD'])
    expect((await analyse(file, { where: `note=${'Zürich'.normalize(form)}` })).summary.rows.counted).toBe(
      40,
    );
});

it('standard input and a TMPDIR that cannot be written have messages of their own', () => {
  const box = sandbox({ 'a.csv': PLAIN });
  expect(box.hotspot('run', '-', '--out', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Standard input (-) cannot be read'),
  });
  const env = { ...process.env, TMPDIR: box.path('a.csv') };
  expect(
    spawnSync(process.execPath, [COMMAND, 'run', 'a.csv', '--out', 'out'], {
      cwd: box.folder,
      env,
      encoding: 'utf8',
    }),
  ).toMatchObject({ status: 2, stderr: expect.stringContaining('Set TMPDIR') });
});
