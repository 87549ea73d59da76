import { expect, it } from 'vitest';
import { Clock } from '../../report/model/clock.js';
import { analyse } from '../support/engine.js';
import { dataIn } from './support.js';

const TWO_MONTHS = 'lon,lat,time\n1,1,2020-12-30T08:00\n1,1,2021-02-03T19:30\n';
const FEBRUARY = 'lon,lat,time\n-74,40.7,2021-02-03T19:30\n';

it.each([
  [TWO_MONTHS, {}, '30 Dec 2020 – 3 Feb 2021', 'Thu 31 Dec 2020'],
  [TWO_MONTHS, { step: '1w' }, '30 Dec 2020 – 3 Feb 2021', '4 Jan – 10 Jan 2021'],
  [TWO_MONTHS, { step: '1mo' }, 'Dec 2020 – Feb 2021', 'Jan 2021'],
  [TWO_MONTHS, { step: '3mo' }, 'Dec 2020 – Feb 2021', 'Jan 2021 – Feb 2021'],
  [TWO_MONTHS, { step: '12mo' }, '2020 – 2021', '2021'],
  [TWO_MONTHS, { step: '1h' }, '30 Dec 2020, 08:00 – 3 Feb 2021, 19:00', 'Wed 30 Dec 2020, 09:00'],
  [
    TWO_MONTHS,
    { step: '6h' },
    '30 Dec 2020, 06:00 – 3 Feb 2021, 23:59',
    '30 Dec, 12:00 – 30 Dec 2020, 17:59',
  ],
  [TWO_MONTHS, { cycle: 'day' }, 'A typical day', '01:00'],
  [TWO_MONTHS, { cycle: 'week', step: '1d' }, 'A typical week', 'Tue'],
  [FEBRUARY, { preset: 'course' }, '1 Feb – 28 Feb 2021', 'Tue 2 Feb 2021'],
] as const)('names the period and its second step, case %#', async (csv, options, ...names) => {
  const { cells } = await dataIn((await analyse(csv, options)).text('report.html'));
  const clock = new Clock(cells!.time);
  expect([clock.period, clock.frameName(1)]).toEqual(names);
});

it('calls no quarter or week by its start alone', async () => {
  const clockOf = async (step: string) => {
    const csv = 'lon,lat,time\n1,1,2017-12-31T08:00\n1,1,2018-06-20T19:30\n';
    return new Clock((await dataIn((await analyse(csv, { step })).text('report.html'))).cells!.time);
  };
  const [quarters, weeks] = [await clockOf('3mo'), await clockOf('1w')];
  expect([0, 1].map((step) => quarters.stepName(step))).toEqual([
    'Dec 2017 (part of a quarter)',
    'Jan 2018 – Mar 2018',
  ]);
  expect(quarters.ticks(9).map(({ label }) => label)).toEqual(['Q4 2017', 'Q1 2018', 'Q2 2018']);
  expect([0, 1].map((step) => weeks.frameName(step))).toEqual([
    '31 Dec 2017 (part of a week)',
    '1 Jan – 7 Jan 2018',
  ]);
});
