import { InputError } from '../../base/errors.js';
import { sumOf } from '../../base/sum.js';
import { counted, grouped } from '../../base/text.js';
import { seenByStep } from '../../counts/by-step.js';
import { eachTable, NO_COUNTS, type Counted, type GroupCounts } from '../../counts/counts.js';
import { cellsWhere } from '../../counts/measures.js';
import { noRows } from '../../counts/row-tally.js';
import type { Spec } from '../../options/spec.js';
import { replicator } from '../../statistics/flares/replicates.js';
import { isCalendar, startOfStep, stepAt, type CalendarSpec } from '../../time/axis.js';
import { lastPeriod, timeBefore } from '../../time/last-period.js';
import { prepare } from '../analyse.js';
import type { Ground, Prepared } from '../assemble.js';
import { searchEvents, type Searched } from '../flares/examination.js';
import { rowsIn } from '../rows.js';

const MOST_STEPS = 5000;
/** To cut one step's period out of all the counts, twice. Like the scan's times, it only refuses work. */
const SECONDS_PER_CELL = 2e-7;

/** All of an input's counts, of which each step sees only its own past. */
export class History {
  private readonly axis: CalendarSpec;

  constructor(
    readonly all: Counted,
    readonly spec: Spec,
    readonly ground: Ground,
  ) {
    const { axis } = spec.count;
    if (!isCalendar(axis))
      throw new InputError(
        'A replay needs steps that follow each other. Pass a --step such as 1d, and no --cycle.',
      );
    this.axis = axis;
  }

  /** The axis's steps that end a whole period of `last`. Refuses a replay that takes over `mostSeconds` of one processor. */
  steps(mostSeconds: number): number[] {
    const { axis, all } = this;
    const { count, analysis, options } = this.spec;
    const seen = [...seenByStep(all.counts)].sort(([a], [b]) => a - b);
    const from = count.replay?.from === undefined ? -Infinity : stepAt(axis, count.replay.from);
    const asked = seen.flatMap(([step]) => (step >= from ? step : []));
    const cure = 'Replay a shorter period with --from and --to';
    if (asked.length > MOST_STEPS)
      throw new InputError(
        `A replay has at most ${grouped(MOST_STEPS)} steps, and this has ${grouped(asked.length)}. ${cure}.`,
      );
    const steps = asked.filter((step) => {
      if (!analysis.last) return false;
      const [start, end] = lastPeriod(axis, new Map(seen.filter(([other]) => other <= step)), analysis.last);
      return stepAt(axis, end - 1) === step && start <= timeBefore(end, analysis.last);
    });
    if (steps.length === 0)
      throw new InputError(
        `There is no step to replay, since none has ${options.last} of events up to it. Pass a shorter --last, or more history.`,
      );
    const { planned } = this.prepareAt(steps[steps.length - 1], mostSeconds).flares ?? {};
    const cells = sumOf(
      [all.counts.kept, all.counts.filtered].map((group) => group?.cells.measures.events.length ?? 0),
    );
    const seconds =
      steps.length *
      (cells * SECONDS_PER_CELL + (planned ? planned.seconds * planned.options.replicates : 0));
    if (seconds > mostSeconds)
      throw new InputError(
        `The replay is about ${grouped(Math.max(2, seconds / mostSeconds))} times too large: it has ${counted(steps.length, 'step')}, ` +
          `each with a scan for flares. ${cure}, or pass a larger --cell or fewer --replicates.`,
      );
    return steps;
  }

  /** What a run would have prepared whose input ended with that step. */
  prepareAt(step: number, mostSeconds = Infinity): Prepared {
    const { counts, rows, baselineRows } = this.all;
    const upTo = (group: GroupCounts = NO_COUNTS): GroupCounts =>
      eachTable((name) => cellsWhere(group[name], (cell) => group[name].keys[3 * cell + 2] <= step));
    const kept = upTo(counts.kept);
    const total = rowsIn(kept);
    const { keys } = cellsWhere(kept.ends, (cell) => kept.ends.keys[3 * cell + 2] === step);
    const latest =
      startOfStep(this.axis, step) +
      keys.reduce((most, key, at) => (at % 3 === 0 ? Math.max(most, key) : most), 0);
    return prepare(
      {
        counts: { ...counts, kept, filtered: upTo(counts.filtered) },
        rows: { ...noRows(), total, earliest: rows.earliest, latest },
        baselineRows,
      },
      this.spec,
      this.ground,
      mostSeconds,
    );
  }

  /** The part of a step that needs no other step's result, and takes nearly all of its time. Undefined without a scan. */
  searchAt(step: number): Searched | undefined {
    const prepared = this.prepareAt(step);
    const { cube, flares: { planned } = {} } = prepared;
    if (!cube || !planned) return undefined;
    return searchEvents(
      prepared,
      this.spec,
      replicator(cube.counts, planned.scan)(0, planned.options.replicates),
    );
  }
}
