import { isNull } from '../base/decimal.js';
import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { KEPT, type CodedColumn, type EventBatch } from '../input/events/batch.js';
import { NOWHERE } from '../space/nowhere.js';
import type { Space } from '../space/space.js';
import { tickAt, ticksOf, type AxisSpec, type Span, type Ticks } from '../time/axis.js';
import { dayOfMonth, hourOf, weekdayOf } from '../time/shift.js';
import { CellTable } from './cell-table.js';
import { isCounted } from './counter.js';
import { Frequent } from './frequent.js';

/** The first columns of a tally are those that every event has. Any of the table's own follow. */
export const [POSITION, HOUR_OF_DAY, WEEKDAY, DAY_OF_MONTH, OWN_COLUMNS] = [0, 1, 2, 3, 4];

/** The first reading keeps so many of a subject's positions, and of its values in any other column. */
export const KEPT_POSITIONS = 2048;
const KEPT_VALUES = 16;

const NUMBERS = Array.from({ length: 32 }, (_, number) => String(number));

/** The cells of one finding. Its steps are the axis's. */
export interface Subject {
  /** x and y of each location. */
  keys: number[];
  first: number;
  last: number;
  hasPoints: boolean;
  listsRows: boolean;
}

/** What to tally, as plain JSON. A first reading finds the `candidates` of each column, and a second counts those exactly. */
export interface Question {
  subjects: Subject[];
  /** The events that were counted. */
  span: Span;
  steps: [first: number, last: number];
  /** How many of the shown columns are tallied. A listed row has the others. */
  tallied: number;
  listed: number;
  candidates?: string[][];
}

/** For each subject and then for all events. */
export interface Tallied {
  events: number[];
  byColumn: [text: string, events: number][][][];
  rows: { subject: number; input: number; line: number; values: string[] }[];
}

/** Tallies the values of findings' rows, in batches that were counted before. Tallies add up. */
export class ValueTally {
  private readonly events: number[];
  private readonly tallies: Frequent<string | number>[][];
  private readonly rows: Tallied['rows'] = [];
  private readonly wanted?: Set<string>[];
  /** The first reading knows a position only by its hash, since making it a text is slow. */
  private readonly wantedHashes?: Set<number>;
  private readonly locations = new CellTable();
  private readonly subjectsAt: number[][] = [];
  private readonly ticks: Ticks;
  private readonly keys = new Int32Array(2 * MAX_BATCH_ROWS);

  constructor(
    private readonly question: Question,
    axis: AxisSpec,
  ) {
    const { subjects, candidates, tallied } = question;
    this.ticks = ticksOf(axis);
    this.wanted = candidates?.map((texts) => new Set(texts));
    this.wantedHashes = candidates && new Set(candidates[POSITION].map(Number));
    this.events = Array<number>(subjects.length + 1).fill(0);
    this.tallies = this.events.map(() =>
      Array.from(
        { length: OWN_COLUMNS + tallied },
        (_, column) =>
          new Frequent<string | number>(
            candidates ? undefined : column === POSITION ? KEPT_POSITIONS : KEPT_VALUES,
          ),
      ),
    );
    subjects.forEach(({ keys }, subject) => {
      for (let at = 0; at < keys.length; at += 2)
        (this.subjectsAt[this.locations.cellAt(keys[at], keys[at + 1], 0)] ??= []).push(subject);
    });
  }

  /** `zone` has each row's, where they name it. Lines count from `firstLine`. */
  add(
    batch: EventBatch,
    space: Space,
    origin: { zone?: Int32Array; input: number; firstLine: number },
  ): void {
    const { question, wanted, tallies } = this;
    const { time, count, shown } = batch;
    const rowsOf = this.sort(batch, space, origin.zone);
    const all = rowsOf[question.subjects.length];
    const eventsOf = (row: number): number => count?.[row] ?? 1;
    rowsOf.forEach((rows, subject) => {
      for (const row of rows) this.events[subject] += eventsOf(row);
      const { hasPoints, listsRows } = question.subjects.at(subject) ?? {};
      if (hasPoints) this.tallyPositions(batch, rows, tallies[subject][POSITION]);
      if (!listsRows || !wanted || !shown) return;
      for (const row of rows) {
        const values = Array.from({ length: question.listed }, (_, nth) =>
          shown.text(question.tallied + nth, row),
        );
        this.rows.push({
          subject,
          input: origin.input,
          line: origin.firstLine + batch.describe(row).line,
          values,
        });
      }
    });

    // The first reading needs nothing of the events as a whole.
    const tallied = wanted ? rowsOf : rowsOf.slice(0, -1);
    const tally = (
      column: number,
      { codes, texts }: CodedColumn,
      counts: (text: string) => boolean,
    ): void => {
      const byCode = new Float64Array(texts.length);
      tallied.forEach((rows, subject) => {
        for (const row of rows) byCode[codes[row]] += eventsOf(row);
        for (const row of rows) {
          const code = codes[row];
          if (byCode[code] > 0 && counts(texts[code]))
            tallies[subject][column].add(texts[code], byCode[code]);
          byCode[code] = 0;
        }
      });
    };
    const ofTimes = (numberOf: (time: number) => number): CodedColumn => {
      const codes = new Int32Array(batch.length);
      for (const row of all) codes[row] = numberOf(time[row]);
      return { codes, texts: NUMBERS };
    };
    if (wanted) {
      tally(HOUR_OF_DAY, ofTimes(hourOf), () => true);
      tally(WEEKDAY, ofTimes(weekdayOf), () => true);
      tally(DAY_OF_MONTH, ofTimes(dayOfMonth), () => true);
    }
    for (let nth = 0; shown && nth < question.tallied; nth++) {
      const own = wanted?.[OWN_COLUMNS + nth];
      if (own ? own.size > 0 : tallied.some((rows) => rows.length > 0))
        tally(OWN_COLUMNS + nth, shown.codes(nth), (text) => own?.has(text) ?? true);
    }
  }

  addTallied({ events, byColumn, rows }: Tallied): void {
    events.forEach((own, subject) => (this.events[subject] += own));
    byColumn.forEach((columns, subject) =>
      columns.forEach((counts, column) =>
        counts.forEach((count) => this.tallies[subject][column].add(...count)),
      ),
    );
    for (const row of rows) this.rows.push(row);
  }

  close(): Tallied {
    const byColumn = this.tallies.map((columns) =>
      columns.map(({ counts }) =>
        Array.from(counts, ([value, events]): [string, number] => [String(value), events]),
      ),
    );
    return { events: this.events, byColumn, rows: this.rows };
  }

  private tallyPositions(
    { lon, lat, count }: EventBatch,
    rows: number[],
    tally: Frequent<string | number>,
  ): void {
    const { wantedHashes } = this;
    for (const row of rows) {
      const hash = hashOf(lon[row], lat[row]);
      if (!wantedHashes) tally.add(hash, count?.[row] ?? 1);
      else if (wantedHashes.has(hash)) tally.add(`${lon[row]},${lat[row]}`, count?.[row] ?? 1);
    }
  }

  /** The rows of each subject, and then all that were counted. */
  private sort(batch: EventBatch, space: Space, zone?: Int32Array): number[][] {
    const { keys, ticks } = this;
    const { subjects, span, steps } = this.question;
    const { length, lon, lat, time, state } = batch;
    space.locate({ lon, lat, zone }, length, keys);
    const all: number[] = [];
    const members = subjects.map((): number[] => []);
    for (let row = 0; row < length; row++) {
      if (state[row] !== KEPT || keys[2 * row] === NOWHERE || !(time[row] >= span[0] && time[row] < span[1]))
        continue;
      const step = ticks.stepOf(tickAt(ticks, time[row]));
      if (step < steps[0] || step > steps[1] || !isCounted(batch, row)) continue;
      all.push(row);
      const location = this.locations.find(keys[2 * row], keys[2 * row + 1], 0);
      if (location < 0) continue;
      for (const subject of this.subjectsAt[location])
        if (step >= subjects[subject].first && step <= subjects[subject].last) members[subject].push(row);
    }
    return [...members, all];
  }
}

/** Small enough for V8 to hold without boxing it. */
function hashOf(lon: number, lat: number): number {
  return (Math.imul(lon * 1e7, 0x9e3779b1) + Math.imul(lat * 1e7, 0x7feb352d)) >> 2;
}

/** All that the first reading kept, for the second to count. */
export function candidatesIn({ byColumn }: Tallied): string[][] {
  return byColumn[0].map((_, column) =>
    [...new Set(byColumn.flatMap((columns) => columns[column].map(([text]) => text)))]
      .filter((text) => !isNull(text))
      .sort(),
  );
}

/** What reading the findings' rows again gave. */
export interface Examination {
  tallied: Tallied;
  /** The columns that were tallied, those that a listed row has, and the inputs. */
  names: Record<'tallied' | 'listed' | 'inputs', string[]>;
}
