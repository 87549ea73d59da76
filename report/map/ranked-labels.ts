import { STREET_PARTS } from '../../shared/output/report/data.js';
import { multiple } from '../format.js';
import { TOP_COLOUR } from '../layers/answers.js';
import { BLUES, PURPLES, REDS } from '../layers/scales.js';
import { Report } from '../model/report.js';
import type { Kind, State } from '../model/store.js';
import { isStreetPart } from '../model/streets.js';
import type { Label } from './labels.js';

const MOST: Partial<Record<Kind, number>> = { zone: 5, cold: 3, junction: 6, corridor: 6, segment: 6 };

/** Gives the labels for a state: of the peaks and coldest places that are so just then, the flares, or the hottest zones. */
export function rankedLabels(report: Report): (state: State) => Label[] {
  const { cells, zones } = report;
  const labelsOf = (kind: Kind, colour: string): Label[] =>
    Array.from({ length: Math.min(report.countOf(kind), MOST[kind] ?? Infinity) }, (_, index) => {
      const { point, name } = report.subject({ kind, index });
      const figure = kind === 'peak' ? multiple(cells?.data.peak.listed[index].ratio) : undefined;
      return { picked: { kind, index }, point, name, figure, colour };
    });
  const ofZones = labelsOf('zone', PURPLES[5]).filter((_, index) => zones?.data.listed[index].count);
  const ofTop = labelsOf('top', TOP_COLOUR);
  const ofStreets = STREET_PARTS.map((part) => labelsOf(part, REDS[3]));
  const ofFlares = labelsOf('flare', '');
  const ofGroups = { peak: labelsOf('peak', REDS[3]), cold: labelsOf('cold', BLUES[3]) };

  const labelsFor = ({ layer, frame: chosen }: State): Label[] => {
    const frame = layer.followsTime ? chosen : undefined;
    if (layer.ranks === 'top') return ofTop;
    if (isStreetPart(layer.shows)) return ofStreets[STREET_PARTS.indexOf(layer.shows)];
    // The zones' numbers are their ranks by events.
    if (layer.shows === 'zone') return layer.ranks === 'rates' ? [] : ofZones;
    if (layer.shows === 'flare') {
      return ofFlares.flatMap((label, flare) => {
        const colour = layer.colour(flare, frame);
        return colour ? { ...label, colour } : [];
      });
    }
    const [peaks, cold] = (['peak', 'cold'] as const).map((group) =>
      frame === undefined
        ? ofGroups[group]
        : ofGroups[group]
            .filter((_, index) => cells?.isAs(group, cells.data[group].listed[index].anchor, frame))
            // A ratio is of the whole period.
            .map((label) => ({ ...label, figure: undefined })),
    );
    // The story names three peaks and one cold place.
    return [...peaks.slice(0, 3), ...cold.slice(0, 1), ...peaks.slice(3), ...cold.slice(1)];
  };
  return (state) => {
    const isPicked = ({ picked }: Label): number =>
      Number(picked.kind === state.picked?.kind && picked.index === state.picked.index);
    return [...labelsFor(state)].sort((a, b) => isPicked(b) - isPicked(a));
  };
}
