import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock, unlock } from './folder-lock.js';
import { signalsHandled } from './signals.js';
import type { Staging } from './staging.js';

const LONGEST_PAUSE_MS = 100;

/** Puts a run's results in place, once no other run is doing so in any of their folders. */
export async function commit(stagings: Staging[]): Promise<void> {
  await signalsHandled();
  // A pause of random length, so that two runs which gave way to each other do not meet again.
  while (!tryCommit(stagings)) await sleep(Math.random() * LONGEST_PAUSE_MS);
}

/** Never yields, so no signal's handler runs while a folder is half replaced. */
function tryCommit(stagings: Staging[]): boolean {
  const locks: string[] = [];
  try {
    for (const { out } of stagings) {
      const lock = tryLock(out);
      if (lock === undefined) return false;
      locks.push(lock);
    }
    stagings.forEach((staging, index) => staging.replaceResults(locks[index]));
    return true;
  } finally {
    locks.forEach(unlock);
  }
}
