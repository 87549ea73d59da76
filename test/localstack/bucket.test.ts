import { describe, expect, it } from 'vitest';
import { bucket, get, getJson, namesIn, putJson, remove, uniqueName } from './support/bucket.js';
import {
  expectFailure,
  expectSameResults,
  expectSuccess,
  runLocally,
  trips,
  ZONES,
} from './support/results.js';
import { drop, eventFor, executionsOf, start, startedKeys, type Execution } from './support/workflow.js';

const summaryOf = (execution: Execution) => getJson(`${execution.folder}summary.json`);
const latestOf = (name: string) => getJson(`output/${name}/latest.json`);

describe.concurrent('an upload', () => {
  it('gets a folder named for its key and time, which latest.json names, and starts nothing more', async () => {
    const name = `${uniqueName()}/trips.csv`;
    await bucket.write(`data/${name}`, trips(10));
    const execution = await drop(`input/${name}`, trips(200));

    expectSuccess(execution);
    const latest = await latestOf(name);
    expect(latest).toMatchObject({
      status: 'succeeded',
      folder: execution.folder,
      upload: { key: `input/${name}` },
    });
    expect(latest.runId).toMatch(/^\d{8}T\d{6}Z-[0-9a-f]{12}$/);
    expect(execution.folder).toBe(`output/${name}/${latest.runId}/`);
    const keys = await startedKeys();
    expect(keys.filter((key) => key.includes(name) || /^(work|output)\//.test(key))).toEqual([
      `input/${name}`,
    ]);
  });

  it('takes the nearest hotspot.json above it', async () => {
    const name = uniqueName();
    await putJson(`input/${name}/hotspot.json`, { noSuchOption: true });
    await putJson(`input/${name}/a/hotspot.json`, { to: '2009-01-10' });
    const execution = await drop(`input/${name}/a/b/c/trips.csv`, trips(200));

    expectSuccess(execution);
    const summary = await summaryOf(execution);
    expect(summary.optionsFile).toBe(`input/${name}/a/hotspot.json`);
    expect(summary.rows.dropped.outsideTime).toBeGreaterThan(0);
  });

  it.each(['hotspot.json', '_SUCCESS', '.DS_Store', 'folder/', '_temporary/0/part.csv'])(
    'of %s is ignored',
    async (file) => {
      const name = uniqueName();
      const execution = await drop(`input/${name}/${file}`, '');

      expect(execution.states.at(-1)).toBe('Not data');
      expect(await namesIn(`output/${name}/`)).toEqual([]);
    },
  );

  it('may have spaces, +, % and accents in its key', async () => {
    const name = `${uniqueName()}/été 2009+10 %41 100%.csv`;
    const execution = await drop(`input/${name}`, trips(200));

    expectSuccess(execution);
    expect((await latestOf(name)).folder).toBe(execution.folder);
  });

  it('may have a key of 1,024 bytes', async () => {
    const key = `input/${uniqueName()}/${'é'.repeat(500)}.csv`;
    expect(Buffer.byteLength(key)).toBe(1024);
    const execution = await drop(key, trips(200));

    expectSuccess(execution);
    expect((await summaryOf(execution)).rows.total).toBe(200);
  });
});

describe.concurrent('uploads in quick succession', () => {
  it('to one key leave latest.json to the last, and never mix', async () => {
    const name = `${uniqueName()}/trips.csv`;
    const contents = [trips(200, 1), trips(300, 2)];
    for (const content of contents) await bucket.write(`input/${name}`, content);
    const { version } = (await bucket.stat(`input/${name}`))!;
    const executions = await executionsOf(`input/${name}`, 2);
    const [first, last] =
      executions[0].event.detail.object.etag === version ? executions.reverse() : executions;

    await expectSameResults(last, await runLocally({ 'trips.csv': contents[1] }));
    expect((await latestOf(name)).folder).toBe(last.folder);
    // The first may or may not have been read before it was replaced.
    if (first.status === 'FAILED') await expectFailure(first, /changed or deleted/);
    else await expectSameResults(first, await runLocally({ 'trips.csv': contents[0] }));
  });

  it('of ten files give each its own results', async () => {
    const name = uniqueName();
    const contents = Array.from({ length: 10 }, (_, index) => trips(200 + index, 1 + index));
    const executions = await Promise.all(
      contents.map((content, index) => drop(`input/${name}/${index}.csv`, content)),
    );

    for (const [index, execution] of executions.entries()) {
      await expectSameResults(execution, await runLocally({ 'trips.csv': contents[index] }));
      expect((await latestOf(`${name}/${index}.csv`)).folder).toBe(execution.folder);
    }
  });
});

describe.concurrent('a repeated event', () => {
  it('leaves a succeeded run as it is', async () => {
    const name = `${uniqueName()}/trips.csv`;
    const first = await drop(`input/${name}`, trips(200));
    const before = await bucket.list(`output/${name}/`);
    const repeat = await start(first.event);

    expectSuccess(repeat);
    expect(repeat.states).not.toContain('Finish');
    expect(await bucket.list(`output/${name}/`)).toEqual(before);
  });

  it('keeps the options of the first plan', async () => {
    const name = uniqueName();
    const first = await drop(`input/${name}/trips.csv`, trips(200));
    const cells = await get(`${first.folder}cells.csv`);
    await remove(`${first.folder}summary.json`);
    await remove(`${first.folder}cells.csv`);
    await putJson(`input/${name}/hotspot.json`, { cell: '0.05' });

    expectSuccess(await start(first.event));
    expect(await get(`${first.folder}cells.csv`)).toEqual(cells);
  });

  it('replaces a failed summary if it succeeds', async () => {
    const name = uniqueName();
    await putJson(`input/${name}/hotspot.json`, { zones: `data/${name}/zones.csv` });
    const first = await drop(`input/${name}/trips.csv`, trips(200));
    await expectFailure(first, /zones\.csv/);
    expect((await latestOf(`${name}/trips.csv`)).status).toBe('failed');

    await bucket.write(`data/${name}/zones.csv`, ZONES);
    expectSuccess(await start(first.event));
    expect((await summaryOf(first)).status).toBe('succeeded');
    expect(await latestOf(`${name}/trips.csv`)).toMatchObject({ status: 'succeeded', folder: first.folder });
  });

  it('of an older upload does not take latest.json back, even for the same bytes', async () => {
    const name = uniqueName();
    const key = `input/${name}/trips.csv`;
    const first = await drop(key, trips(200));
    await putJson(`input/${name}/hotspot.json`, { cell: '0.05' });
    const second = await drop(key, trips(200));
    expect(await get(`${second.folder}cells.csv`)).not.toEqual(await get(`${first.folder}cells.csv`));

    expectSuccess(await start(await eventFor(key, '2020-01-01T00:00:00Z')));
    expect((await latestOf(`${name}/trips.csv`)).folder).toBe(second.folder);
  });
});

describe.concurrent('an execution started directly', () => {
  it('runs a file under data/', async () => {
    const key = `data/${uniqueName()}/trips.csv`;
    await bucket.write(key, trips(200));
    const execution = await start(await eventFor(key));

    expectSuccess(execution);
    expect((await latestOf(key)).folder).toBe(execution.folder);
  });

  it('refuses a key outside input/ and data/, and writes nothing', async () => {
    const key = `output/${uniqueName()}/cells.csv`;
    await bucket.write(key, trips(50));
    const execution = await start(await eventFor(key));

    expect(execution).toMatchObject({
      status: 'FAILED',
      cause: expect.stringContaining('not below input/ or data/'),
    });
    expect(await namesIn(`output/${key}/`)).toEqual([]);
  });

  it('says what is wrong with an input that is no event', async () => {
    expect(await start({})).toMatchObject({
      status: 'FAILED',
      cause: expect.stringContaining('not an S3 event'),
    });
  });
});
