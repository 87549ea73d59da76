// Small JSON files that several executions may write at once.
import { readLatest, readRange } from '../../shared/storage/read.js';
import type { S3Storage } from '../../shared/storage/s3-storage.js';
import type { Storage } from '../../shared/storage/storage.js';

/** Every conflict means that another writer has finished, so they run out. */
const MAX_CONFLICTS = 50;

/** Reads, decides and writes, and starts over if another write came between. No text means no change. */
export async function update<T>(
  storage: S3Storage,
  key: string,
  decide: (existing: T | undefined) => Promise<string | undefined> | string | undefined,
): Promise<void> {
  for (let attempt = 0; attempt < MAX_CONFLICTS; attempt++) {
    const existing = await readJson<T>(storage, key);
    const text = await decide(existing?.value);
    if (text === undefined || (await storage.writeIfUnchanged(key, text, existing?.version))) return;
  }
  throw new Error(`${key} was changed by another execution ${MAX_CONFLICTS} times in a row.`);
}

/** The value is undefined for a file that someone has damaged, so that it is replaced and blocks no later run. */
export async function readJson<T>(
  storage: Storage,
  key: string,
): Promise<{ value?: T; version: string } | undefined> {
  return readLatest(storage, await storage.stat(key), async (object) => {
    const text = (await readRange(storage, object)).toString();
    try {
      return { value: JSON.parse(text) as T, version: object.version };
    } catch {
      return { version: object.version };
    }
  });
}
