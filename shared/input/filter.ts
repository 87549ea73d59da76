import { shortened } from '../base/text.js';
import type { Operator } from '../options/values.js';
import { readTime } from '../time/written-time.js';
import type { DateOrder, OrderEvidence, WrittenTime } from '../time/written-time.js';
import type { WhereColumn } from './columns/columns.js';
import { comparisonWith } from './comparison.js';
import { MOST_SEEN_VALUES } from './format.js';

const HOLDS: Record<Operator, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** The `where` conditions on one column: any of its `=`, and all of the others. */
export class ColumnFilter {
  readonly seen = new Set<string>();
  private readonly anyOf: ((text: string) => boolean)[] = [];
  private readonly allOf: ((text: string) => boolean)[] = [];

  /** Dates in the column add to `evidence`, since their order matters as much as the time column's. */
  constructor(where: WhereColumn, dateOrder: DateOrder, evidence: OrderEvidence) {
    const timeOf = (text: string): WrittenTime => {
      const time = readTime(text, dateOrder);
      if (time.fits) evidence[time.fits]++;
      return time;
    };
    for (const condition of where.conditions) {
      const compare = comparisonWith(condition.value, where, timeOf);
      const holds = HOLDS[condition.operator];
      (condition.operator === '=' ? this.anyOf : this.allOf).push((text) => holds(compare(text)));
    }
  }

  accepts(text: string): boolean {
    if (this.seen.size < MOST_SEEN_VALUES) this.seen.add(shortened(text, 60));
    const passes = (test: (text: string) => boolean): boolean => test(text);
    return (this.anyOf.length === 0 || this.anyOf.some(passes)) && this.allOf.every(passes);
  }
}
