import { STREET_PARTS } from '../../shared/output/report/data.js';
import { capitalized } from '../format.js';
import { WorstStreets } from '../model/streets.js';
import type { Layer } from './layer.js';
import { ColourScale } from './scales.js';

/** From ColorBrewer's YlOrRd, without the yellows that a thin line would lose. */
const HEAT = ['#feb24c', '#fd8d3c', '#fc4e2a', '#e31a1c', '#b10026', '#67001f'];

const CAPTIONS = {
  junction: (snap: number) => `Those within ${snap} m of it, over the whole period`,
  corridor: (snap: number) =>
    `Those within ${snap} m of the street, so an event at a junction counts for each`,
  segment: () => 'Each event counts for its nearest segment, over the whole period',
};

export function streetLayers({ data }: WorstStreets): Layer[] {
  return STREET_PARTS.filter((part) => data[part].listed.length > 0).map((part) => {
    const { listed } = data[part];
    const most = Math.max(0, listed[0].value) || 1;
    const scale = ColourScale.sequential(Math.max(data.isWeighted ? 0 : 1, most / 16), most, HEAT);
    return {
      name: `${capitalized(part)}s`,
      shows: part,
      followsTime: false,
      colour: (rank) => (listed[rank].value > 0 ? scale.colour(listed[rank].value) : undefined),
      legend: () => ({
        title: `${data.isWeighted ? 'Weight of the events' : 'Events'} ${part === 'junction' ? 'at' : 'on'} each ${part}`,
        caption: CAPTIONS[part](data.summary.snapMetres),
        ramp: scale.ramp,
      }),
    };
  });
}
