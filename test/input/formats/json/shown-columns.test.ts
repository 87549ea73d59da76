// --explain and --cases read fields that have no role.
import { expect, it } from 'vitest';
import { crimes } from '../../../support/crimes.js';
import { analyse } from '../../../support/engine.js';
import { range } from '../../../support/events.js';

const OPTIONS = {
  radius: 0,
  flares: 'all',
  replicates: 99,
  explain: ['street', 'kind'],
  cases: true,
} as const;
const FORMATS = {
  'a list': (records: object[]) => JSON.stringify(records),
  lines: (records: object[]) => records.map((record) => JSON.stringify(record)).join('\n'),
};

it.each([
  ['a list', 0],
  ['lines', 0],
  // More than the kernel has room for.
  ['lines', 60],
] as const)(
  'gives the reasons and cases of the CSV file from %s with %i more fields',
  async (format, more) => {
    const spare = Object.fromEntries(range(more).map((at) => [`spare_${at}`, 'x']));
    const records = crimes().map(({ time, lon, lat, street, kind }) => ({
      ...spare,
      ...{ time: time.toISOString().slice(0, 19), lon, lat, street, kind },
    }));
    const csv = [Object.keys(records[0]), ...records.map((record) => Object.values(record))].join('\n');
    const options = { ...OPTIONS, explain: [...OPTIONS.explain] };
    const [json, text] = [await analyse(FORMATS[format](records), options), await analyse(csv, options)];
    expect(json.rows('reasons.csv')).toContainEqual(expect.objectContaining({ value: 'Fair Ground' }));
    expect(json.rows('reasons.csv')).toEqual(text.rows('reasons.csv'));
    // Only the CSV file has a header to count among its lines.
    const casesOf = ({ rows }: typeof json) => rows('cases.csv').map((row) => ({ ...row, line: 0 }));
    expect(casesOf(json)).toContainEqual(expect.objectContaining({ kind: 'fight' }));
    expect(casesOf(json)).toEqual(casesOf(text));
  },
);
