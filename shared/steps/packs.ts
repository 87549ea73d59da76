import pMap from 'p-map';
import { asChanges, fromChanges } from '../base/changes.js';
import { digestOf } from '../base/digest.js';
import { PARALLEL_READS } from '../storage/read.js';
import type { Ledger } from './ledger.js';
import type { PartialHeaders } from './partial-store.js';
import type { Progress, Run } from './run.js';
import type { Plan } from './stored-plan.js';
import type { CountTask, Member, PackHeader, PackTask } from './tasks.js';
import { handOut, writeByContent } from './work-files.js';

/* A task and a partial for each small file would cost far more than its rows, so such tasks go in packs. */

/** At a few requests each, a function does them in well under a minute. */
export const MOST_MEMBERS = 250;

export async function handOutCounts(
  run: Run,
  plan: Plan,
  tasks: CountTask[],
  round: number,
): Promise<Progress> {
  const itemOf = async (group: CountTask[]): Promise<CountTask | PackTask> => {
    if (group.length === 1) return { ...group[0], isOnlyFetched: undefined };
    const list = JSON.stringify(asChanges(group));
    return { name: `${plan.id}-pack-${digestOf(list)}`, members: await writeByContent(run, 'pack', list) };
  };
  const items = await pMap(groupsOf(tasks, plan.packBytes), itemOf, { concurrency: PARALLEL_READS });
  return handOut(run, 'count', items, round);
}

function groupsOf(tasks: CountTask[], mostBytes: number): CountTask[][] {
  const groups: CountTask[][] = [];
  let open: { members: CountTask[]; bytes: number } | undefined;
  for (const task of tasks) {
    const { bytes = Infinity } = task;
    if (bytes >= mostBytes) {
      groups.push([task]);
      continue;
    }
    if (!open || open.members.length === MOST_MEMBERS || open.bytes + bytes > mostBytes)
      groups.push((open = { members: [], bytes: 0 }).members);
    open.members.push(task);
    open.bytes += bytes;
  }
  return groups;
}

interface Pack {
  name: string;
  size: number;
  members: Member[];
}

export function packsAmong(partials: PartialHeaders): Pack[] {
  return [...partials].flatMap(([name, { header, size }]) =>
    'members' in (header as object)
      ? { name, size, members: fromChanges((header as PackHeader).members) }
      : [],
  );
}

/** As if each member had a partial of its own. */
export function withMembers(partials: PartialHeaders, packs: Pack[]): PartialHeaders {
  const all: PartialHeaders = new Map();
  for (const { members } of packs)
    for (const { task, header } of members) all.set(task.name, { header, size: 0 });
  for (const [name, partial] of partials) all.set(name, partial);
  return all;
}

/**
 * The stored partials that add up to the accepted ones. A pack's sum is of use only if every member was accepted. The
 * accepted members of any other are to be done again.
 */
export function cover(
  accepted: Ledger['partials'],
  partials: PartialHeaders,
  allPacks: Pack[],
): { stored: Ledger['partials']; todo: CountTask[] } {
  const wanted = new Set(accepted.map(({ name }) => name));
  const stored: Ledger['partials'] = [];
  const packs = allPacks.toSorted(
    (a, b) => b.members.length - a.members.length || (a.name < b.name ? -1 : 1),
  );
  for (const { name, size, members } of packs) {
    if (members.length === 0 || !members.every(({ task }) => wanted.has(task.name))) continue;
    for (const { task } of members) wanted.delete(task.name);
    stored.push({ name, size });
  }
  for (const part of accepted) if (partials.has(part.name) && wanted.delete(part.name)) stored.push(part);
  const rest = packs.flatMap(({ members }) => members).filter(({ task }) => wanted.delete(task.name));
  return { stored, todo: rest.map(({ task }) => task) };
}
