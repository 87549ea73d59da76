import { DescribeMapRunCommand, GetExecutionHistoryCommand, type SFNClient } from '@aws-sdk/client-sfn';
import type { RunState } from '../../functions/runtime/state.js';
import type { OnProgress } from '../terminal/progress-bar.js';

/** More than one state adds to the history, unless it is retried. */
const RECENT_EVENTS = 20;

/** By the workflow's names for its states. The rest take no time to speak of. */
const STAGES: Record<string, [label: string, share: number] | undefined> = {
  Plan: ['Planning', 0],
  'Count all': ['Counting', 0],
  Verify: ['Verifying', 1],
  'Merge all': ['Merging', 0],
  'Replicate all': ['Testing flares', 0],
  Finish: ['Scoring', 1],
};

/** Reports how far a running execution has come. */
export async function showStage(
  client: SFNClient,
  executionArn: string | undefined,
  onProgress: OnProgress,
): Promise<void> {
  const { events = [] } = await client.send(
    new GetExecutionHistoryCommand({ executionArn, reverseOrder: true, maxResults: RECENT_EVENTS }),
  );
  const entered = events.findIndex((event) => STAGES[event.stateEnteredEventDetails?.name ?? '']);
  const { name = '', input = '' } = events[entered]?.stateEnteredEventDetails ?? {};
  const stage = STAGES[name];
  if (!stage) return;
  const map = events.slice(0, entered).find((event) => event.mapRunStartedEventDetails);
  if (!map) return onProgress(...stage);
  const { mapRunArn } = map.mapRunStartedEventDetails ?? {};
  const { itemCounts } = await client.send(new DescribeMapRunCommand({ mapRunArn }));
  const { taskCount } = (JSON.parse(input) as RunState).progress;
  onProgress(stage[0], Math.min(1, (itemCounts?.succeeded ?? 0) / taskCount));
}
