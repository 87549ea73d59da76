import { InputError } from '../../shared/base/errors.js';
import { S3Storage } from '../../shared/storage/s3-storage.js';
import type { Arguments } from '../arguments.js';
import { inputsAndOptions } from '../options-file.js';
import { putInPlace } from '../runner/put-in-place.js';
import { Staging } from '../runner/staging.js';
import { explainAwsError } from '../submit/aws.js';
import { downloadResults, readSummary } from '../submit/download.js';
import { followExecution, reminderFor, startExecution } from '../submit/execution.js';
import { findPipeline } from '../submit/find-pipeline.js';
import { storeJob } from '../submit/job.js';
import { printOutcome } from '../terminal/outcome.js';
import { withProgressBar } from '../terminal/progress-bar.js';

const DEFAULT_STACK = 'Hotspot';

export function submitCommand(args: Arguments): Promise<void> {
  return submit(args).catch((error: unknown) => {
    throw explainAwsError(error);
  });
}

async function submit(args: Arguments): Promise<void> {
  const { options, inputs } = await inputsAndOptions(args, 'hotspot submit trips.csv --out results');
  if (args.options.workers !== undefined) {
    throw new InputError(
      "--workers belongs to hotspot run. In the cloud, the stack's maxConcurrency decides.",
    );
  }
  if (args.options.cache !== undefined) {
    throw new InputError('--cache belongs to hotspot run. In the cloud, a rolling folder keeps its counts.');
  }
  if (options.since !== undefined)
    throw new InputError('--since belongs to hotspot run. In the cloud, a rolling folder gives the alerts.');
  // First, so that an unusable --out is refused before anything is uploaded.
  const staging = args.out === undefined ? undefined : new Staging(args.out);
  try {
    const pipeline = await findPipeline(args.stack ?? DEFAULT_STACK);
    const bucket = new S3Storage(pipeline.bucket);
    const { summary, warnings, folder } = await withProgressBar(options, async (onProgress) => {
      const { job, warnings } = await storeJob(pipeline, inputs, options, onProgress);
      const folder = await remindingOf(reminderFor(pipeline, job), async () =>
        followExecution(await startExecution(pipeline, job), onProgress),
      );
      const summary = await readSummary(bucket, folder);
      if (staging) await downloadResults(bucket, folder, summary.files, staging.folder, onProgress);
      return { summary, warnings, folder };
    });
    if (staging) await putInPlace(staging, summary);
    printOutcome(
      { ...summary, warnings: [...warnings, ...summary.warnings] },
      args.out ?? `s3://${pipeline.bucket}/${folder}`,
      options,
    );
  } finally {
    staging?.discard();
  }
}

/** Ctrl-C ends only the waiting, so whoever presses it is told where to look. */
async function remindingOf<T>(reminder: string, wait: () => Promise<T>): Promise<T> {
  const remind = (): void => console.error(`\n${reminder}`);
  process.once('exit', remind);
  try {
    return await wait();
  } finally {
    process.off('exit', remind);
  }
}
