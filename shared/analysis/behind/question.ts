import { OWN_COLUMNS, type Question, type Subject } from '../../counts/value-tally.js';
import type { AnalysisSpec } from '../../options/spec.js';
import { FLARE_LEVEL } from '../../statistics/flares/levels.js';
import type { Prepared } from '../assemble.js';
import type { Findings } from '../tables/table.js';

/** Of peaks, and of top areas. Further top areas get only their hours. */
const MOST_EXPLAINED = 100;
/** The rows of cases.csv, all of which finish holds in memory. */
export const MOST_CASES = 200_000;

/** A finding whose rows are read again. Its steps are the cube's. */
export interface Asked {
  finding: 'peak' | 'flare' | 'top';
  rank: number;
  locations: number[];
  first: number;
  last: number;
  isExplained: boolean;
  listsRows: boolean;
}

export function asksWhy({ explains, listsCases, top }: AnalysisSpec): boolean {
  return explains || listsCases || top !== undefined;
}

export function askedAbout({ spec: { analysis }, cells, flares, top }: Findings): Asked[] {
  if (!cells) return [];
  const { explains, listsCases } = analysis;
  const always = { first: 0, last: cells.cube.timeline.length - 1, listsRows: false };
  const significant = flares?.listed.filter(({ record }) => record.p_value <= FLARE_LEVEL) ?? [];
  let cases = 0;
  return [
    ...cells.peaks.slice(0, explains ? MOST_EXPLAINED : 0).map(({ locations }, at): Asked => ({
      finding: 'peak',
      rank: at + 1,
      locations,
      isExplained: true,
      ...always,
    })),
    ...(explains || listsCases ? significant : []).map(({ record, locations, first, last }): Asked => ({
      ...{ finding: 'flare', rank: record.rank, locations, first, last, isExplained: explains },
      listsRows: listsCases && (cases += record.observed) <= MOST_CASES,
    })),
    ...(top?.locations ?? []).map((location, at): Asked => ({
      finding: 'top',
      rank: at + 1,
      locations: [location],
      isExplained: explains && at < MOST_EXPLAINED,
      ...always,
    })),
  ];
}

/** Undefined where there is nothing to ask. It has its candidates at once where a first reading would find none. */
export function questionOf(
  findings: Findings,
  { cube: stored }: Prepared,
  columns: Pick<Question, 'tallied' | 'listed'>,
): Question | undefined {
  const asked = askedAbout(findings);
  if (!stored || !findings.cells || asked.length === 0) return undefined;
  const { x, y, timeline } = findings.cells.cube;
  const { explains, hasPositions } = findings.spec.analysis;
  const { period, seen } = stored;
  return {
    subjects: asked.map(({ locations, first, last, isExplained, listsRows }): Subject => ({
      keys: locations.flatMap((location) => [x[location], y[location]]),
      first: timeline.first + first,
      last: timeline.first + last,
      hasPoints: isExplained && hasPositions,
      listsRows,
    })),
    span: [
      Math.max(seen.earliest, period.from ?? -Infinity),
      Math.min(seen.latest + 1, period.to ?? Infinity),
    ],
    steps: [timeline.first, timeline.first + timeline.length - 1],
    ...columns,
    candidates: explains ? undefined : Array.from({ length: OWN_COLUMNS }, () => []),
  };
}
