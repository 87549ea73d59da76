// summary.json and latest.json. Executions of one run, and runs of one key, may race: all writes are conditional.
import { InputError } from '../../shared/base/errors.js';
import { SUMMARY_FILE, summaryText } from '../../shared/output/summary.js';
import type { FailedSummary, Summary } from '../../shared/output/summary.js';
import { readRange } from '../../shared/storage/read.js';
import type { Storage } from '../../shared/storage/storage.js';
import type { Deployment } from './deployment.js';
import { resultFolder, uploadFolder } from './layout.js';
import type { Upload } from './state.js';
import { isOlder } from './upload.js';

/** Every conflict means that another writer has finished, so they run out. */
const MAX_CONFLICTS = 50;

type Status = (Summary | FailedSummary)['status'];

export interface Latest {
  runId: string;
  status: Status;
  /** The key of the run's results, ending in a slash. */
  folder: string;
  upload: Omit<Upload, 'runId'>;
}

export async function statusOfRun(site: Deployment, upload: Upload): Promise<Status | undefined> {
  return (await readJson<{ status: Status }>(site.storage, summaryKey(site, upload)))?.value?.status;
}

/** A success replaces a failure, and nothing else replaces anything. */
export async function writeSummary(
  site: Deployment,
  upload: Upload,
  summary: Summary | FailedSummary,
): Promise<void> {
  await update<{ status: Status }>(site, summaryKey(site, upload), (existing) => {
    const replaces = existing?.status === 'failed' && summary.status === 'succeeded';
    return !existing || replaces ? summaryText(summary) : undefined;
  });
}

/** Points latest.json at this run, unless a newer upload has taken its key. */
export async function publishLatest(site: Deployment, upload: Upload): Promise<void> {
  const { runId, ...identity } = upload;
  await update<Partial<Latest>>(
    site,
    `${uploadFolder(site.layout, upload.key)}latest.json`,
    async (existing) => {
      if (existing?.upload && isOlder(upload, existing.upload)) return undefined;
      if ((await site.storage.stat(upload.key))?.version !== upload.version) return undefined;
      const status = await statusOfRun(site, upload);
      if (!status) throw new Error(`${summaryKey(site, upload)} is missing.`);
      const latest: Latest = { runId, status, folder: resultFolder(site.layout, upload), upload: identity };
      return `${JSON.stringify(latest, null, 2)}\n`;
    },
  );
}

function summaryKey(site: Deployment, upload: Upload): string {
  return resultFolder(site.layout, upload) + SUMMARY_FILE;
}

/** Reads, decides and writes, and starts over if another write came between. No text means no change. */
async function update<T>(
  { storage }: Deployment,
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
async function readJson<T>(
  storage: Storage,
  key: string,
): Promise<{ value?: T; version: string } | undefined> {
  const object = await storage.stat(key);
  if (!object) return undefined;
  try {
    return { value: JSON.parse((await readRange(storage, object)).toString()) as T, version: object.version };
  } catch (error) {
    if (error instanceof SyntaxError) return { version: object.version };
    const replaced = error instanceof InputError && (await storage.stat(key))?.version !== object.version;
    if (replaced) return readJson(storage, key);
    throw error;
  }
}
