import type { Capacity } from '../../shared/pipeline/run.js';
import { ASSUMED, FUNCTION_SECONDS, secondsFor, type Memory } from './cost-model.js';

const MB = 2 ** 20;
const GB = 2 ** 30;

/** The construct's defaults. docs/internals/cost-model.md derives them; 3,008 MB is the most that a new account may ask for. */
export const DEFAULT_SIZES = { maxConcurrency: 64, countMemorySize: 1024, memorySize: 3008 };

/** Every child adds `{},` to the Map's output, which may have 256 KiB. */
const MAX_CHUNKS = 20_000;
/** Enough for every function to get several. */
const PREFERRED_CHUNKS = 256;
/** A function reads about 75 MB a second. Smaller chunks would add state transitions and save no time to speak of. */
const SMALLEST_CHUNK = 128 * MB;
/** Above this, doing a chunk again would hold up the run. */
const LARGEST_CHUNK = GB;

/** Half of a function's time is left for what the model does not know. */
const MOST_TASK_SECONDS = FUNCTION_SECONDS / 2 - ASSUMED.secondsPerTask;

export function capacityFor({ countMemorySize, memorySize }: Memory): Required<Omit<Capacity, 'shareOut'>> {
  return {
    chunkBytes(totalBytes) {
      const preferred = Math.min(Math.max(totalBytes / PREFERRED_CHUNKS, SMALLEST_CHUNK), LARGEST_CHUNK);
      // Half of the limit is left for the short chunk that ends each file.
      return Math.ceil(Math.max(preferred, totalBytes / (MAX_CHUNKS / 2)));
    },
    maxChunks: MAX_CHUNKS,
    shareOfTask: (work) =>
      secondsFor({ ...work, seconds: work.mostSeconds }, countMemorySize) / MOST_TASK_SECONDS,
    shareOfPlan: (work) => secondsFor(work, memorySize) / FUNCTION_SECONDS,
    // Parsed, such a file takes about ten times its size, and a count function has 1 GB.
    maxHeldBytes: 64 * MB,
    // At up to 60 bytes each. Half is left for rows that are shorter than the sampled ones.
    maxHeldIds: Math.floor((countMemorySize * MB) / 4 / 60),
    mergeFanIn: 64,
    mergeBytes: 256 * MB,
    // A shorter task would spend more on starting than on replicates. The most is about ten minutes of 64 functions.
    replicating: { taskSeconds: 2, mostSeconds: 36_000 },
  };
}
