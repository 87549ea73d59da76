import { parentPort, workerData } from 'node:worker_threads';
import { codeOf, messageOf } from '../../shared/base/errors.js';
import { LocalStorage } from './local-storage.js';
import { takePart } from './round.js';
import type { Round, WorkerMessage } from './round.js';

export function runAsWorker(): void {
  const kilobytesRead = workerData as Int32Array;
  const storage = new LocalStorage((bytes) => void Atomics.add(kilobytesRead, 0, bytes >> 10));
  const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

  parentPort?.on('message', (round: Round) => {
    takePart({ storage, workFolder: round.workFolder }, round, () => send({ done: true })).catch(
      (error: unknown) => {
        send({
          error: {
            name: error instanceof Error ? error.name : 'Error',
            message: messageOf(error),
            code: codeOf(error),
          },
        });
      },
    );
  });
}
