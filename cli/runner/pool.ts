import type { Worker } from 'node:worker_threads';
import { TASKS } from '../../shared/pipeline/drive.js';
import type { Run } from '../../shared/pipeline/run.js';
import { readWorkJson } from '../../shared/storage/read.js';
import { LocalStorage } from './local-storage.js';
import { deserializeError, type Order, type Reply, type Round } from './messages.js';
import { startThread } from './threads.js';

const [TAKEN, KILOBYTES] = [0, 1];
const ALL_TAKEN = 2 ** 30;

/** Takes tasks until none is left, so that no thread waits to be given one. `onRead` hears of every read. */
export async function takePart(
  { kind, workFolder, tasks, tally }: Round,
  onDone: () => void,
  onRead?: () => void,
): Promise<void> {
  const storage = new LocalStorage((bytes) => {
    Atomics.add(tally, KILOBYTES, bytes >> 10);
    onRead?.();
  });
  const list = await readWorkJson<never[]>(storage, tasks);
  for (let next; (next = Atomics.add(tally, TAKEN, 1)) < list.length; onDone())
    await TASKS[kind]({ storage, workFolder }, list[next]);
}

/** The threads that help the one which leads a run. One that is still starting when a work list runs out holds nothing up. */
export class Pool {
  private readonly helpers: Worker[] = [];
  private onDone = (): void => undefined;
  private fail: (error: unknown) => void = () => undefined;
  /** Stays rejected, so that a helper which died while idle is not waited for. */
  private readonly failure = new Promise<never>((_, reject) => (this.fail = reject));

  /** So that `threads` share each later work list, this one among them. */
  growTo(threads: number): void {
    // Whoever waits next is told.
    this.failure.catch(() => undefined);
    while (this.helpers.length < threads - 1) {
      const helper = startThread().on('error', this.fail);
      this.helpers.push(
        helper.on('message', (reply: Reply) =>
          'error' in reply ? this.fail(deserializeError(reply.error)) : this.onDone(),
        ),
      );
    }
  }

  /** `onProgress` hears of the tasks that have been taken, and of the bytes that have been read. */
  async shareOut(
    { workFolder }: Run,
    { kind, tasks, taskCount }: Pick<Round, 'kind' | 'tasks'> & { taskCount: number },
    onProgress: (taken: number, bytes: number) => void,
  ): Promise<void> {
    const tally = new Int32Array(new SharedArrayBuffer(8));
    const round: Round = { kind, workFolder, tasks, tally };
    const report = (): void => onProgress(Atomics.load(tally, TAKEN), 1024 * Atomics.load(tally, KILOBYTES));
    let remaining = taskCount;
    const done = new Promise<void>(
      (resolve) => (this.onDone = () => (--remaining === 0 ? resolve() : report())),
    );
    for (const helper of this.helpers) helper.postMessage({ round } satisfies Order);
    const own = takePart(round, this.onDone, report).catch(this.fail);
    await Promise.race([this.failure, done]).finally(() => Atomics.store(tally, TAKEN, ALL_TAKEN));
    await own;
  }
}
