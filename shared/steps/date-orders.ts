import { InputError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { noEvidence } from '../time/written-time.js';
import type { DateOrder, OrderEvidence } from '../time/written-time.js';
import type { Accepted } from './spans.js';
import type { Plan } from './stored-plan.js';

const ORDER_WORDS = { dmy: 'day first', mdy: 'month first' };

export function evidenceOf(partials: Accepted[]): OrderEvidence {
  const sum = noEvidence();
  for (const { header } of partials)
    for (const fit of ['dmy', 'mdy', 'either'] as const) sum[fit] += header.dates[fit];
  return sum;
}

function provenBy({ dmy, mdy }: OrderEvidence): DateOrder | undefined {
  return dmy === mdy ? undefined : dmy > mdy ? 'dmy' : 'mdy';
}

/**
 * Each table's order of day and month: by its own dates, else by the other files' if they agree, else by its
 * notation. Undefined for a table whose dates have no such order.
 */
export function settleDateOrders(
  { tables, settings }: Plan,
  evidence: OrderEvidence[],
  warnings: string[],
): (DateOrder | undefined)[] {
  const proven = new Set(evidence.flatMap((each) => provenBy(each) ?? []));
  return tables.map(({ source, dates }, index) => {
    const own = evidence[index];
    if (own.dmy + own.mdy + own.either === 0) return undefined;
    const order =
      settings.options.dateOrder ?? provenBy(own) ?? (proven.size === 1 ? [...proven][0] : dates.convention);
    if (!order) {
      throw new InputError(
        `${source.name}: its dates could have the day or the month first. Pass --date-order dmy or --date-order mdy.`,
      );
    }
    const other = order === 'dmy' ? 'mdy' : 'dmy';
    if (own[other] > 0) {
      warnings.push(
        `${source.name} is read with the ${ORDER_WORDS[order]}, but has ${counted(own[other], 'date')} ` +
          `that can only have the ${ORDER_WORDS[other]}. If it mixes the two, other dates are misread: repair the file.`,
      );
    }
    return order;
  });
}
