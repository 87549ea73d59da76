// Measures count's processor time on this machine, and from it models a run's time and cost on AWS.
import { fork, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { build } from 'esbuild';
import { DEFAULT_SIZES, LAMBDA_CAPACITY } from '../functions/runtime/capacity.js';
import { NODE_BUNDLE } from '../scripts/bundling.js';
import { confineToEndpoint } from '../scripts/localstack/environment.js';
import { median } from '../shared/base/median.js';
import { estimate, secondsToCount, type Sizes } from './cost/estimate.js';
import type { Measurement } from './cost/measure-count.js';
import { LAYOUTS, writeTrips } from './layouts.js';

const ROWS = 2_000_000;
const REPEATS = 3;
const [MB, GB] = [2 ** 20, 2 ** 30];
const WORKLOADS = { 'A month of trips, 2.58 GB': 2.58e9, '1 TB': 1e12 };

const folder = mkdtempSync(join(tmpdir(), 'hotspot-cost-'));
const sharedKey = randomBytes(32).toString('hex');

async function start<T>(script: string, ...args: string[]): Promise<[T, ChildProcess]> {
  const env = confineToEndpoint({ ...process.env }, 'https://127.0.0.1');
  const child = fork(join(folder, `${script}.mjs`), [folder, sharedKey, ...args], { env, execArgv: [] });
  const ended = once(child, 'close').then(() => Promise.reject(new Error(`${script} gave no answer.`)));
  const [answer] = (await Promise.race([once(child, 'message'), ended])) as [T];
  return [answer, child];
}

/** Seconds for a gigabyte of text, by file. */
async function measure(): Promise<Record<string, number>> {
  const textBytes: Record<string, number> = {};
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    writeTrips(join(folder, name), layout, ROWS);
    textBytes[name] = statSync(join(folder, name)).size;
  }
  await pipeline(
    createReadStream(join(folder, 'course')),
    createGzip(),
    createWriteStream(join(folder, 'gzip')),
  );
  textBytes.gzip = textBytes.course;

  // Bundled as the functions are, since that changes their speed.
  const entryPoints = ['bench/cost/range-server.ts', 'bench/cost/measure-count.ts'];
  await build({ ...NODE_BUNDLE, entryPoints, outdir: folder, outExtension: { '.js': '.mjs' } });
  const [port, server] = await start<number>('range-server');
  const [rates, rows]: [Record<string, number>, object[]] = [{}, []];
  for (const [name, bytes] of Object.entries(textBytes)) {
    const runs: Measurement[] = [];
    while (runs.length < REPEATS)
      runs.push((await start<Measurement>('measure-count', String(port), name))[0]);
    rates[name] = median(runs.map((run) => run.processorSeconds)) / (bytes / 1e9);
    const peak = Math.max(...runs.map((run) => run.peakMegabytes));
    rows.push({
      file: name,
      'processor s per GB of text': rates[name].toFixed(2),
      'peak MB': peak.toFixed(0),
    });
  }
  server.disconnect();
  console.log(`Measured on ${cpus()[0].model}, Node ${process.version}`);
  console.table(rows);
  return rates;
}

function model(title: string, secondsPerGigabyte: number, variants: Record<string, Partial<Sizes>>): void {
  const rows = Object.entries(WORKLOADS).flatMap(([input, bytes]) =>
    Object.entries(variants).map(([variant, sizes]) => {
      const { chunks, seconds, dollars } = estimate(
        { bytes, secondsPerGigabyte },
        { ...DEFAULT_SIZES, ...sizes },
      );
      return {
        input,
        [title]: variant,
        chunks,
        seconds: seconds.toFixed(0),
        dollars: dollars.toPrecision(2),
      };
    }),
  );
  console.table(rows);
}

try {
  const rates = await measure();
  console.log('Modelled for the course layout');
  model('Concurrency', rates.course, {
    default: {},
    '1,000 at once': { maxConcurrency: 1000 },
    'default, held to 10': { accountLimit: 10 },
    '10 at once': { maxConcurrency: 10 },
  });
  const vary = (values: number[], sizes: (value: number) => Partial<Sizes>): Record<string, Partial<Sizes>> =>
    Object.fromEntries(values.map((value) => [`${value} MB`, sizes(value)]));
  model(
    'Memory',
    rates.course,
    vary([512, 1024, 1769, 3008], (countMemorySize) => ({ countMemorySize })),
  );
  model(
    'Chunk',
    rates.course,
    vary([32, 128, 1024, 4096], (size) => ({ chunkBytes: size * MB })),
  );
  const largest = { bytes: LAMBDA_CAPACITY.maxExpandedBytes, secondsPerGigabyte: rates.gzip };
  const seconds = secondsToCount(largest, DEFAULT_SIZES.countMemorySize);
  console.log(
    `The largest archive, ${largest.bytes / GB} GB unpacked: at most ${seconds.toFixed(0)} s of 900`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
