import { resourceLimits, Worker } from 'node:worker_threads';

const live = new Set<Worker>();

/** Starts worker.js, which the build puts beside the bundle, with as much heap as this thread may have. */
export function startThread(workerData: unknown): Worker {
  const worker = new Worker(new URL('worker.js', import.meta.url), {
    workerData,
    resourceLimits,
    execArgv: [],
  });
  live.add(worker);
  return worker.once('exit', () => live.delete(worker));
}

/** Breaks into whatever they are doing. By default, those of every run in this process. */
export async function stopThreads(workers = [...live]): Promise<void> {
  await Promise.all(workers.map((worker) => worker.terminate()));
}
