import { SUMMARY_FILE, summaryText } from '../../shared/output/summary.js';
import type { Summary } from '../../shared/output/summary.js';
import { FileStorage } from '../../shared/storage/file-storage.js';
import { commit } from './commit.js';
import { runLocally } from './run-locally.js';
import type { LocalJob } from './run-locally.js';
import { Staging } from './staging.js';

/** Whole or nothing: `out` changes only once every result is written. */
export async function runInto(out: string, job: LocalJob): Promise<Summary> {
  const staging = new Staging(out);
  try {
    const summary = await runLocally(job, staging.folder);
    await new FileStorage().write(staging.folder + SUMMARY_FILE, summaryText(summary));
    await commit([staging]);
    return summary;
  } finally {
    staging.discard();
  }
}
