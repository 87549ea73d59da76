import { expect, it } from 'vitest';
import { sandbox } from '../support/command.js';
import { dayOf, daysWith, HISTORY } from '../support/feed.js';

const FLAGS = ['--last', '21d', '--flares', 'latest', '--replicates', '199'];
const DAYS = daysWith([[2, 2, 60]], []);

it('--since follows its own results from run to run, and tells of a file that is not read', () => {
  const { hotspot, write, read } = sandbox({ 'in/0.csv': HISTORY });
  const run = () => hotspot('run', 'in', ...FLAGS, '--since', 'out', '--out', 'out').stdout;
  expect(run()).toMatch(/no alert/);
  write('in/22.csv', DAYS['22.csv']);
  expect(run()).toMatch(/new flare.*46.0250 N, 11.0250 E.*2021-03-22.* the usual .*1 in/);
  write('in/23.pdf', DAYS['23.csv']);
  expect(run()).toMatch(/23.pdf was not read/);
  expect(read('out/alerts.csv')).toBe(
    `step,kind,episode,name,lon,lat,first,last,observed,usual,p_value\n${dayOf(22)},data,,23.pdf,,,,,0,,\n`,
  );
});

it.each([
  [['run', ...FLAGS, '--since', 'yesterday'], /--since yesterday has no summary.json/],
  [['run', '--since', 'out'], /--since needs --flares/],
  [['run', ...FLAGS, '--alert-p', '0.2'], /--alert-p.*at most 0.05/],
  [['replay'], /needs --last/],
  [['replay', '--last', '7d', '--cell', 'auto'], /--cell auto/],
  [['replay', '--last', '7d', '--step', 'all'], /--step/],
])('%j is refused', (args, cause) => {
  const { status, stderr } = sandbox({ 'a.csv': HISTORY }).hotspot(...args, 'a.csv', '--out', 'out');
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});

it('replay gives the same alerts on any number of threads, and says how many by kind', () => {
  const { hotspot, read } = sandbox({
    'in/0.csv': HISTORY,
    'in/22.csv': DAYS['22.csv'],
    'in/23.csv': DAYS['23.csv'],
  });
  const replay = (workers: string) =>
    hotspot(
      'replay',
      'in',
      '--last',
      '14d',
      '--from',
      dayOf(20),
      '--replicates',
      '199',
      '--workers',
      workers,
      '--out',
      workers,
    );
  expect(replay('1').stdout).toMatch(/4 steps.*new +25\.0.*--alert-p/s);
  replay('3');
  expect(read('3/alerts.csv')).toBe(read('1/alerts.csv'));
});

it('replay takes "cases": false in an options file as no wish for cases', () => {
  const { hotspot } = sandbox({ 'a.csv': HISTORY, 'own.json': '{ "cases": false }' });
  const flags = ['--config', 'own.json', '--last', '21d', '--replicates', '9', '--out', 'out'];
  expect(hotspot('replay', 'a.csv', ...flags)).toMatchObject({ status: 0 });
});
