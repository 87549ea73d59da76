import { setTimeout as sleep } from 'node:timers/promises';
import { DescribeExecutionCommand, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import type { DescribeExecutionOutput } from '@aws-sdk/client-sfn';
import type { Address } from '../../functions/runtime/address.js';
import { isInputFailure, messageOfFailure } from '../../functions/runtime/failure.js';
import { layoutBelow, uploadFolder } from '../../functions/runtime/layout.js';
import type { Outcome, UploadEvent } from '../../functions/runtime/state.js';
import { digestOf } from '../../shared/base/digest.js';
import { InputError, messageOf } from '../../shared/base/errors.js';
import { clientSettings } from '../../shared/storage/s3-client.js';
import type { StoredObject } from '../../shared/storage/storage.js';
import type { OnProgress } from '../terminal/progress-bar.js';
import { explainAwsError } from './aws.js';
import { showStage } from './stage.js';

const POLL_MS = 1000;
/** Descriptions are eventually consistent: for a moment an execution may be missing, or have ended without its output. */
const MAX_STALE_ANSWERS = 30;

export interface Execution {
  client: SFNClient;
  executionArn?: string;
  /** What `reminderFor` gives. */
  reminder: string;
}

/** For whoever stops waiting before the run has ended. */
export function reminderFor({ bucket, prefix }: Address, job: StoredObject): string {
  return `The run goes on. Its results will be below s3://${bucket}/${uploadFolder(layoutBelow(prefix), job.key)}`;
}

/** Starts the workflow with the event that the job's upload would have raised below input/. */
export async function startExecution(pipeline: Address, job: StoredObject): Promise<Execution> {
  const client = new SFNClient(clientSettings());
  const event: UploadEvent = {
    time: new Date().toISOString(),
    detail: { object: { key: job.key, etag: job.version } },
  };
  const { executionArn } = await client.send(
    new StartExecutionCommand({
      stateMachineArn: pipeline.stateMachineArn,
      // With a name, a request that the SDK repeats starts nothing more.
      name: `submit-${digestOf(job.key)}`,
      input: JSON.stringify(event),
    }),
  );
  return { client, executionArn, reminder: reminderFor(pipeline, job) };
}

/** Resolves to the folder of the results, or rejects with the run's cause. */
export async function followExecution(execution: Execution, onProgress: OnProgress): Promise<string> {
  const { executionArn, reminder } = execution;
  const { status, output, error, cause } = await endOf(execution, onProgress).catch((lost: unknown) => {
    throw new Error(`${messageOf(explainAwsError(lost)).replace(/\.$/, '')}. ${reminder}`, { cause: lost });
  });
  if (status === 'SUCCEEDED') return (JSON.parse(output ?? '') as Outcome).announcement.folder;
  if (status === 'ABORTED') throw new Error(`The run was stopped. Its execution is ${executionArn}.`);
  const failure = { Error: error ?? String(status), Cause: cause };
  if (isInputFailure(failure)) throw new InputError(messageOfFailure(failure));
  throw new Error(`The run failed: ${messageOfFailure(failure)} (execution ${executionArn})`);
}

async function endOf(
  { client, executionArn }: Execution,
  onProgress: OnProgress,
): Promise<DescribeExecutionOutput> {
  for (let staleAnswers = 0; staleAnswers < MAX_STALE_ANSWERS; await sleep(POLL_MS)) {
    const description = await client
      .send(new DescribeExecutionCommand({ executionArn }))
      .catch((error: unknown) => {
        if (error instanceof Error && error.name === 'ExecutionDoesNotExist') return undefined;
        throw error;
      });
    if (!description || (description.status === 'SUCCEEDED' && !description.output)) staleAnswers++;
    else if (description.status !== 'RUNNING') return description;
    // A whole account may describe a Map only once a second, and a progress bar is no reason to give up.
    else await showStage(client, executionArn, onProgress).catch(() => undefined);
  }
  throw new Error(`Step Functions gives no account of ${executionArn}.`);
}
