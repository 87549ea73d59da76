import type { BaselineFiles } from '../input/find/baseline-files.js';
import type { Wishes } from '../options/spec.js';
import type { Storage, StoredObject } from '../storage/storage.js';
import type { Work } from './plan/work.js';

/** What every stage of one run is given. */
export interface Run {
  storage: Storage;
  /** Holds this run's plan, work lists and partials, and nothing else. Ends in a slash. */
  workFolder: string;
}

/** What a runner can take on, which is all that the engine knows of it. */
export interface Capacity {
  /** The size of the next chunk, unless `chunkSize` is set. `remainingBytes` of all inputs are not yet cut. */
  chunkBytes(totalBytes: number, remainingBytes: number): number;
  /** The most chunks in one run; a `chunkSize` that gives more is refused. */
  maxChunks: number;
  /** How much of one task's time this work would take, where that is limited. No task is given more than 1. */
  shareOfTask?: (work: Work) => number;
  /** The same for plan's look at the files. */
  shareOfPlan?: (work: Work) => number;
  /** Has a list of tasks done while plan waits, where the runner can. `tasks` is its key. */
  shareOut?: (list: { kind: 'inspect'; tasks: string; taskCount: number }) => Promise<void>;
  /** The most of a file that a task may hold in memory, where that is less than the engine's own limit. */
  maxHeldBytes?: number;
  /** The most rows whose ids a task may hold under `distinct`, where that is less than the engine's own limit. */
  maxHeldIds?: number;
  /** The most partials, and the most bytes of them, that one merge or finish adds. */
  mergeFanIn: number;
  mergeBytes: number;
  /** In seconds of one processor: about how long a task of replicates should take, and the most that all may. */
  replicating: { taskSeconds: number; mostSeconds: number };
}

/** `options.zones` is a key of the run's storage. */
export interface PlanRequest extends Wishes {
  inputs: StoredObject[];
  optionsFile?: string;
  /** Where `options.baseline` is a path. */
  baseline?: BaselineFiles;
  /** The files of its folders that were taken for no data. */
  unread?: string[];
  /** Asks for alerts. `folder` has the earlier run's results, if there was one, and ends in a slash. */
  since?: { folder?: string; wasTold: boolean };
  /** Passed on to the summary. */
  warnings?: string[];
}
