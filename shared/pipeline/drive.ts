import { count } from './count/count.js';
import { examine } from './examine/examine.js';
import { explain } from './explain/explain.js';
import { merge } from './merge/merge.js';
import { inspect } from './plan/inspect-task.js';
import { replayStep } from './replay/replay-step.js';
import { replicate } from './replicate/replicate.js';
import type { Run } from './run.js';
import type { FinishStage, Progress } from './stage.js';
import { verify } from './verify.js';

/** What does one task of each kind. */
export const TASKS = {
  inspect,
  count,
  merge,
  replicate,
  replay: replayStep,
  examine,
  explain,
} satisfies Record<string, (run: Run, task: never) => Promise<void>>;

export type Working = Exclude<Progress, FinishStage>;

/** The loop that the cloud's state machine also is: has each work list done, until verify says to finish. */
export async function drive(
  run: Run,
  first: Progress,
  doTasks: (progress: Working) => Promise<void>,
): Promise<Progress> {
  let progress = first;
  while (progress.kind !== 'finish') {
    await doTasks(progress);
    progress = await verify(run, progress);
  }
  return progress;
}
