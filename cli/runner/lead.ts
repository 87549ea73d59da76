import { availableParallelism } from 'node:os';
import { sumOf } from '../../shared/base/sum.js';
import { resolveBaseline } from '../../shared/input/find/baseline-files.js';
import { resolveInputs } from '../../shared/input/find/resolve.js';
import { readSpecOf } from '../../shared/options/read-spec.js';
import type { Aside } from '../../shared/output/aside.js';
import type { Summary } from '../../shared/output/summary.js';
import { drive } from '../../shared/pipeline/drive.js';
import { finish } from '../../shared/pipeline/finish/finish.js';
import { plan } from '../../shared/pipeline/plan/plan.js';
import type { Capacity } from '../../shared/pipeline/run.js';
import { beside, inOneSpelling } from '../paths.js';
import { LocalStorage } from './local-storage.js';
import type { LocalJob } from './messages.js';
import { Pool } from './pool.js';
import { stopThreads } from './threads.js';

const MB = 1024 ** 2;

const MOST_DEFAULT_THREADS = 8;

/** Less than this is counted before a thread has started. */
const BYTES_WORTH_A_THREAD = 32 * MB;

/** The same for a look at each file. */
const FILES_WORTH_A_THREAD = 200;

/** Of replicates. A thread takes about one task's time to start and warm up. */
const TASKS_WORTH_A_THREAD = 3;

/** Of one processor, for all replicates. */
export const MOST_SCAN_SECONDS = 3600;

function capacityOf(threads: number): Capacity {
  return {
    // Ever smaller chunks, so that the threads end together with few partials to add.
    chunkBytes: (total, remaining) =>
      threads === 1
        ? total
        : Math.ceil(Math.max(remaining / (1.5 * threads), total / (32 * threads), 4 * MB)),
    maxChunks: 200_000,
    mergeFanIn: Number.MAX_SAFE_INTEGER,
    mergeBytes: Number.MAX_SAFE_INTEGER,
    replicating: { taskSeconds: 0.2, mostSeconds: MOST_SCAN_SECONDS },
  };
}

/** Takes a run through its stages, with as many helpers as it is worth. */
export async function lead(
  { inputs: names, outputs, ...wishes }: LocalJob,
  workFolder: string,
  folder: string,
  onProgress: (label: string, share: number) => void,
): Promise<Summary & { aside?: Aside }> {
  const { options } = wishes;
  const storage = new LocalStorage();
  const { inputs, unread, warnings } = await resolveInputs(
    storage,
    inOneSpelling(names),
    readSpecOf(options),
  );
  const baseline = await resolveBaseline(storage, options, beside);
  const bytes = sumOf([...inputs, ...(baseline?.inputs ?? [])].map(({ size }) => size));
  const threadsFor = (worthStarting: number): number =>
    options.workers ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS, Math.ceil(worthStarting));
  const threads = threadsFor((bytes + 1) / BYTES_WORTH_A_THREAD + (inputs.length - 1) / FILES_WORTH_A_THREAD);
  const pool = new Pool();
  pool.growTo(threads);

  const run = { storage, workFolder };
  const since =
    options.since === undefined
      ? undefined
      : { folder: `${options.since.replace(/\/$/, '')}/`, wasTold: true };
  const first = await plan(
    run,
    { ...wishes, inputs, unread, baseline, since, warnings },
    {
      ...capacityOf(threads),
      shareOut:
        threads === 1
          ? undefined
          : (list) =>
              pool.shareOut(run, list, (taken) =>
                onProgress('Looking at the files', Math.min(1, taken / list.taskCount)),
              ),
    },
  );
  const last = await drive(run, first, (progress) => {
    const { taskCount } = progress;
    if (progress.kind === 'count' || progress.kind === 'examine' || progress.kind === 'explain') {
      const label =
        progress.kind !== 'count'
          ? `Examining ${progress.kind === 'examine' ? 'flares' : 'findings'}`
          : progress.isSurvey
            ? 'Choosing a scale'
            : progress.retries === 0
              ? 'Counting'
              : 'Counting again';
      return pool.shareOut(run, progress, (_, read) => onProgress(label, Math.min(1, read / bytes)));
    }
    pool.growTo(Math.min(taskCount, threadsFor(taskCount / TASKS_WORTH_A_THREAD)));
    return pool.shareOut(run, progress, (taken) =>
      onProgress(
        progress.kind === 'replay' ? 'Scanning each step' : 'Testing flares',
        Math.min(1, taken / taskCount),
      ),
    );
  });
  // The helpers end, to leave this thread their memory.
  void stopThreads();
  onProgress('Scoring', 1);
  return finish(run, last, folder, outputs, (share) => onProgress('Judging each step', share));
}
