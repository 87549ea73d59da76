import type { TopData } from '../../shared/output/report/data.js';
import type { Cells } from '../model/cells.js';
import type { Zones } from '../model/zones.js';
import type { Layer } from './layer.js';
import { ColourScale, PURPLES } from './scales.js';

export const TOP_COLOUR = '#0f766e';

export function topLayer({ listed }: TopData, { locations }: Cells): Layer {
  const chosen = new Set(listed.map(({ location }) => location));
  return {
    name: 'Top areas',
    shows: 'cell',
    ranks: 'top',
    followsTime: false,
    colour: (location) => (chosen.has(location) ? TOP_COLOUR : undefined),
    legend: () => ({
      title: 'Top areas',
      entries: [{ fill: TOP_COLOUR, label: `The busiest ${locations.noun}s` }],
      caption: 'Over the whole period, significant or not',
    }),
  };
}

export function rateLayer({ data: { listed } }: Zones): Layer | undefined {
  const rates = listed.flatMap(({ rate }) => rate || []);
  if (rates.length === 0) return undefined;
  const most = Math.max(...rates);
  const scale = ColourScale.sequential(Math.max(Math.min(...rates), most / 100), most, PURPLES);
  return {
    name: 'Rates',
    shows: 'zone',
    ranks: 'rates',
    followsTime: false,
    colour: (zone) => (listed[zone].rate ? scale.colour(listed[zone].rate) : undefined),
    legend: () => ({
      title: 'Events for each 1,000',
      caption:
        "A small zone's rate is unsure: its card has the interval. A blank zone has no event, or no baseline",
      ramp: scale.ramp,
    }),
  };
}
