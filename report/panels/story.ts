import { counted, grouped } from '../../shared/base/text.js';
import type { PlaceData } from '../../shared/output/report/data.js';
import { expectedCount, times } from '../../shared/output/wording.js';
import type { PlaceRecord } from '../../shared/statistics/record-types.js';
import { byId, fill, h, having } from '../dom.js';
import type { Child } from '../dom.js';
import { area, percentage } from '../format.js';
import type { Cells, Side } from '../model/cells.js';
import type { Report } from '../model/report.js';

const NUMBERS = ['No', 'One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine'];

const inWords = (count: number): string => NUMBERS[count] ?? grouped(count);

/** The headline, and the findings in a few plain sentences. */
export function showStory(report: Report): void {
  const { cells } = report;
  const { source, rows, warnings } = report.data.run;
  const scope = cells && [counted(rows.counted, 'event'), cells.clock.period].filter(Boolean).join(' · ');
  const sentences = [
    ...(cells?.data.baseline
      ? aboutComparison(report, cells)
      : cells
        ? [...aboutHot(report, cells), aboutCold(report, cells)]
        : []),
    aboutZones(report),
  ];
  document.title = `Hot spots in ${source}`;
  fill(
    byId('story'),
    h('p.source', source),
    h('h1', headline(report)),
    scope && h('p.scope', scope),
    h(
      'p.findings',
      ...[...sentences.filter((words) => words.length > 0).slice(0, 3), ...aboutFlares(report)].flatMap(
        (words) => [...words, '. '],
      ),
    ),
    warnings.length > 0 &&
      having(h('a.warning', `${counted(warnings.length, 'warning')} about this run`), { href: '#quality' }),
  );
}

function headline({ cells, zones, data }: Report): string {
  if (!cells) return `Events in ${counted(zones?.data.count ?? 0, 'zone')}`;
  const { count, events } = cells.data.hot;
  if (cells.data.baseline) {
    if (count === 0) return 'No place has significantly more than expected';
    return `${inWords(count)} ${count === 1 ? 'place has' : 'places have'} more than expected`;
  }
  if (count === 0) return 'No place is significantly hot';
  const share = events / data.run.rows.counted;
  const roughly = share > 0.01 && share < 0.99 ? `${Math.round(100 * share)}%` : percentage(share);
  return `${inWords(count)} hot ${count === 1 ? 'place holds' : 'places hold'} ${roughly} of the events`;
}

/** With the number that it has on the map. */
function named(report: Report, place: PlaceData['listed'][number], side: Side): HTMLElement {
  return h('strong', h(`span.rank.${side}`, String(place.rank)), `\u00a0${report.titleOf(place)}`);
}

function aboutHot(report: Report, cells: Cells): Child[][] {
  const { clock } = cells;
  const { steps } = clock.data;
  const [first, ...others] = cells.data.hot.listed;
  if (cells.data.hot.count === 0)
    return [['No neighbourhood stands above the rest by more than chance could explain']];

  const often =
    first.steps_hot === steps
      ? `every ${clock.unit}`
      : `in ${grouped(first.steps_hot)} of ${counted(steps, clock.unit)}`;
  const strongest = [
    `${others.length > 0 ? 'The strongest' : 'It'} covers ${area(cells.km2('hot', 0))} around `,
    named(report, first, 'hot'),
    ` and has ${percentage(first.share)} of the events`,
    steps > 1 && `; it is hot ${often}, most of all ${clock.during(first.peakStep)}`,
  ];
  const next = others
    .slice(0, 2)
    .flatMap((place, index) => [
      index > 0 && ' and ',
      named(report, place, 'hot'),
      ` (${percentage(place.share)})`,
    ]);
  return others.length > 0
    ? [strongest, [others.length > 1 ? 'Next come ' : 'Next comes ', ...next]]
    : [strongest];
}

function aboutCold(report: Report, { data: { cold } }: Cells): Child[] {
  if (cold.count === 0) return [];
  const verb = cold.count === 1 ? 'place is cold,' : 'places are cold, the coldest';
  return [`${inWords(cold.count)} ${verb} around `, named(report, cold.listed[0], 'cold')];
}

function againstExpected({
  observed = 0,
  expected = 0,
  ratio,
}: Pick<PlaceRecord, 'observed' | 'expected' | 'ratio'>): string {
  const events = counted(observed, 'event');
  return ratio === null
    ? `${events} where none were expected`
    : `${events}, ${times(ratio)} the ${expectedCount(expected)} expected`;
}

function aboutComparison(report: Report, { data }: Cells): Child[][] {
  const about = (side: Side, opening: string): Child[] =>
    data[side].listed
      .slice(0, 1)
      .flatMap((place) => [opening, named(report, place, side), `, with ${againstExpected(place)}`]);
  return [
    [`The events are compared with ${data.baseline}`],
    about('hot', 'The clearest excess is around '),
    about('cold', 'The clearest shortfall is around '),
  ];
}

function aboutFlares(report: Report): Child[][] {
  const { cells, flares } = report;
  if (!cells || !flares) return [];
  const count = flares.significant.length;
  if (count === 0) return [['No flare is significant']];
  const { record, first, last } = flares.data.listed[0];
  const when = cells.clock.frames > 1 ? ` (${cells.clock.spanName(first, last)})` : '';
  return [
    [
      count === 1
        ? 'One flare is significant, at '
        : `${inWords(count)} flares are significant, the strongest at `,
      h('strong', h('span.rank.flare', '1'), `\u00a0${report.titleOfFlare(record)}`),
      `${when}, with ${againstExpected(record)}`,
    ],
  ];
}

function aboutZones({ zones }: Report): Child[] {
  if (!zones) return [];
  const [{ zone, count, share }] = zones.data.listed;
  if (count === 0) return ['No event lies in any zone'];
  return [
    'The busiest zone is ',
    h('strong', zone),
    `, with ${counted(count, 'event')} (${percentage(share ?? 0)})`,
  ];
}
