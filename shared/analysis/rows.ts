import { sumOf } from '../base/sum.js';
import { counted, grouped } from '../base/text.js';
import { added, eventsByStep, rowsByStep, seenByStep } from '../counts/by-step.js';
import { NO_COUNTS, type Counted, type GroupCounts } from '../counts/counts.js';
import type { Cells } from '../counts/measures.js';
import type { RowTally } from '../counts/row-tally.js';
import type { Spec } from '../options/spec.js';
import { isZones } from '../space/spaces.js';
import { isCalendar } from '../time/axis.js';
import { spanWithoutStrays, type ByStep } from '../time/strays.js';
import type { Period, Timeline } from '../time/timeline.js';
import type { DropReason, Rows } from './summary.js';

/** Closes the tally, now that the period is known. `strays` are the rows that its rule dropped. */
export function accountForRows(
  { rows: tally, counts, period }: Counted & { period: Period },
  hasCube: boolean,
  timeline?: Timeline,
): { rows: Rows; strays: number } {
  const { axis } = period;
  const { cells, outside: beyondArea } = counts.kept ?? NO_COUNTS;
  const hasRule = period.dropsStrayDates && timeline !== undefined && isCalendar(axis);
  const [first, last] = hasRule
    ? [timeline.first, timeline.first + timeline.length - 1]
    : [-Infinity, Infinity];
  // The area's own span may be short, so a row outside the area must be stray among all rows.
  const all =
    hasRule && beyondArea.keys.length > 0
      ? spanWithoutStrays(axis, added(seenByStep(counts), eventsByStep(beyondArea)))
      : [first, last];
  const { total, malformed, filtered, missingPosition, missingTime, outsideTime, stray, repeated } = tally;
  const inArea = split(rowsByStep(cells), first, last);
  const outside = split(rowsByStep(beyondArea), Math.min(first, all[0]), Math.max(last, all[1]));
  const strays = stray + inArea.beyond + outside.beyond;
  const rows = {
    total,
    counted: hasCube ? inArea.within : tally.forZones,
    dropped: {
      malformed,
      filtered,
      missingPosition,
      missingTime,
      outsideTime: outsideTime + strays,
      outsideArea: outside.within,
      repeated,
      missingWeight: tally.missingWeight,
    },
  };
  const accounted = Object.values(rows.dropped).reduce((sum, dropped) => sum + dropped, rows.counted);
  if (accounted !== total) throw new Error(`The partials account for ${accounted} of ${total} rows.`);
  return { rows, strays };
}

/** A baseline has no strays, so what reached no cell and has no other reason is outside the area. */
export function accountForBaseline(tally: RowTally, cells: Cells, { first, length }: Timeline): Rows {
  const { total, malformed, filtered, missingPosition, missingTime, repeated, missingWeight } = tally;
  const { within: counted, beyond } = split(rowsByStep(cells), first, first + length - 1);
  const outsideTime = tally.outsideTime + beyond;
  const known = { malformed, filtered, missingPosition, missingTime, outsideTime };
  const outsideArea = Object.values(known).reduce(
    (rest, rows) => rest - rows,
    total - counted - repeated - missingWeight,
  );
  return { total, counted, dropped: { ...known, outsideArea, repeated, missingWeight } };
}

/** In the area or outside it. */
export function rowsIn({ cells, outside }: GroupCounts): number {
  return sumOf([cells, outside].flatMap((table) => [...rowsByStep(table).values()]));
}

function split(byStep: ByStep, first: number, last: number): { within: number; beyond: number } {
  let [within, beyond] = [0, 0];
  for (const [step, rows] of byStep) {
    if (step < first || step > last) beyond += rows;
    else within += rows;
  }
  return { within, beyond };
}

export function whyNoCells(rows: Rows, { options }: Spec): string {
  const { outsideArea, outsideTime, missingTime, missingWeight } = rows.dropped;
  if (rows.counted > 0) {
    const dropped = droppedRows(rows).join(', ');
    return (
      `There are no events, since the count is 0 in all of ${counted(rows.counted, 'row')}${dropped && `, and the others are dropped: ${dropped}`}. ` +
      'Name another column with --count, or pass --count none to count rows.'
    );
  }
  const areaCure = options.bbox
    ? 'Check --bbox, which is west,south,east,north.'
    : options.area === 'zones' || isZones(options.cell)
      ? `Check that ${options.zones} covers the events${isZones(options.cell) ? '' : ', and try a smaller --cell'}.`
      : `The ${options.preset} preset covers New York: pass --preset none, or a --bbox.`;
  const cure =
    outsideArea > 0
      ? areaCure
      : outsideTime > 0
        ? 'Set the period with --from and --to.'
        : missingTime > 0
          ? 'Name another column with --time, or pass --time none.'
          : missingWeight > 0
            ? 'Check the column of --count or --weight.'
            : 'Check the columns, and name others with --lon and --lat, or --point.';
  return `No row reached a cell: ${droppedRows(rows).join(', ') || 'there are none'}. ${cure}`;
}

/** In the order in which they apply. */
export const REASONS: Record<DropReason, string> = {
  malformed: 'malformed',
  filtered: 'left out by the filter',
  repeated: 'repeating an event',
  missingPosition: 'without a position',
  missingTime: 'without a time',
  missingWeight: 'without a weight or count',
  outsideTime: 'outside the period',
  outsideArea: 'outside the area',
};

/** As "12 without a position", for each reason that applies. */
export function droppedRows({ dropped }: Rows): string[] {
  return Object.entries(REASONS).flatMap(([reason, words]) => {
    const count = dropped[reason as DropReason];
    return count > 0 ? `${grouped(count)} ${words}` : [];
  });
}
