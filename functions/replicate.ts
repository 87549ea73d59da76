import type { ReplicateTask } from '../shared/steps/replicate-store.js';
import { replicate } from '../shared/steps/replicate.js';
import { deployment } from './runtime/deployment.js';
import { logged, type Invocation } from './runtime/log.js';
import type { TaskState } from './runtime/state.js';

export function handler(
  { runId, workFolder, task }: TaskState<ReplicateTask>,
  invocation: Invocation,
): Promise<void> {
  return logged(invocation, { step: 'replicate', runId, task: task.name }, () =>
    replicate({ storage: deployment().storage, workFolder }, task),
  );
}
