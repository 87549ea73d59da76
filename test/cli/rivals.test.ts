import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND, sandbox } from '../support/command.js';
import { plainCsv, scattered } from '../support/events.js';
import { testcases } from '../support/testcases.js';
import { holdBefore, ON_UNLOCKING, startUntil } from './support/hooks.js';

const LIBRARY = `const { analyze } = require(${JSON.stringify(join(COMMAND, '../index.js'))});`;
const FILES = {
  'a.csv': plainCsv(scattered(300)),
  'b.csv': plainCsv(scattered(400, 2)),
  'z.csv': '-87.7,41.8,-87.68,41.83\n',
};
const FIRST = [COMMAND, 'run', 'a.csv', '--zones', 'z.csv', '--out', 'out'];
const SECOND = [COMMAND, 'run', 'b.csv', '--out', 'out'];

type Box = ReturnType<typeof sandbox>;

/** Every name in the folder, with the text of the tables and the number of rows in the summary. */
function resultsIn(box: Box, folder: string) {
  const contentOf = (name: string) => {
    if (name === 'summary.json') return JSON.parse(box.read(`${folder}/${name}`)).rows.total;
    return /\.(csv|geojson)$/.test(name) ? box.read(`${folder}/${name}`) : '';
  };
  return Object.fromEntries(readdirSync(box.path(folder)).map((name) => [name, contentOf(name)]));
}

function resultsAlone(box: Box, ...args: string[]) {
  expect(box.hotspot('run', ...args, '--out', 'alone').status).toBe(0);
  return resultsIn(box, 'alone');
}

function age(path: string) {
  const earlier = new Date(Date.now() - 5 * 60_000);
  utimesSync(path, earlier, earlier);
}

describe.skipIf(process.platform === 'win32')('two runs into one folder', () => {
  it.each([
    ['the command', SECOND],
    ['the library', ['--eval', `${LIBRARY} analyze({ inputs: 'b.csv', out: 'out' });`]],
  ])('%s waits for a run that is half in place, and then replaces it whole', async (_, args) => {
    const box = sandbox(FILES);
    const first = await startUntil(holdBefore('out/hotcell.csv'), box.folder, FIRST);
    const halfWay = readdirSync(box.path('out')).filter((name) => !name.startsWith('.'));
    const second = await startUntil(ON_UNLOCKING, box.folder, args);
    expect(readdirSync(box.path('out')).filter((name) => !name.startsWith('.'))).toEqual(halfWay);
    first.release();

    expect(await Promise.all([first.ended, second.ended])).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(resultsIn(box, 'out')).toEqual(resultsAlone(box, 'b.csv'));
  });

  it("the course's form takes all of its folders or none", async () => {
    const { folder, expected } = testcases().find(({ name }) => name === 'course')!;
    const [trips, zones] = [join(folder, 'trips.csv'), join(folder, 'zones.csv')];
    const tasks = [
      ['hotcellanalysis', trips],
      ['hotzoneanalysis', trips, zones],
    ];
    const box = sandbox();
    const first = await startUntil(holdBefore('out1/part-00000.csv'), box.folder, [
      COMMAND,
      'out',
      ...tasks.flat(),
    ]);
    const second = await startUntil(ON_UNLOCKING, box.folder, [COMMAND, 'out', ...tasks.toReversed().flat()]);
    expect(box.read('out0/part-00000.csv')).toBe(expected['hotcell.csv'].toString());
    first.release();

    expect(await Promise.all([first.ended, second.ended])).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(box.snapshot()).toEqual({
      out0: 'folder',
      'out0/part-00000.csv': expected['hotzone.csv'].toString(),
      'out0/_SUCCESS': '',
      out1: 'folder',
      'out1/part-00000.csv': expected['hotcell.csv'].toString(),
      'out1/_SUCCESS': '',
    });
  });

  it('of two calls in one process, the one that resolves last has the folder', () => {
    const box = sandbox(FILES);
    const program = `${LIBRARY}
      for (const request of [{ inputs: 'a.csv', zones: 'z.csv' }, { inputs: 'b.csv' }])
        analyze({ ...request, out: 'out' }).then(() => console.log(request.inputs));`;
    const { status, stdout } = spawnSync(process.execPath, ['--eval', program], {
      cwd: box.folder,
      encoding: 'utf8',
    });
    const order = stdout.trim().split('\n');

    expect([status, order.toSorted()]).toEqual([0, ['a.csv', 'b.csv']]);
    expect(resultsIn(box, 'out')).toEqual(
      order[1] === 'a.csv' ? resultsAlone(box, 'a.csv', '--zones', 'z.csv') : resultsAlone(box, 'b.csv'),
    );
  });

  it('one that is held up for long loses the folder, changes nothing more, and says so', async () => {
    const box = sandbox(FILES);
    const first = await startUntil(holdBefore('out/hotcell.csv'), box.folder, FIRST);
    age(box.path(`out/${readdirSync(box.path('out')).find((name) => name.startsWith('.hotspot-lock-'))}`));
    expect(box.hotspot(...SECOND.slice(1)).status).toBe(0);
    first.release();

    expect(await first.ended).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^hotspot: Another run took over out .*\n$/),
    });
    expect(resultsIn(box, 'out')).toEqual(resultsAlone(box, 'b.csv'));
  });

  it("another machine's lock is waited for until it is old, and Ctrl-C ends the waiting", async () => {
    const box = sandbox(FILES);
    const lock = box.path('out/.hotspot-lock-elsewhere-99999999-abcdef');
    mkdirSync(lock, { recursive: true });
    const before = box.snapshot();
    const impatient = await startUntil(ON_UNLOCKING, box.folder, FIRST);
    impatient.child.kill('SIGINT');
    expect([(await impatient.ended).status, box.snapshot()]).toEqual([130, before]);

    const patient = await startUntil(ON_UNLOCKING, box.folder, SECOND);
    age(lock);
    expect((await patient.ended).status).toBe(0);
    expect(resultsIn(box, 'out')).toEqual(resultsAlone(box, 'b.csv'));
  });
});
