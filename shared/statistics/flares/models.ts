import type { Random } from './random/generator.js';
import { multinomial, sumOf, tableWithMargins, withoutReplacement } from './random/tables.js';
import type { Events, Runs } from './scan.js';
import { bernoulliScore, poissonScore } from './score.js';
import type { Score } from './score.js';

/** Adds a location's number at each step of the period to `series`. */
export type Series = (location: number, series: Float64Array) => void;

/** How events fall where there is no flare. */
export interface Model {
  expected: Series;
  /** The events and a baseline's rows together, where the score needs them. */
  pooled?: Series;
  /** Expected as results give it, where that is not what the score uses. */
  reported?: Series;
  score: Score;
  /** Adds one draw to an empty table. */
  draw(random: Random, runs: Runs, table: Float64Array): void;
}

export function modelOf(events: Events): Model {
  const { baseline } = events;
  if (!baseline) return permutationModel(events);
  return baseline.kind === 'amounts'
    ? poissonModel(events, baseline.atLocation)
    : bernoulliModel(events, baseline.others);
}

/** That of a number for each listed cell. */
export function seriesOf({ starts, steps }: Events, values: Float64Array): Series {
  return (location, series) => {
    for (let cell = starts[location]; cell < starts[location + 1]; cell++)
      series[steps[cell]] += values[cell];
  };
}

/**
 * Within a slot, where an event is says nothing of when (Kulldorff, Heffernan, Hartman, Assunção and Mostashari, 2005,
 * "A space-time permutation scan statistic for disease outbreak detection").
 */
function permutationModel({ starts, steps, rows, rowsAtStep, slots }: Events): Model {
  const atLocation = Array.from({ length: slots }, () => new Float64Array(starts.length - 1));
  for (let location = 0; location < starts.length - 1; location++) {
    for (let cell = starts[location]; cell < starts[location + 1]; cell++)
      atLocation[steps[cell] % slots][location] += rows[cell];
  }
  const inSlot = atLocation.map(sumOf);
  return {
    expected(location, series) {
      for (let t = 0; t < series.length; t++)
        if (rowsAtStep[t] > 0)
          series[t] += (atLocation[t % slots][location] * rowsAtStep[t]) / inSlot[t % slots];
    },
    score: poissonScore(sumOf(rowsAtStep)),
    draw(random, { firstStep, columns }, table) {
      for (let first = 0; first < Math.min(slots, columns); first++) {
        const atStep = rowsAtStep.subarray(firstStep + first).filter((_, later) => later % slots === 0);
        tableWithMargins(random, atLocation[(firstStep + first) % slots], atStep, (location, nth, items) => {
          table[location * columns + first + nth * slots] += items;
        });
      }
    },
  };
}

/** Each step's events fall to the locations by their amounts. */
function poissonModel({ rowsAtStep }: Events, amounts: Float64Array): Model {
  const total = sumOf(amounts);
  return {
    expected(location, series) {
      for (let t = 0; t < series.length; t++) series[t] += (rowsAtStep[t] * amounts[location]) / total;
    },
    score: poissonScore(sumOf(rowsAtStep)),
    draw(random, { firstStep, columns }, table) {
      const drawn = new Float64Array(amounts.length);
      for (let column = 0; column < columns; column++) {
        multinomial(random, rowsAtStep[firstStep + column], amounts, drawn);
        for (let location = 0; location < drawn.length; location++)
          table[location * columns + column] = drawn[location];
      }
    },
  };
}

/** Any of a step's pooled rows is as likely as any other to be an event. */
function bernoulliModel(events: Events, others: Float64Array): Model {
  const { starts, steps, rows, rowsAtStep, isBaselineApart } = events;
  const pooled = rows.map((own, cell) => own + others[cell]);
  const byStep = Array.from(rowsAtStep, () => ({ locations: [] as number[], cells: [] as number[] }));
  for (let location = 0; location < starts.length - 1; location++) {
    for (let cell = starts[location]; cell < starts[location + 1]; cell++) {
      byStep[steps[cell]].locations.push(location);
      byStep[steps[cell]].cells.push(cell);
    }
  }
  const atEachStep = (values: Float64Array): Float64Array[] =>
    byStep.map(({ cells }) => Float64Array.from(cells, (cell) => values[cell]));
  const sharedOutBy = (values: Float64Array): Series => {
    const totals = atEachStep(values).map(sumOf);
    const shareOf = (value: number, t: number): number =>
      value > 0 ? (rowsAtStep[t] * value) / totals[t] : 0;
    return seriesOf(
      events,
      values.map((value, cell) => shareOf(value, steps[cell])),
    );
  };
  const groups = atEachStep(pooled);
  return {
    expected: sharedOutBy(pooled),
    pooled: seriesOf(events, pooled),
    reported: isBaselineApart ? sharedOutBy(others) : undefined,
    score: bernoulliScore(sumOf(rowsAtStep), sumOf(others), isBaselineApart),
    draw(random, { firstStep, columns }, table) {
      const drawn = new Float64Array(starts.length - 1);
      for (let t = firstStep; t < firstStep + columns; t++) {
        withoutReplacement(random, rowsAtStep[t], groups[t], sumOf(groups[t]), drawn);
        byStep[t].locations.forEach(
          (location, at) => (table[location * columns + t - firstStep] = drawn[at]),
        );
      }
    },
  };
}
