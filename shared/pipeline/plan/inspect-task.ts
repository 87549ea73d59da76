import { inBatches } from '../../base/iterables.js';
import { mapInOrder } from '../../base/map-in-order.js';
import type { JudgeAhead } from '../../input/detect/inspect.js';
import { layoutsOf, type Judging, type Layouts } from '../../input/detect/layouts.js';
import type { ReadSpec } from '../../options/read-spec.js';
import { cacheFolder } from '../../storage/cache.js';
import { metered } from '../../storage/delegate.js';
import { PARALLEL_READS, readWorkJson } from '../../storage/read.js';
import type { Capacity, Run } from '../run.js';
import { writeByContent } from '../work-files.js';

/* Where a runner has threads to spare while plan runs, they share its look at many files. */

const FILES_IN_TASK = 2 * PARALLEL_READS;

interface InspectTask {
  files: Judging[];
  spec: ReadSpec;
  /** The key of what it finds. */
  result: string;
}

interface Found {
  /** Null where any file could not be judged. Plan then judges them itself, and has the first file's error. */
  layouts: Layouts[] | null;
  bytesRead: number;
}

export async function inspect(run: Run, { files, spec, result }: InspectTask): Promise<void> {
  const storage = metered(run.storage, spec.cache && cacheFolder(spec.cache));
  const layouts = await mapInOrder(files, (file) => layoutsOf(storage, file, spec), PARALLEL_READS).catch(
    () => null,
  );
  await run.storage.write(
    result,
    JSON.stringify({ layouts, bytesRead: layouts ? storage.bytesRead : 0 } satisfies Found),
  );
}

/** What the tasks read is added to the `meter`. */
export function judgingInTasks(run: Run, { shareOut }: Capacity, meter: { bytesRead: number }): JudgeAhead {
  return async (files, spec) => {
    if (!shareOut || files.length <= FILES_IN_TASK) return [];
    const tasks = [...inBatches(files, FILES_IN_TASK)].map((own, at): InspectTask => ({
      files: own,
      spec,
      result: `${run.workFolder}layouts-${at}`,
    }));
    await shareOut({
      kind: 'inspect',
      tasks: await writeByContent(run, 'tasks', JSON.stringify(tasks)),
      taskCount: tasks.length,
    });
    const judged: (Layouts | undefined)[] = [];
    for (const task of tasks) {
      const { layouts, bytesRead } = await readWorkJson<Found>(run.storage, task.result);
      meter.bytesRead += bytesRead;
      judged.push(...task.files.map((_, at) => layouts?.[at]));
    }
    return judged;
  };
}
