import { describe, expect, it } from 'vitest';
import { storeJob } from '../../../cli/submit/job.js';
import { launch } from '../../localstack/support/command.js';
import { sandbox } from '../../support/command.js';

/** Here every AWS call is denied, by a server on loopback. */
async function submit(args: string[], without: string[] = []) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !without.includes(name)));
  const box = sandbox({ 'trips.csv': 'lon,lat\n1,2\n' });
  const ended = await launch(box.folder, ['submit', ...args], env).ended;
  expect(Object.keys(box.snapshot())).toEqual(['trips.csv']);
  return ended;
}

describe('hotspot submit gives one message and exits with 2', () => {
  it.each([
    ['without a file', [], [], /Name a file/],
    ['for --workers', ['trips.csv', '--workers', '2'], [], /maxConcurrency/],
    [
      'for --since',
      ['trips.csv', '--flares', 'latest', '--since', 'old'],
      [],
      /rolling folder gives the alerts/,
    ],
    ['for a file as --out', ['trips.csv', '--out', 'trips.csv'], [], /Name a folder/],
    ['for what is no stack name', ['trips.csv', '--stack', 'my stack'], [], /such as Hotspot/],
    [
      'without a region',
      ['trips.csv', '--out', 'out'],
      ['AWS_REGION', 'AWS_DEFAULT_REGION'],
      /Set AWS_REGION/,
    ],
    ['without credentials', ['trips.csv', '--out', 'out'], ['AWS_ACCESS_KEY_ID'], /Set AWS_PROFILE/],
    ['without permission', ['trips.csv', '--out', 'out'], [], /permissions that submit needs/],
  ])('%s', async (_, args, without, reason) => {
    const { status, stdout, stderr } = await submit(args, without);

    expect(stderr).toMatch(reason);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  });
});

it.each([
  { step: 'auto', baseline: 'last-year.csv' },
  { cell: 'auto', zones: 'missing.zip', zoneColumn: 'id' },
  { cell: 'auto', zones: 'missing.zip', baseline: 'zones:people' },
])('hotspot submit takes auto where hotspot run does, and goes on to the files: %j', async (options) => {
  const pipeline = { name: 'Pipeline', bucket: 'b', prefix: '', stateMachineArn: '' };
  await expect(storeJob(pipeline, ['missing.csv'], options, () => {})).rejects.toThrow(
    /missing\.\w+ does not exist/,
  );
});
