import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { digestOf } from '../../shared/base/digest.js';
import { isGone } from './scratch.js';

const PREFIX = '.hotspot-lock-';
/** A lock is held for a few renames. One this old was left by another machine, or by a run that is suspended. */
const ABANDONED_AFTER_MS = 60_000;

/**
 * Makes a lock in `folder` and returns its path, or returns nothing if another run has one. Each run makes its own
 * and only then looks for others, so two never both succeed. A lock is a folder: its holder moves every file by way
 * of it, and so can change nothing more once the lock has been taken away.
 */
export function tryLock(folder: string): string | undefined {
  mkdirSync(folder, { recursive: true });
  const ofThisMachine = `${PREFIX}${digestOf(hostname())}-`;
  const own = mkdtempSync(join(folder, `${ofThisMachine}${process.pid}-`));
  let isAlone = false;
  try {
    // By the disk's clock, which on a network drive is not this machine's.
    const now = statSync(own).mtimeMs;
    const isAbandoned = (name: string): boolean =>
      (name.startsWith(ofThisMachine) && isGone(parseInt(name.slice(ofThisMachine.length)))) ||
      now - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? now) > ABANDONED_AFTER_MS;
    const others = readdirSync(folder).filter((name) => name.startsWith(PREFIX) && name !== basename(own));
    if (!others.every(isAbandoned)) return undefined;
    for (const name of others) unlock(join(folder, name));
    isAlone = true;
    return own;
  } finally {
    if (!isAlone) unlock(own);
  }
}

export function unlock(lock: string): void {
  rmSync(lock, { recursive: true, force: true, maxRetries: 5, retryDelay: 10 });
}
