import { join } from 'node:path';
import { SUMMARY_FILE, summaryText } from '../../shared/output/summary.js';
import type { Summary } from '../../shared/output/summary.js';
import { FileStorage } from '../../shared/storage/file-storage.js';
import { commit } from './commit.js';
import type { Staging } from './staging.js';

/** The first release did not write these, and so ran in a folder that had files of their names. */
const NEWER_FILES = ['peaks.csv', 'peaks.geojson', 'places.geojson'];

/** Adds the summary to the staged results, and commits them. Resolves to that summary, which lists no file of the user's. */
export async function putInPlace(staging: Staging, found: Summary): Promise<Summary> {
  const kept = staging.giveWay(found.files.filter((file) => NEWER_FILES.includes(file)));
  const warnings = kept.map(
    (file) =>
      `${join(staging.out, file)} is not from an earlier run, so it is kept, and this run's is not written.`,
  );
  const summary = {
    ...found,
    files: found.files.filter((file) => !kept.includes(file)),
    warnings: [...found.warnings, ...warnings],
  };
  await new FileStorage().write(staging.folder + SUMMARY_FILE, summaryText(summary));
  await commit([staging]);
  return summary;
}
