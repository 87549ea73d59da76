import { counted } from '../base/text.js';
import { readWorkJson } from '../storage/read.js';
import { evidenceOf, settleDateOrders } from './date-orders.js';
import { drawUpLedger } from './ledger.js';
import type { Ledger } from './ledger.js';
import { climbMergeTree, MERGED_PREFIX } from './merge-tree.js';
import { readHeaders } from './partial-store.js';
import type { Progress, Run } from './run.js';
import { SpanWalk } from './spans.js';
import { readPlan } from './stored-plan.js';
import type { Plan } from './stored-plan.js';
import type { CountTask } from './tasks.js';
import { handOut, writeByContent } from './work-files.js';

/** Four settle any quoting and one the date order; the rest are for work that was lost. */
const MOST_COUNT_ROUNDS = 7;
const MOST_MERGE_ATTEMPTS = 3;

/** Decides what comes next from the partials alone, so that it does not matter which execution wrote them. */
export async function verify(run: Run, progress: Progress): Promise<Progress> {
  const plan = await readPlan(run);
  if (progress.ledger)
    return nextMerges(run, plan, await readWorkJson(run.storage, progress.ledger), progress);
  const checked = await checkCounts(run, plan);
  if (!Array.isArray(checked)) {
    const ledger = await writeByContent(run, 'ledger', JSON.stringify(checked));
    return nextMerges(run, plan, checked, { ...progress, ledger });
  }
  if (progress.round >= MOST_COUNT_ROUNDS) {
    const [{ source, chunk }] = checked;
    throw new Error(
      `${counted(checked.length, 'chunk')} could not be counted in ${progress.round} rounds; ` +
        `the first is in ${source.name}, from ${chunk.start}.`,
    );
  }
  return handOut(run, 'count', checked, progress.round + 1);
}

async function checkCounts(run: Run, plan: Plan): Promise<Ledger | CountTask[]> {
  const partials = await readHeaders(run, (name) => name.startsWith(plan.id));
  const walks = plan.tables.map((table) => new SpanWalk(plan, table, partials));
  const todo = (): CountTask[] => walks.flatMap((walk) => walk.todo);
  if (todo().length > 0) return todo();

  const warnings: string[] = [];
  const orders = settleDateOrders(
    plan,
    walks.map((walk) => evidenceOf(walk.accepted)),
    warnings,
  );
  const accepted = walks.map((walk, table) =>
    walk.inDateOrder(orders[table] ?? plan.tables[table].dates.guess),
  );
  return todo().length > 0 ? todo() : drawUpLedger(plan, accepted, orders, warnings);
}

async function nextMerges(run: Run, plan: Plan, { partials }: Ledger, before: Progress): Promise<Progress> {
  const { todo, parts } = climbMergeTree(
    plan,
    partials,
    await readHeaders(run, (name) => name.startsWith(MERGED_PREFIX)),
  );
  const next =
    todo.length > 0 ? await handOut(run, 'merge', todo, 1) : await handOut(run, 'finish', parts, 1);
  // The same list again means that none of it was done.
  const round = next.tasks === before.tasks ? before.round + 1 : 1;
  if (round > MOST_MERGE_ATTEMPTS)
    throw new Error(`${counted(todo.length, 'merge')} failed ${before.round} times.`);
  return { ...next, round, ledger: before.ledger };
}
