// The kernel for JSON Lines gives what parsing each line gives.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readDecimal, UNREADABLE } from '../../../../shared/base/decimal.js';
import { parsePoint } from '../../../../shared/input/events/point.js';
import { ShapedBatch } from '../../../../shared/input/formats/json/kernel/shaped-batch.js';
import { LineBatch } from '../../../../shared/input/formats/json/line-batch.js';
import { noEvidence, readTime } from '../../../../shared/time/written-time.js';
import { range } from '../../../support/events.js';

const NAMES = ['a', 'b.c', 'geometry', 'type', 'é'];
const SELECTION = {
  name: 'events.jsonl',
  reading: {},
  columns: range(NAMES.length),
  names: { ...NAMES },
  landmarks: [0],
  looksLikeEvent: () => true,
};

/** Each ? is a value. */
const SHAPES = [
  '{"a":?,"b":{"c":?,"d":[?,?]},"type":?}',
  ' { "b.c" : ?, "other": ?, "a": ?, "a": ? }\r',
  '{"type":"Feature","properties":{"a":?,"\\u00e9":?},"geometry":{"type":"Point","coordinates":[?,?,?]}}',
  '\x1e{"type":?,"coordinates":[?,?],"é":?}',
  '{"type":?,"properties":{"a":?},"geometry":?,"a":?}',
  '{"a":[?,?],"b":?}',
  '{"a":{"type":"MultiPoint","coordinates":[[?,?]]},"a long key that takes two vectors":?}',
  '{}',
  '',
];
const SOUND =
  String.raw`1 -0 0.5 -73.98531912345678 1e3 1E-2 1.50 12345678901234567890 1e999 null true false NaN "" "NA"
  "null" "1.5" "1,5" "1,234" "é" "Feature" "Point" "Fire" "Featur\u0065" "a\"b\\" "2015-01-31T10:00:00Z" "2015\/01\/31"
  "03/04/2015" "13/04/2015" 20150131 "(1.5,2.5)" "a-text-of-more-than-sixteen-bytes"`.split(/\s+/);
const DAMAGED =
  String.raw`01 1. .5 - +1 1e nul falsy -NaN Infinity "a "\x" "\u12g4" 'a' 1,2 [1] {"c":1} 1}`.split(' ');
const value = fc.oneof(
  { weight: 30, arbitrary: fc.constantFrom(...SOUND, '" 2 "', '"\u00a02"') },
  { weight: 1, arbitrary: fc.constantFrom(...DAMAGED, '"\t"', '', ' 1') },
);
const written = (shape: string, values: string[]) => shape.replace(/\?/g, () => values.pop()!);

/** All that a role can learn of a batch, with the rows that a shortcut leaves read from their text. */
function contentsOf(batch: LineBatch, mark: '.' | ',') {
  const rows = range(batch.length);
  const { x, y, time, offset } = batch.decoded;
  const columns = SELECTION.columns.map((column) => {
    const text = (row: number) => batch.text(column, row);
    const numbers = new Float64Array(batch.length);
    for (const row of batch.numbers(column, mark, numbers)) numbers[row] = readDecimal(text(row), mark);
    for (const row of batch.points(column)) [x[row], y[row]] = parsePoint(text(row)).numbers;
    const votes = noEvidence();
    for (const row of batch.times(column, 'dmy', votes) ?? rows) {
      const read = readTime(text(row), 'dmy');
      [time[row], offset[row]] = [read.seconds, read.offset ?? NaN];
      if (read.fits) votes[read.fits]++;
    }
    const { codes, texts } = batch.codes(column, { mark });
    const known = (row: number) => (time[row] < UNREADABLE ? offset[row] : NaN);
    return [
      votes,
      rows.map((row) => [numbers[row], x[row], y[row], time[row], known(row), texts[codes[row]]].join('|')),
    ];
  });
  return { columns, odd: batch.oddRows().map((row) => [batch.describe(row), batch.isFiller(row)]) };
}

/** Each shape is taught by a batch of its own. */
function taught(Batch: typeof LineBatch, shapes: string[]) {
  const batch = new Batch(SELECTION);
  for (const shape of shapes) batch.take(Buffer.from(`${shape.replaceAll('?', '1')}\n`.repeat(60)), 0);
  return batch;
}

it('gives the numbers, points, times, texts and damage that parsing gives', () => {
  const line = fc.tuple(fc.constantFrom(...SHAPES), fc.array(value, { minLength: 5, maxLength: 5 }));
  const property = fc.property(
    fc.shuffledSubarray(SHAPES, { minLength: 5 }),
    fc.array(line, { minLength: 1, maxLength: 120, size: 'max' }),
    fc.constantFrom('.' as const, ',' as const),
    fc.constantFrom('utf8' as const, 'utf8' as const, 'latin1' as const),
    (shapes, lines, mark, encoding) => {
      const text = `skipped\n${lines.map(([shape, values]) => written(shape, [...values])).join('\n')} `;
      const [fast, plain] = [ShapedBatch, LineBatch].map((Batch) => {
        const batch = taught(Batch, shapes);
        batch.take(Buffer.from(text, encoding), 'skipped\n'.length);
        return contentsOf(batch, mark);
      });
      expect(fast).toEqual(plain);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it('parses no line of a known shape for its numbers, its point or its time', () => {
  let parsed = 0;
  class Watched extends ShapedBatch {
    protected override rowOf(line: string, number?: number) {
      parsed++;
      return super.rowOf(line, number);
    }
  }
  const batch = taught(Watched, [SHAPES[2]]);
  const line = written(SHAPES[2], ['null', '40.75', '-73.5', '"2015-01-31 10:00:00"', '2.5']);
  batch.take(Buffer.from(`${line}\n`.repeat(3)), 0);
  parsed = 0;
  const numbers = new Float64Array(3);
  const left = [
    batch.numbers(0, '.', numbers),
    batch.points(2),
    batch.times(4, 'dmy', noEvidence()),
    batch.oddRows(),
  ];
  const { x, y, time } = batch.decoded;
  expect([numbers[2], x[2], y[2], time[2]]).toEqual([2.5, -73.5, 40.75, Date.UTC(2015, 0, 31, 10) / 1000]);
  expect([left.flat(), parsed]).toEqual([[], 0]);
});
