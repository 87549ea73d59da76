import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { grouped } from '../base/text.js';
import { KEPT, type EventBatch } from '../input/events/batch.js';
import { ByCode } from '../input/formats/by-code.js';
import type { CountSpec } from '../options/spec.js';
import { Counter, type Targets } from './counter.js';
import type { ValueCounts } from './counts.js';
import { DistinctRows } from './distinct.js';

export const MOST_VALUES = 2000;
export const TOO_MANY_VALUES = `the column of --by has over ${grouped(MOST_VALUES)} values, the limit. Choose one with a few kinds, or keep some with --where.`;
/** Each has kernels of its own. The values that turn up first are mostly the commonest. */
const MOST_FAST_VALUES = 12;

interface Group {
  counter: Counter | DistinctRows;
  /** Of the batch at hand. */
  rows: number[];
}

/** Counts each value's rows by themselves, as a run that kept only those would. */
export class ValueCounter {
  private readonly groups = new Map<string, Group>();
  private readonly byCode = new ByCode<Group | undefined>(() => undefined);
  private part?: Record<'lon' | 'lat' | 'time' | 'weight' | 'count', Float64Array> & {
    state: Uint8Array;
    codes: Int32Array;
  };

  constructor(
    private readonly spec: CountSpec,
    private readonly targets: Targets,
  ) {}

  get isOverLimit(): boolean {
    return this.groups.size > MOST_VALUES;
  }

  get cellCount(): number {
    return [...this.groups.values()].reduce(
      (sum, { counter }) => sum + (counter instanceof Counter ? counter.cellCount : 0),
      0,
    );
  }

  add(batch: EventBatch): void {
    const { groups: column, state, length } = batch;
    if (!column) return;
    const known = this.byCode.of(column);
    const { codes, texts } = column;
    for (let row = 0; row < length && !this.isOverLimit; row++)
      if (state[row] === KEPT) (known[codes[row]] ??= this.groupOf(texts[codes[row]])).rows.push(row);
    for (const { counter, rows } of this.groups.values()) {
      if (rows.length > 0) counter.add(this.partOf(batch, rows));
      rows.length = 0;
    }
  }

  close(): ValueCounts[] {
    return [...this.groups].map(([value, { counter }]) => {
      const { rows, counts } = counter.close();
      return { value, rows, counts };
    });
  }

  private groupOf(value: string): Group {
    const { groups } = this;
    const spec = { ...this.spec, filtered: false };
    const targets = { ...this.targets, isPlain: groups.size >= MOST_FAST_VALUES };
    const group = groups.get(value) ?? {
      counter: new (spec.isDistinct ? DistinctRows : Counter)(spec, targets),
      rows: [],
    };
    groups.set(value, group);
    return group;
  }

  /** Good until the next call. */
  private partOf(batch: EventBatch, rows: number[]): EventBatch {
    const column = (): Float64Array => new Float64Array(MAX_BATCH_ROWS);
    const part = (this.part ??= {
      ...{ lon: column(), lat: column(), time: column(), weight: column(), count: column() },
      ...{ state: new Uint8Array(MAX_BATCH_ROWS).fill(KEPT), codes: new Int32Array(MAX_BATCH_ROWS) },
    });
    const { count, zoneIds, idOf } = batch;
    for (const name of ['lon', 'lat', 'time'] as const) gather(batch[name], rows, part[name]);
    if (this.spec.weighted) gather(batch.weight, rows, part.weight);
    if (count) gather(count, rows, part.count);
    if (zoneIds) rows.forEach((row, at) => (part.codes[at] = zoneIds.codes[row]));
    return {
      ...part,
      length: rows.length,
      count: count && part.count,
      zoneIds: zoneIds && { texts: zoneIds.texts, codes: part.codes },
      idOf: idOf && ((at) => idOf(rows[at])),
      describe: (line) => ({ line, text: '' }),
    };
  }
}

function gather(from: Float64Array, rows: number[], to: Float64Array): void {
  for (let at = 0; at < rows.length; at++) to[at] = from[rows[at]];
}
