import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { runInThisContext } from 'node:vm';
import { codeOf } from '../../shared/base/errors.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The library leaves the signals to its host. */
let areOurs = false;

function exitFor(signal: (typeof SIGNALS)[number]): never {
  process.exit(128 + constants.signals[signal]);
}

/** Exiting, rather than being killed, removes the scratch folders. */
export function exitOnSignals(): void {
  for (const signal of SIGNALS) process.on(signal, () => exitFor(signal));
  areOurs = true;
}

/** Lets a signal that came during blocking work take effect. Signals are polled between two turns of the loop. */
export async function signalsHandled(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/**
 * A handler would wait for blocking work to end, but Node can break into a script on Ctrl-C. Not for brief runs: in
 * the instant that Node changes handlers, Ctrl-C is missed or kills outright.
 */
export async function interruptibly<T>(work: () => T | Promise<T>): Promise<T> {
  if (!areOurs) return work();
  // Node sets the handler aside meanwhile, and with it a signal that is still waiting.
  await signalsHandled();
  // A script sees only what is global.
  Object.assign(globalThis, { hotspotWork: work });
  try {
    return runInThisContext('hotspotWork()', { breakOnSigint: true, displayErrors: false }) as T | Promise<T>;
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') exitFor('SIGINT');
    throw error;
  }
}
