import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stopThreads } from './threads.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Exiting, rather than being killed, removes the scratch folders. Workers end first, or they would write on. */
export function exitOnSignals(): void {
  for (const signal of SIGNALS)
    process.on(signal, () => void stopThreads().then(() => process.exit(128 + constants.signals[signal])));
}

/** Lets a signal that came during blocking work take effect. Signals are polled between two turns of the loop. */
export async function signalsHandled(): Promise<void> {
  await nextTurn();
  await nextTurn();
}
