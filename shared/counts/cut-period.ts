import { CellTable } from './cell-table.js';
import type { Counts } from './counts.js';
import { measureColumns } from './measures.js';
import type { Cells, Measure } from './measures.js';
import { ALL_OFFERED } from './zone-step-counter.js';

/** Gives the step that one which was counted becomes, or undefined for one outside the period. */
export type Restep = (step: number) => number | undefined;

/** The counts as if only a period had been counted. `timeless` are the measures of a baseline's files, which have no period. */
export function cutPeriod(
  counts: Counts,
  restep: Restep,
  timeless: Measure[],
): Counts & { offeredRows: number } {
  const zones = new Float64Array(counts.zones.length);
  const zonesByStep = restepped(counts.zonesByStep, restep);
  let offeredRows = 0;
  zonesByStep.measures.rows.forEach((rows, cell) => {
    const zone = zonesByStep.keys[3 * cell];
    if (zone === ALL_OFFERED) offeredRows += rows;
    else zones[zone] += rows;
  });
  return {
    cells: restepped(counts.cells, restep, timeless),
    outside: restepped(counts.outside, restep),
    weights: restepped(counts.weights, restep),
    zones,
    zonesByStep,
    offeredRows,
  };
}

function restepped({ keys, measures }: Cells, restep: Restep, timeless: Measure[] = []): Cells {
  const kept = { keys: new Int32Array(keys.length), measures: { ...measures } };
  const columns = measureColumns(measures).map(([measure, from]) => {
    const to = (kept.measures[measure] = new Float64Array(from.length));
    return { from, to, isTimeless: timeless.includes(measure) };
  });
  let length = 0;
  for (let cell = 0; cell < measures.rows.length; cell++) {
    const step = restep(keys[3 * cell + 2]);
    if (step === undefined && !measures.baseline?.[cell]) continue;
    kept.keys.set([keys[3 * cell], keys[3 * cell + 1], step ?? 0], 3 * length);
    for (const { from, to, isTimeless } of columns)
      if (isTimeless || step !== undefined) to[length] = from[cell];
    length++;
  }
  for (const [measure, column] of measureColumns(kept.measures))
    kept.measures[measure] = column.subarray(0, length);
  // Steps that fold onto one must be added.
  const table = new CellTable(measureColumns(measures).map(([measure]) => measure));
  table.addAll(kept);
  return table.cells();
}
