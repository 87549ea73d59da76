import { strayFinder } from './cycle-strays.js';
import { isMisread, settleDateOrders } from './date-orders.js';
import { drawUpLedger } from './ledger.js';
import type { Ledger } from './ledger.js';
import type { PartialHeaders } from './partial-store.js';
import { SpanWalk } from './spans.js';
import type { Plan } from './stored-plan.js';
import type { CountTask } from './tasks.js';

/** Settles where rows start, then the order of dates, then a cycle's strays. Gives the ledger, or the work it lacks. */
export function acceptCounts(plan: Plan, partials: PartialHeaders): Ledger | CountTask[] {
  const { tables } = plan;
  const walks = tables.map((table) => new SpanWalk(plan, table, partials));
  const todo = (): CountTask[] => walks.flatMap((walk) => walk.todo);
  if (todo().length > 0) return todo();

  const warnings: string[] = [];
  const tiled = walks.map((walk) => walk.accepted);
  const settled = settleDateOrders(plan, tiled, warnings);
  const orders = settled.map((own, table) => own.map((order) => order ?? tables[table].dates.guess));
  const inOrder = tiled.map((own, table) =>
    own.flatMap((accepted) =>
      isMisread(tables[table], accepted.header, orders[table])
        ? (walks[table].recounted(accepted, { dateOrders: orders[table] }) ?? [])
        : accepted,
    ),
  );
  if (todo().length > 0) return todo();

  const spanFor = strayFinder(
    plan.settings.binning,
    inOrder.flat().map(({ header }) => header.rowsByStretch ?? []),
  );
  const complete = inOrder.map((own, table) =>
    own.flatMap((accepted) => {
      const withoutStrays = spanFor(accepted.header.rowsByStretch ?? []);
      if (!withoutStrays) return accepted;
      return walks[table].recounted(accepted, { dateOrders: orders[table], withoutStrays }) ?? [];
    }),
  );
  if (todo().length > 0) return todo();
  return drawUpLedger(
    plan,
    complete,
    settled.map(([ofTime]) => ofTime),
    warnings,
  );
}
