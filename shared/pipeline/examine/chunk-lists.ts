import { asChanges } from '../../base/changes.js';
import { digestOf } from '../../base/digest.js';
import { readWorkJson } from '../../storage/read.js';
import type { Span } from '../../time/axis.js';
import type { Accounts } from '../count/accounts.js';
import { groupsOf as packsOf } from '../count/packs.js';
import type { CountTask } from '../count/tasks.js';
import { choiceOf } from '../merge/groups.js';
import { readPlan } from '../plan/stored-plan.js';
import { placeAmong } from '../plan/telling.js';
import type { Run } from '../run.js';
import type { Summed } from '../stage.js';

/** A chunk that is read again, as it was counted. `input` is its table's number. */
export interface ChunkAgain extends Pick<CountTask, 'source' | 'chunk'> {
  input: number;
  firstLine: number;
}

/** One task's chunks, as `Changes`. Its name holds all that the task depends on. */
export interface ChunkList {
  name: string;
  list: string;
}

/** The chunks that have events in the `spans`, or any at all. Small files go together, as they do in packs. */
export async function chunkLists(
  run: Run,
  stage: Summed,
  purpose: string,
  spans?: Span[],
  shown?: string[],
): Promise<ChunkList[]> {
  const { tables, packBytes } = await readPlan(run, stage.plan);
  const { chunks = [] } = await readWorkJson<Accounts>(run.storage, stage.accounts);
  const only = await choiceOf(run, stage);
  const wanted = chunks
    .filter(
      ({ times: [earliest, latest] }) =>
        spans?.some(([from, to]) => earliest < to && latest >= from) ?? earliest <= latest,
    )
    .map(({ table, chunk, firstLine }) => {
      const { source, names = [], ends, bytes } = tables[table];
      const columns = shown?.map((name) => placeAmong(names, name));
      const shownNames =
        columns && Object.fromEntries(columns.filter((at) => at >= 0).map((at) => [at, names[at]]));
      return {
        ...{ source, input: table, firstLine },
        chunk: { ...chunk, only, shown: columns, shownNames },
        bytes: ends.length === 1 ? bytes : undefined,
      };
    });
  return packsOf(wanted, packBytes).map((pack) => {
    const list = JSON.stringify(asChanges(pack));
    return { name: digestOf(purpose + list), list };
  });
}
