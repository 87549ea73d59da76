import { addKnownErrorConstructor } from 'serialize-error';
import type { ErrorObject } from 'serialize-error';
import { InputError } from '../../shared/base/errors.js';
import type { Options } from '../../shared/options/options.js';
import type { Wishes } from '../../shared/options/spec.js';
import type { TASKS } from '../../shared/pipeline/drive.js';
import type { EventArrays } from '../arrays/types.js';

// A thread's own messages would drop an error's class and its code.
export { deserializeError, serializeError } from 'serialize-error';
addKnownErrorConstructor(InputError);

export interface LocalJob extends Wishes {
  inputs: string[];
  optionsFile?: string;
  /** The results to write, if not all. */
  outputs?: string[];
}

/** One work list, as every thread sees it. */
export interface Round {
  kind: keyof typeof TASKS;
  workFolder: string;
  tasks: string;
  /** In shared memory: the number of tasks that have been taken, and the kilobytes that they have read. */
  tally: Int32Array;
}

/** What a thread is asked to do: lead a run, take part in a round of one, look at its columns, or analyse arrays. */
export type Order =
  | { job: LocalJob; workFolder: string; folder: string }
  | { round: Round }
  | { lookAt: LocalJob; column?: string }
  | { events: EventArrays; options: Options };

/** In a round, a thread sends a result for each task that it does. */
export type Reply =
  { result: unknown } | { error: ErrorObject } | { progress: [label: string, share: number] };
