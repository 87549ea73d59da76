import { pMapIterable } from 'p-map';
import { InputError } from '../base/errors.js';
import { MAX_NONEMPTY_CELLS } from '../base/limits.js';
import { CountsSum } from '../counts/counts.js';
import type { Counts } from '../counts/counts.js';
import { decodePartial, encodePartial } from '../counts/partial.js';
import { TOO_MANY_NONEMPTY_CELLS } from '../statistics/cube-size.js';
import { readWorkFile } from '../storage/read.js';
import type { Run } from './run.js';
import { partialsFolder } from './work-files.js';

const PARTIALS_IN_FLIGHT = 3;

export interface MergeTask {
  name: string;
  /** Names of partials that verify accepted, or of earlier merges. */
  parts: string[];
}

export async function merge(run: Run, { name, parts }: MergeTask): Promise<void> {
  await run.storage.write(partialsFolder(run) + name, encodePartial({}, await addPartials(run, parts)));
}

export async function addPartials(run: Run, names: string[]): Promise<Counts> {
  const read = async (name: string): Promise<Counts> => {
    const key = partialsFolder(run) + name;
    return decodePartial(await readWorkFile(run.storage, key), key);
  };
  if (names.length === 1) return read(names[0]);
  let sum: CountsSum | undefined;
  for await (const counts of pMapIterable(names, read, { concurrency: PARTIALS_IN_FLIGHT })) {
    (sum ??= new CountsSum(counts.counted.low !== undefined)).add(counts);
    if (sum.cellCount > MAX_NONEMPTY_CELLS)
      throw new InputError(`The cube is too large: ${TOO_MANY_NONEMPTY_CELLS}`);
  }
  return (sum ?? new CountsSum(false)).counts();
}
