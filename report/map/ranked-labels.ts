import { BLUES, PURPLES, REDS } from '../layers/scales.js';
import type { Cells, Side } from '../model/cells.js';
import { asName } from '../model/report.js';
import type { Report } from '../model/report.js';
import { project } from '../model/shapes.js';
import type { State } from '../model/store.js';
import type { Zones } from '../model/zones.js';
import type { Label } from './labels.js';

const LABELLED_ZONES = 5;

interface PlaceLabel extends Label {
  /** Whether the place is hot, or cold, in a frame. */
  isActive(frame: number): boolean;
}

/** Gives the labels for a state: of the places that are hot or cold just then, of the flares, or of the hottest zones. */
export function rankedLabels(report: Report): (state: State) => Label[] {
  const { cells, flares, zones } = report;
  const ofZones = zones ? zoneLabels(zones) : [];
  const ofPlaces = cells ? [...placeLabels(report, cells, 'hot'), ...placeLabels(report, cells, 'cold')] : [];
  ofPlaces.sort((a, b) => a.rank - b.rank);
  return ({ layer, frame }) => {
    if (layer.shows === 'zone') return ofZones;
    if (flares && layer.shows === 'flare') {
      return flares.data.listed.flatMap(({ record: { rank, name } }, flare) => {
        const colour = layer.colour(flare, frame);
        return colour ? { point: flares.centres[flare], rank, name: asName(name), colour } : [];
      });
    }
    return layer.followsTime && frame !== undefined
      ? ofPlaces.filter((label) => label.isActive(frame))
      : ofPlaces;
  };
}

function zoneLabels({ data, shapes }: Zones): Label[] {
  return data.listed
    .slice(0, LABELLED_ZONES)
    .flatMap(({ zone, count }, index) =>
      count > 0 ? { point: shapes[index].inside, rank: index + 1, name: zone, colour: PURPLES[5] } : [],
    );
}

function placeLabels(report: Report, cells: Cells, side: Side): PlaceLabel[] {
  const members = cells.members[side];
  const sign = side === 'hot' ? 1 : -1;
  return cells.data[side].listed.map((place, index) => {
    const centre = project(place.lon, place.lat);
    // A place may curve round its own centre.
    const isOutside =
      place.peak >= 0 && !members[index].some((location) => cells.shapes[location].contains(centre));
    return {
      point: isOutside ? cells.shapes[place.peak].inside : centre,
      rank: place.rank,
      name: report.nameOf(place),
      colour: (side === 'hot' ? REDS : BLUES)[3],
      isActive: (frame) =>
        members[index].some((location) => sign * (cells.reading(location, frame)?.bin ?? 0) > 1),
    };
  });
}
