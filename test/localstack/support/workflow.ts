import { setTimeout as sleep } from 'node:timers/promises';
import * as sfn from '@aws-sdk/client-sfn';
import { inject } from 'vitest';
import type { UploadEvent } from '../../../functions/runtime/state.js';
import type { Content } from '../../../shared/storage/storage.js';
import { bucket, uniqueName } from './bucket.js';

const POLL_MS = 700;
const START_LIMIT_MS = 120_000;

const stateMachineArn = inject('deployment').StateMachineArn;
const client = new sfn.SFNClient({});
const keyOfExecution = new Map<string, Promise<string>>();

export interface Execution {
  status: string;
  error?: string;
  cause?: string;
  event: UploadEvent;
  /** The states entered, in order, those inside a Map left out. */
  states: string[];
  history: sfn.HistoryEvent[];
  /** Where the run's summary is. */
  folder: string;
}

/** Follows the executions that the bucket's events start for `key`, once there are `count`, to their ends. */
export async function executionsOf(key: string, count: number, ignored: string[] = []): Promise<Execution[]> {
  for (const deadline = Date.now() + START_LIMIT_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    const started = (await executionsFor(key)).filter((arn) => !ignored.includes(arn));
    if (started.length >= count) return Promise.all(started.map(follow));
  }
  throw new Error(`Uploading ${key} started too few executions.`);
}

/** Uploads, and follows the execution that the bucket's own event starts to its end. */
export async function drop(key: string, content: Content): Promise<Execution> {
  const earlier = await executionsFor(key);
  await bucket.write(key, content);
  return (await executionsOf(key, 1, earlier))[0];
}

/** Starts the workflow directly, as a second delivery of an event would. */
export async function start(event: unknown): Promise<Execution> {
  const input = JSON.stringify(event);
  const started = await client.send(new sfn.StartExecutionCommand({ stateMachineArn, input }));
  return follow(started.executionArn!);
}

/** An event like that of the upload that is now at `key`. */
export async function eventFor(key: string, time = new Date().toISOString()): Promise<UploadEvent> {
  const { version } = (await bucket.stat(key))!;
  return { time, detail: { object: { key, etag: version }, 'request-id': uniqueName() } };
}

/** The keys of all executions so far. */
export async function startedKeys(): Promise<string[]> {
  for await (const page of sfn.paginateListExecutions({ client }, { stateMachineArn })) {
    for (const { executionArn } of page.executions ?? []) {
      if (!keyOfExecution.has(executionArn!)) keyOfExecution.set(executionArn!, keyOf(executionArn!));
    }
  }
  return Promise.all(keyOfExecution.values());
}

async function keyOf(executionArn: string): Promise<string> {
  const { input } = await client.send(new sfn.DescribeExecutionCommand({ executionArn }));
  // LocalStack percent-encodes the key.
  return decodeURIComponent(JSON.parse(input!).detail?.object.key ?? '');
}

/** How many items each Map of an execution was given. */
export async function mapSizes({ history }: Execution): Promise<number[]> {
  const arns = history.flatMap((event) => event.mapRunStartedEventDetails?.mapRunArn ?? []);
  const runs = await Promise.all(
    arns.map((mapRunArn) => client.send(new sfn.DescribeMapRunCommand({ mapRunArn }))),
  );
  return runs.map((run) => run.itemCounts!.total!);
}

async function executionsFor(key: string): Promise<string[]> {
  const keys = await startedKeys();
  return [...keyOfExecution.keys()].filter((_, index) => keys[index] === key);
}

async function follow(executionArn: string): Promise<Execution> {
  const describe = () => client.send(new sfn.DescribeExecutionCommand({ executionArn }));
  let execution = await describe();
  while (execution.status === 'RUNNING') execution = await sleep(POLL_MS).then(describe);

  const history: sfn.HistoryEvent[] = [];
  for await (const page of sfn.paginateGetExecutionHistory({ client }, { executionArn })) {
    history.push(...(page.events ?? []));
  }
  const published = history.find((event) => event.stateExitedEventDetails?.name === 'Publish');
  return {
    status: execution.status!,
    error: execution.error,
    cause: execution.cause,
    event: JSON.parse(execution.input!),
    states: history.flatMap((event) => event.stateEnteredEventDetails?.name ?? []),
    history,
    folder: JSON.parse(published?.stateExitedEventDetails?.output ?? '{}').announcement?.folder,
  };
}
