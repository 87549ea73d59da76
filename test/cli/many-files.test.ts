// Threads share plan's look at many files.
import { expect, it } from 'vitest';
import { sandbox } from '../support/command.js';
import { range } from '../support/events.js';

/** File n has one event in each of days 1 to 3, and every tenth writes its numbers with commas. */
function fileOf(n: number) {
  const text = `time;lon;lat;ward\n${range(3, 1)
    .map((day) => `2021-03-0${day} 10:00;10.${100 + n}5;50.125;w${n % 2}\n`)
    .join('')}`;
  return n % 10 === 0 ? text.replaceAll('.', ',') : text;
}
const filesOf = (change: (text: string, n: number) => string = (text) => text) =>
  Object.fromEntries(range(150).map((n) => [`in/${1000 + n}.csv`, change(fileOf(n), n)]));

function runOn(files: Record<string, string>, workers: string, ...flags: string[]) {
  const box = sandbox(files);
  const { stdout, stderr } = box.hotspot(
    'run',
    'in',
    '--out',
    'out',
    '--json',
    '--workers',
    workers,
    ...flags,
  );
  if (!stdout) return { stderr };
  const { rows, bytesRead, inputs } = JSON.parse(stdout);
  return { rows, bytesRead, inputs, cells: box.read('out/cells.csv') };
}

it('gives what one thread gives', () => {
  const shared = runOn(filesOf(), '3', '--cells', 'all');
  expect(shared.rows).toMatchObject({ total: 450, counted: 450 });
  expect(shared).toEqual(runOn(filesOf(), '1', '--cells', 'all'));
});

it('names the first file that cannot be used', () => {
  const files = filesOf((text, n) => (n === 70 || n === 140 ? 'a;b\nx;y\n' : text));
  expect(runOn(files, '3').stderr).toMatch(/in\/1070\.csv: no longitude and latitude/);
});

it('leaves files that have only the ids of zones to the thread that has the zones', () => {
  const ward = (x: number) => ({
    type: 'Feature',
    properties: { ward: `w${x}` },
    geometry: {
      type: 'Polygon',
      coordinates: [
        [
          [x, 1],
          [x + 1, 1],
          [x + 1, 2],
          [x, 2],
        ],
      ],
    },
  });
  const files = {
    ...filesOf((text, n) => text.replace(';lon;lat', ';file').replace(/;10[.,]\d+;50[.,]125/g, `;f${n}`)),
    'wards.geojson': JSON.stringify({ type: 'FeatureCollection', features: [ward(0), ward(1)] }),
  };
  const { rows } = runOn(files, '3', '--zones', 'wards.geojson', '--count', 'none');
  expect(rows).toMatchObject({ total: 450, counted: 450 });
});
