// Plans huge inputs with the real handler, and holds what it hands out to AWS's limits, with half of each to spare.
import { afterAll, describe, expect, it, vi } from 'vitest';
import { ASSUMED, secondsToCount } from '../../bench/cost/estimate.js';
import { LAYOUTS } from '../../bench/layouts.js';
import { trips } from '../../bench/synthetic.js';
import { handler as plan } from '../../functions/plan.js';
import { DEFAULT_SIZES, LAMBDA_CAPACITY } from '../../functions/runtime/capacity.js';
import { deployment, type Deployment } from '../../functions/runtime/deployment.js';
import { layoutBelow } from '../../functions/runtime/layout.js';
import type { RunState } from '../../functions/runtime/state.js';
import { LANES } from '../../shared/statistics/flares/kernel/layout.js';
import { MOST_UNSHARED_SECONDS } from '../../shared/statistics/flares/size.js';
import { climbMergeTree } from '../../shared/steps/merge-tree.js';
import type { PartialHeaders } from '../../shared/steps/partial-store.js';
import { readPlan } from '../../shared/steps/stored-plan.js';
import type { CountTask } from '../../shared/steps/tasks.js';
import { PARALLEL_READS, readWorkJson } from '../../shared/storage/read.js';
import { removeStacks, resourcesOf, stackWith } from '../cdk/support/stack.js';
import { statesOf } from '../cdk/support/template.js';
import { HugeStorage } from './huge-storage.js';

afterAll(removeStacks);

vi.mock('../../functions/runtime/deployment.js');
vi.mock('../../functions/runtime/log.js', () => ({
  logged: (_invocation: unknown, _subject: unknown, work: () => unknown) => work(),
}));

const MB = 2 ** 20;
const LIMITS = { payloadBytes: 256 * 1024, historyEvents: 25_000, seconds: 900, workListBytes: 10e9 };

/** Long rows, so that ten thousand samples are quick to inspect. */
const BLOCK = Buffer.from(
  [...trips(20, Date.UTC(2009, 0) / 1000, 31)]
    .map(LAYOUTS.course.line)
    .join('')
    .replaceAll('VTS', 'V'.repeat(4000)),
);
/** Measured by bench/cost-model.ts, and rounded up. */
const SECONDS_PER_GIGABYTE = { text: 8, gzip: 8 };
/** Plan's processor time for one file in the course's layout, measured and rounded up. */
const SECONDS_TO_INSPECT = 0.01;

const states = statesOf(resourcesOf(stackWith()));
const bytesOf = (value: unknown) => Buffer.byteLength(JSON.stringify(value));

/** A job that lists every file by a key of nearly the greatest length. */
async function planJob(files: number, bytesEach: number) {
  const inputs = Array.from({ length: files }, (_, index) => `data/${'é'.repeat(500)}/${index}.csv`);
  const storage = new HugeStorage(BLOCK, new Map(inputs.map((key) => [key, bytesEach])));
  const key = `input/${'é'.repeat(500)}.job.json`;
  await storage.write(key, JSON.stringify({ inputs }));
  const site = { storage, bucket: 'bucket', layout: layoutBelow(''), defaultOptions: {} };
  vi.mocked(deployment).mockReturnValue(site as unknown as Deployment);
  const event = {
    time: '2026-01-01T00:00:00Z',
    detail: { object: { key, etag: (await storage.stat(key))!.version } },
  };
  const state = (await plan(event, { awsRequestId: '' })) as RunState;
  const { roundTrips, sampledBytes } = storage;
  const tasks = await readWorkJson<CountTask[]>(storage, state.progress.tasks);
  return {
    storage,
    state,
    tasks,
    roundTrips,
    sampledBytes,
    planned: await readPlan({ storage, workFolder: state.workFolder }),
  };
}

describe.each([
  { name: '1 TB in one file', files: 1, bytesEach: 1e12, chunks: 932 },
  { name: '1 TB in 10,000 files', files: 10_000, bytesEach: 1e8, chunks: 10_000 },
  { name: '10 TB in 10 files', files: 10, bytesEach: 1e12, chunks: 9320 },
])('the plan for $name', async ({ files, bytesEach, chunks }) => {
  const { storage, state, tasks, roundTrips, sampledBytes, planned } = await planJob(files, bytesEach);
  const sizes = tasks.map(({ chunk }) => chunk.end - chunk.start);

  /** The work lists of merges, where no two partials share a cell, and the bytes that each merge and finish add. */
  function climb(leafBytes: number) {
    const leaves = tasks.map(({ name }) => ({ name, size: leafBytes }));
    const known: PartialHeaders = new Map(leaves.map(({ name, size }) => [name, { header: {}, size }]));
    const groups: string[][] = [];
    for (let levels = 0; ; levels++) {
      const { todo, parts } = climbMergeTree(planned, leaves, known);
      if (todo.length === 0) return { levels, groups: [...groups, parts] };
      for (const { name, parts } of todo) {
        groups.push(parts);
        known.set(name, { header: {}, size: leafBytes });
      }
    }
  }

  it('covers every byte', () => {
    expect([tasks.length, sizes.reduce((sum, size) => sum + size)]).toEqual([chunks, files * bytesEach]);
  });

  it('keeps every payload small', () => {
    const item = (task: unknown) => bytesOf({ ...state, task });
    const mapOutput = bytesOf(Array(LAMBDA_CAPACITY.maxChunks).fill({}));

    expect(Math.max(bytesOf(state), ...tasks.map(item))).toBeLessThan(LIMITS.payloadBytes / 32);
    expect(mapOutput + bytesOf(state)).toBeLessThan(LIMITS.payloadBytes / 2);
    expect(bytesOf(tasks)).toBeLessThan(LIMITS.workListBytes / 2);
  });

  it('leaves every function half of its time, by the model', () => {
    const plans = roundTrips * ASSUMED.secondsPerRequest + sampledBytes / ASSUMED.bytesPerSecond;
    const largest = { bytes: Math.max(...sizes), secondsPerGigabyte: SECONDS_PER_GIGABYTE.text };
    // Verify reads one header for each chunk's guess, probe and three recounts at most.
    const verifies = ((5 * tasks.length) / PARALLEL_READS) * ASSUMED.secondsPerRequest;

    expect(plans).toBeLessThan(LIMITS.seconds / 10);
    expect(plans + files * SECONDS_TO_INSPECT * ASSUMED.slowdown).toBeLessThan(LIMITS.seconds / 2);
    expect(secondsToCount(largest, DEFAULT_SIZES.countMemorySize)).toBeLessThan(LIMITS.seconds / 2);
    expect(verifies).toBeLessThan(LIMITS.seconds / 2);
  });

  it('writes work files that a function can hold ten times over', () => {
    const work = [...storage.files].filter(([key]) => key.startsWith('work/'));

    expect(work).toHaveLength(2);
    for (const [, { bytes }] of work)
      expect(bytes.length).toBeLessThan((DEFAULT_SIZES.memorySize * MB) / 2 / 10);
  });

  it.each([1 * MB, 100 * MB])('merges partials of %d bytes a few at a time', (leafBytes) => {
    for (const group of climb(leafBytes).groups) {
      expect(group.length * leafBytes).toBeLessThan((DEFAULT_SIZES.memorySize * MB) / 10);
      expect(bytesOf(group)).toBeLessThan(LIMITS.payloadBytes / 32);
    }
  });

  it('fits the history, even if every state uses up its retries', () => {
    const attempts =
      1 +
      states.Verify.Retry.reduce(
        (sum: number, { MaxAttempts }: { MaxAttempts: number }) => sum + MaxAttempts,
        0,
      );
    // Entering and leaving, and three events for each attempt. A Map has six whatever its items, and a Choice two.
    const [task, mapAndChoice] = [2 + 3 * attempts, 8];
    // Of counts, of replicates and of merges.
    const rounds = 7 + 3 + climb(100 * MB).levels;

    expect(5 * task + rounds * (task + mapAndChoice)).toBeLessThan(LIMITS.historyEvents / 2);
  });
});

describe('the largest archive', () => {
  it('that plan accepts leaves count half of its time, by the model', () => {
    const largest = {
      bytes: LAMBDA_CAPACITY.maxExpandedBytes,
      secondsPerGigabyte: SECONDS_PER_GIGABYTE.gzip,
    };

    expect(secondsToCount(largest, DEFAULT_SIZES.countMemorySize)).toBeLessThan(LIMITS.seconds / 2);
  });
});

describe('the largest scan for flares', () => {
  it('leaves replicate and finish half of their time, by the model', () => {
    const longest = LAMBDA_CAPACITY.replicating.taskSeconds + MOST_UNSHARED_SECONDS;

    expect(longest * ASSUMED.slowdown).toBeLessThan(LIMITS.seconds / 2);
  });

  it('has no more tasks than a Map may', () => {
    const { taskSeconds, mostSeconds } = LAMBDA_CAPACITY.replicating;

    expect(Math.min(mostSeconds / taskSeconds, 99_999 / LANES)).toBeLessThan(LAMBDA_CAPACITY.maxChunks);
  });
});
