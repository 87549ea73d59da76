import type { DecimalMark } from '../../../base/decimal.js';
import { MAX_WHERE_COLUMNS } from '../../../base/limits.js';
import { shortened } from '../../../base/text.js';
import type { Condition, Operator } from '../../../options/values.js';
import {
  noEvidence,
  readTime,
  type DateOrder,
  type OrderFit,
  type WrittenTime,
} from '../../../time/written-time.js';
import { ByCode } from '../../formats/by-code.js';
import { FILTERED, NOT_A_ROW, type CodedColumn, type EventBatch } from '../batch.js';
import { comparatorFor } from '../comparator.js';
import type { Fields } from '../fields.js';
import type { LocalTimes } from '../local-times.js';
import { swappedBack } from '../swapped-dates.js';
import type { Role } from './role.js';

/** The most of each column's values that a chunk or a run reports. */
export const MOST_SEEN_VALUES = 12;
/** A column of times or amounts has new values without end. */
const REMEMBERED_VALUES = 20_000;

const HOLDS: Record<Operator, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

interface WhereColumn {
  column: number;
  conditions: Condition[];
  decimalMark: DecimalMark;
}

/** Marks the rows that fail a condition as FILTERED. */
export const where: Role<WhereColumn[]> = {
  choose({ sample, spec, markOf }) {
    const found = spec.where.map(({ column }) => sample.find(column, '--where'));
    const columns = [...new Set(found)];
    if (columns.length > MAX_WHERE_COLUMNS)
      throw sample.refusal(`--where tests ${columns.length} columns, and the limit is ${MAX_WHERE_COLUMNS}.`);
    return columns.map((column) => ({
      column,
      conditions: spec.where.filter((_, index) => found[index] === column),
      decimalMark: markOf(column),
    }));
  },

  columnsOf: (choice) => choice.map(({ column }) => column),

  readerOf(choice, { chunk, times }) {
    const filters = choice.map(
      (column, index) =>
        new ColumnFilter(
          column,
          chunk.filterOrders?.[index] ?? chunk.dateOrder,
          times,
          column.column === chunk.swappedColumn,
        ),
    );
    return {
      read: (fields, events) => filters.forEach((filter) => filter.apply(fields, events)),
      report: () => ({
        filterDates: filters.map(({ dates }) => dates),
        seenValues: filters.map(({ seen }) => [...seen]),
      }),
    };
  },
};

/** What follows from one text, and so for every row that has it. */
interface Verdict {
  isAccepted: boolean;
  fits?: OrderFit;
}

/** The `where` conditions on one column: any of its `=`, and all of the others. */
class ColumnFilter {
  readonly seen = new Set<string>();
  /** Each row whose field was read as a date votes once. */
  readonly dates = noEvidence();
  private readonly anyOf: ((text: string) => boolean)[] = [];
  private readonly allOf: ((text: string) => boolean)[] = [];
  private readonly verdicts = new ByCode<Verdict | undefined>(() => undefined);
  private lastFit?: OrderFit;

  constructor(
    private readonly choice: WhereColumn,
    dateOrder: DateOrder,
    times: LocalTimes,
    isSwapped: boolean,
  ) {
    const { conditions, decimalMark } = choice;
    const timeOf = (text: string): WrittenTime => {
      const time = readTime(text, dateOrder, times.timezone);
      this.lastFit = time.fits;
      return isSwapped ? { ...time, seconds: swappedBack(time.seconds) } : time;
    };
    for (const { value, operator } of conditions) {
      const compare = comparatorFor(value, { decimalMark, dateOrder, times, timeOf });
      const holds = HOLDS[operator];
      (operator === '=' ? this.anyOf : this.allOf).push((text) => holds(compare(text)));
    }
  }

  apply(fields: Fields, { state, length }: EventBatch): void {
    const { column, decimalMark: mark } = this.choice;
    const coded = fields.codes(column, { mostTexts: REMEMBERED_VALUES, mark });
    this.markRows(coded, this.verdicts.of(coded), state, length);
  }

  /** Every row passes through this loop, which V8 compiles sooner by itself. */
  private markRows(
    { codes, texts }: CodedColumn,
    verdicts: (Verdict | undefined)[],
    state: Uint8Array,
    length: number,
  ): void {
    for (let row = 0; row < length; row++) {
      if (state[row] === NOT_A_ROW) continue;
      const { isAccepted, fits } = (verdicts[codes[row]] ??= this.verdictOn(texts[codes[row]]));
      if (fits) this.dates[fits]++;
      state[row] |= FILTERED * Number(!isAccepted);
    }
  }

  private verdictOn(text: string): Verdict {
    if (this.seen.size < MOST_SEEN_VALUES) this.seen.add(shortened(text, 60));
    this.lastFit = undefined;
    // Every condition is tried, or a date's vote would depend on the order that it was read in.
    const [anyOf, allOf] = [this.anyOf.map((test) => test(text)), this.allOf.map((test) => test(text))];
    return {
      isAccepted: (anyOf.length === 0 || anyOf.includes(true)) && !allOf.includes(false),
      fits: this.lastFit,
    };
  }
}
