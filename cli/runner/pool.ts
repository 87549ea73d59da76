import { Worker } from 'node:worker_threads';
import { InputError } from '../../shared/base/errors.js';
import type { Progress, Run } from '../../shared/steps/run.js';
import { takePart } from './round.js';
import type { Round, WorkerMessage } from './round.js';

const ALL_TAKEN = 2 ** 30;

function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}

/** Counts on this thread and on workers. One that is still starting when the work runs out holds nothing up. */
export class Pool {
  /** By all threads. */
  readonly kilobytesRead = sharedCounter();
  private readonly workers: Worker[] = [];
  private current?: { onDone(): void; fail(error: Error): void };

  start(workers: number): void {
    while (this.workers.length < workers) {
      // The build puts worker.js beside the bundle.
      const worker = new Worker(new URL('worker.js', import.meta.url), {
        workerData: this.kilobytesRead,
        execArgv: [],
      });
      worker.on('error', (error) => this.current?.fail(error));
      worker.on('message', (message: WorkerMessage) => {
        if ('done' in message) return this.current?.onDone();
        const { name, message: text, code } = message.error;
        this.current?.fail(
          name === 'InputError' ? new InputError(text) : Object.assign(new Error(text), { code }),
        );
      });
      this.workers.push(worker);
    }
  }

  async countAll(run: Run, { tasks, taskCount }: Progress): Promise<void> {
    const round: Round = { workFolder: run.workFolder, tasks, taken: sharedCounter() };
    let own = Promise.resolve();
    try {
      await new Promise<void>((resolve, fail) => {
        let remaining = taskCount;
        const onDone = (): void => (--remaining === 0 ? resolve() : undefined);
        this.current = { onDone, fail };
        for (const worker of this.workers) worker.postMessage(round);
        own = takePart(run, round, onDone).catch(fail);
      });
    } finally {
      Atomics.store(round.taken, 0, ALL_TAKEN);
      this.current = undefined;
      await own;
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
