import { counted, grouped } from '../../shared/base/text.js';
import { expectedCount, times } from '../../shared/output/wording.js';
import { button, byId, facts, fill, h, having, styled } from '../dom.js';
import type { Child } from '../dom.js';
import { amount, percentage, pValue, score } from '../format.js';
import { binColour } from '../layers/layers.js';
import { explain } from '../layers/patterns.js';
import { NEUTRAL } from '../layers/scales.js';
import { SIDES } from '../model/cells.js';
import type { Cells, Reading } from '../model/cells.js';
import type { Report } from '../model/report.js';
import type { Store } from '../model/store.js';
import type { Zones } from '../model/zones.js';
import { barChart } from './chart.js';
import { aboutFlare } from './flare-card.js';
import { entryOf } from './legend.js';

const CONFIDENCE = ['', '90%', '95%', '99%'];

/** The card for the cell, flare or zone that was picked. */
export function showDetails(report: Report, store: Store): void {
  const { cells, flares, zones } = report;
  const panel = byId('details');
  const body = h('div');
  const close = (): void => {
    if (panel.contains(document.activeElement)) byId('map').focus();
    store.set({ picked: undefined });
  };
  panel.append(having(button('button.close', close, '×'), { 'aria-label': 'Close' }), body);
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && close(), { capture: true });

  store.watch(({ picked, layer, frame }) => {
    panel.hidden = !picked;
    if (cells && picked?.kind === 'cell')
      fill(body, ...aboutCell(report, cells, picked.index, layer.followsTime ? frame : undefined));
    if (cells && flares && picked?.kind === 'flare')
      fill(body, ...aboutFlare(report, flares, cells, picked.index));
    if (zones && picked?.kind === 'zone') fill(body, ...aboutZone(zones, picked.index));
  });
}

function aboutCell(report: Report, cells: Cells, location: number, frame?: number): Child[] {
  const { clock, data } = cells;
  const centre = cells.locations.centre(location);
  const name = cells.locations.titles?.[location] ?? report.nameAt(centre);
  const reading = cells.reading(location, frame);
  const pattern = cells.patternAt(location);
  const isFollowed = location < data.followed;
  const places = SIDES.flatMap((side) => {
    const rank = data[side].rank[location];
    return rank > 0 ? `${side}\u00a0place\u00a0${grouped(rank)}` : [];
  });
  const inSteps = (steps: number): Child =>
    steps > 0 && `${grouped(steps)} of ${counted(clock.data.steps, clock.unit)}`;
  return [
    h('h2', name ?? report.coordinatesOf(centre)),
    h(
      'p.note',
      [
        name && report.coordinatesOf(centre),
        `${cells.locations.noun} ${cells.locations.name(location)}`,
        ...places,
      ]
        .filter(Boolean)
        .join(' · '),
    ),
    ...(reading
      ? aboutReading(cells, reading, (frame === undefined ? clock.data.steps : clock.data.stepsPerFrame) > 1)
      : [
          h(
            'p',
            isFollowed
              ? 'It has no events at this time, so it is not in the study area.'
              : 'Its series was left out to keep this page small.',
          ),
        ]),
    clock.frames > 1 && h('h3', 'Over the whole period'),
    clock.frames > 1 &&
      facts({
        'All events': grouped(data.events[location]),
        'Hot in': inSteps(data.hotSteps[location]),
        'Cold in': inSteps(data.coldSteps[location]),
        'Trend z': pattern && data.emerging && score(data.emerging.trendZ[location]),
      }),
    pattern && h('p.entry', ...entryOf(explain(pattern))),
    isFollowed && seriesChart(cells, location, reading && clock.frameOf(reading.step)),
  ];
}

function aboutReading(
  { clock, valueName, locations }: Cells,
  { step, value, sum, expected, z, bin }: Reading,
  isOfMany: boolean,
): Child[] {
  const when = clock.stepName(step);
  const [hot, cold] =
    expected === undefined ? ['Hot spot', 'Cold spot'] : ['More than expected', 'Fewer than expected'];
  const verdict =
    bin === 0 ? 'Not significant' : `${bin > 0 ? hot : cold}, ${CONFIDENCE[Math.abs(bin)]} confidence`;
  return [
    when &&
      h('h3', isOfMany ? `${when}, its most ${bin === 0 ? 'unusual' : 'significant'} ${clock.unit}` : when),
    h('p.entry', ...entryOf({ fill: binColour(bin) ?? NEUTRAL, label: verdict })),
    facts({
      [valueName]: amount(value),
      'With neighbours': amount(sum),
      'Expected there': expected !== undefined && expectedCount(expected),
      Ratio: expected !== undefined && (times(expected > 0 ? sum / expected : null) ?? 'none'),
      'z-score': score(z),
      'p-value': pValue(z),
    }),
    Number.isNaN(z) &&
      h(
        'p.note',
        expected === undefined
          ? `Gi* is undefined where all ${locations.noun}s are alike, or all are neighbours.`
          : 'There is no score where a neighbourhood has none of the baseline, or all of it.',
      ),
  ];
}

function seriesChart(cells: Cells, location: number, marked?: number): HTMLElement {
  const bars = Array.from({ length: cells.clock.frames }, (_, frame) => {
    const { total = 0, bin = 0 } = cells.reading(location, frame) ?? {};
    return { value: total, colour: binColour(bin) ?? '#b4bac0' };
  });
  const cursor = marked === undefined ? undefined : styled(h('span.cursor'), { '--frame': String(marked) });
  return barChart(cells.valueName, bars, cells.clock.ticks(3), cursor);
}

function aboutZone({ data }: Zones, index: number): Child[] {
  const { zone, zone_id, count, share, per_km2 } = data.listed[index];
  return [
    h('h2', zone),
    h(
      'p.note',
      `${zone_id ? `Zone ${zone_id} · number` : 'Zone'} ${grouped(index + 1)} of ${grouped(data.count)}, by events`,
    ),
    facts({
      Events: grouped(count),
      Share: share !== null && percentage(share),
      'Per km²': per_km2 !== null && amount(per_km2),
    }),
  ];
}
