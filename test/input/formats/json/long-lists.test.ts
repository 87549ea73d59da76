// A document's lists are read a part at a time.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ListCutter } from '../../../../shared/input/formats/json/list-cutter.js';
import { analyse, refusal } from '../../../support/engine.js';
import { plainCsv, scattered } from '../../../support/events.js';

const outermostLists = (value: unknown): unknown[][] =>
  Array.isArray(value)
    ? [value]
    : typeof value === 'object' && value
      ? Object.values(value).flatMap(outermostLists)
      : [];

it('cuts any document, in pieces of any size, into whole items', () => {
  const marks = fc.string({ unit: fc.constantFrom(...'[]{},"\\é ') });
  const document = fc.jsonValue({ stringUnit: marks.filter((text) => text.length === 1), maxDepth: 4 });
  const property = fc.property(
    fc.tuple(document, document),
    fc.integer({ min: 1, max: 40 }),
    ([a, b], size) => {
      const text = JSON.stringify({ a, b, c: [a, b] }, undefined, size % 2);
      const [bytes, cutter] = [Buffer.from(text), new ListCutter()];
      const parts = [];
      for (let at = 0; at < bytes.length; at += size)
        parts.push(...cutter.cut(bytes.subarray(at, at + size)));
      expect(Buffer.concat([...parts, cutter.rest()].map((part) => part.bytes)).toString()).toBe(text);
      const lists: unknown[][] = [];
      for (const { list, bytes: own, itemsBefore } of parts) {
        if (list === undefined) continue;
        expect(itemsBefore).toBe((lists[list] ??= []).length);
        lists[list].push(...JSON.parse(`[${own.subarray(itemsBefore > 0 ? 1 : 0).toString()}]`));
      }
      expect(lists).toEqual(outermostLists(JSON.parse(text)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('a list of more than a sample', () => {
  const EVENTS = scattered(4000);
  const OPTIONS = { step: '6h', cell: 0.02, cells: 'all' } as const;
  const RIG = { mostPerRead: 10_000 };
  const RECORDS = EVENTS.map(([time, lon, lat]) => ({ time: time.toISOString().slice(0, 19), lon, lat }));
  const features = RECORDS.map(({ time, lon, lat }) => ({
    properties: { time },
    geometry: { type: 'Point', coordinates: [lon, lat] },
  }));

  it.each([
    ['of features', { bbox: [0, 0, 1, 1], features, type: 'FeatureCollection' }],
    ['after another', { notes: RECORDS.map(() => 'x'), in: { rows: RECORDS } }],
  ])('%s gives the results of the CSV file', async (_, document) =>
    expect((await analyse(JSON.stringify(document), OPTIONS, RIG)).tables()).toEqual(
      (await analyse(plainCsv(EVENTS), OPTIONS)).tables(),
    ),
  );

  it('is judged by what follows it', async () =>
    expect(
      await refusal(
        JSON.stringify({ type: 'FeatureCollection', features, exceededTransferLimit: true }),
        {},
        RIG,
      ),
    ).toContain('exceededTransferLimit'));

  it('has a late item that is no object as a malformed row', async () => {
    const { summary } = await analyse(JSON.stringify([...RECORDS, null]), OPTIONS, RIG);
    expect(summary.rows).toMatchObject({ total: 4001, counted: 4000, dropped: { malformed: 1 } });
    expect(summary.badRows).toMatchObject([{ row: 4001, problem: 'it is not a JSON object' }]);
  });

  it.each([
    ['cut short', (text: string) => text.slice(0, -1)],
    ['followed by more', (text: string) => `${text} x`],
  ])('gives no position from its sample where it is %s', async (_, damage) => {
    const message = await refusal(damage(JSON.stringify(RECORDS)), OPTIONS, RIG);
    expect(message).toContain('not valid JSON');
    expect(message).not.toMatch(/position \d/);
  });

  it.each([
    [
      'damaged late',
      (text: string) => text.replace(/\}\]$/, ' x}]'),
      /not valid JSON, soon after its first 3,\d\d\d objects/,
    ],
    ['cut short between two items', (text: string) => text.slice(0, -1), /not valid JSON/],
  ])('is refused where it is %s', async (_, damage, message) =>
    expect(await refusal(damage(JSON.stringify(RECORDS)), OPTIONS, RIG)).toMatch(message),
  );
});
