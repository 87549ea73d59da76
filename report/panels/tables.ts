import { grouped } from '../../shared/base/text.js';
import { expectedCount, times } from '../../shared/output/wording.js';
import type { PlaceRecord } from '../../shared/statistics/record-types.js';
import { button, h, having, styled } from '../dom.js';
import type { Child } from '../dom.js';
import { capitalized, percentage, score } from '../format.js';
import type { Layer } from '../layers/layer.js';
import type { Reveal } from '../map/map.js';
import { SIDES } from '../model/cells.js';
import type { Report } from '../model/report.js';
import { project, unionAround } from '../model/shapes.js';
import type { State, Store } from '../model/store.js';

const FIRST_ROWS = 6;
const MORE_ROWS = 50;

/** What ties a table to the map. */
export interface Links {
  layers: Layer[];
  store: Store;
  reveal: Reveal;
}

interface Table {
  title: string;
  headings: string[];
  length: number;
  /** The first cell is the row's name, and its link. */
  row(index: number): Child[];
  choose(index: number): void;
  chosen(state: State): number;
}

const COMPARISON = ['Observed', 'Expected', 'Ratio'];

function compared({
  observed = 0,
  expected = 0,
  ratio,
}: Pick<PlaceRecord, 'observed' | 'expected' | 'ratio'>): Child[] {
  return [grouped(observed), expectedCount(expected), times(ratio) ?? 'none'];
}

export function flareSection(report: Report, { layers, store, reveal }: Links): HTMLElement[] {
  const { cells, flares } = report;
  if (!cells || !flares || flares.data.listed.length === 0) return [];
  const { listed } = flares.data;
  const table: Table = {
    title: 'Flares',
    headings: ['Flare', ...COMPARISON],
    length: listed.length,
    row(index) {
      const { record, first, last } = listed[index];
      const isSignificant = flares.isSignificant(index);
      const note = [cells.clock.spanName(first, last), !isSignificant && 'could be chance']
        .filter(Boolean)
        .join(' · ');
      const rank = h(isSignificant ? 'span.rank.flare' : 'span.rank.doubtful', String(record.rank));
      return [
        h('span.ranked', rank, h('span', report.titleOfFlare(record), h('span.note', note))),
        ...compared(record),
      ];
    },
    choose(index) {
      store.set({
        layer: layers.find(({ shows }) => shows === 'flare'),
        frame: undefined,
        picked: { kind: 'flare', index },
      });
      reveal(unionAround(flares.centres[index], flares.shapes[index].parts));
    },
    chosen: ({ picked }) => (picked?.kind === 'flare' ? picked.index : -1),
  };
  return [section(store, table)];
}

export function placeSections(report: Report, { layers, store, reveal }: Links): HTMLElement[] {
  const { cells } = report;
  if (!cells) return [];
  const { baseline } = cells.data;
  return SIDES.flatMap((side) => {
    const { listed, rank } = cells.data[side];
    if (listed.length === 0) return [];
    return section(store, {
      title: baseline ? `${side === 'hot' ? 'More' : 'Fewer'} than expected` : `${capitalized(side)} places`,
      headings: baseline ? ['Place', ...COMPARISON] : ['Place', 'Events', 'Share', 'Peak z'],
      length: listed.length,
      row(index) {
        const place = listed[index];
        return [
          h('span.ranked', h(`span.rank.${side}`, String(place.rank)), h('span', report.titleOf(place))),
          ...(baseline
            ? compared(place)
            : [grouped(place.events), percentage(place.share), score(place.peak_z)]),
        ];
      },
      choose(index) {
        const { peak, peakStep, lon, lat } = listed[index];
        // Over the whole period a cold place's peak may show as hot, and a hot one's as cold.
        const isHidden = peak >= 0 && peak < cells.data.followed && cells.reading(peak)?.step !== peakStep;
        const { layer } = store.state;
        store.set({
          layer: layer.shows === 'cell' && (layer.followsTime || !isHidden) ? layer : layers[0],
          frame: isHidden ? cells.clock.frameOf(peakStep) : undefined,
          picked: peak < 0 ? undefined : { kind: 'cell', index: peak },
        });
        const extents = cells.members[side][index].map((location) => cells.shapes[location].extent);
        reveal(unionAround(project(lon, lat), extents));
      },
      chosen: ({ picked }) => (picked?.kind === 'cell' ? rank[picked.index] - 1 : -1),
    });
  });
}

export function zoneSection({ zones }: Report, { layers, store, reveal }: Links): HTMLElement[] {
  if (!zones) return [];
  const { listed } = zones.data;
  const table: Table = {
    title: 'Hottest zones',
    headings: ['Zone', 'Events', 'Share'],
    length: listed.length,
    row(index) {
      const { zone, count, share } = listed[index];
      const bar = styled(h('span.bar'), { width: `${(100 * count) / listed[0].count || 0}%` });
      return [h('span.barred', zone, bar), grouped(count), percentage(share ?? 0)];
    },
    choose(index) {
      store.set({ layer: layers.find(({ shows }) => shows === 'zone'), picked: { kind: 'zone', index } });
      const { inside, parts } = zones.shapes[index];
      if (parts.length > 0) reveal(unionAround(inside, parts));
    },
    chosen: ({ picked }) => (picked?.kind === 'zone' ? picked.index : -1),
  };
  return [section(store, table)];
}

function section(store: Store, table: Table): HTMLElement {
  const body = h('tbody');
  const mark = (state: State): void => {
    const chosen = table.chosen(state);
    [...body.rows].forEach((row, index) => having(row, { 'aria-current': String(index === chosen) }));
  };
  const extend = (rows: number): void => {
    const end = Math.min(table.length, body.rows.length + rows);
    for (let index = body.rows.length; index < end; index++) {
      const [name, ...numbers] = table.row(index);
      const link = button('button.link', () => table.choose(index), name);
      body.append(
        h('tr', having(h('th', link), { scope: 'row' }), ...numbers.map((number) => h('td', number))),
      );
    }
    more.hidden = end === table.length;
    more.textContent = `Show more (${grouped(table.length - end)} left)`;
    mark(store.state);
  };
  const more = button('button.more', () => {
    const firstNew = body.rows.length;
    extend(MORE_ROWS);
    body.rows[firstNew].querySelector('button')?.focus();
  });
  extend(FIRST_ROWS);
  store.watch(mark);
  const head = h(
    'thead',
    h('tr', ...table.headings.map((heading) => having(h('th', heading), { scope: 'col' }))),
  );
  return h(
    'section',
    h('h2', table.title),
    having(h('table', head, body), { 'aria-label': table.title }),
    more,
  );
}
