import type { Position } from '../space/geometry.js';
import type { Cube } from './cube.js';
import { CONFIDENT_BIN } from './significance.js';
import type { Significance } from './significance.js';

/** A connected group of locations that are hot, or cold, in some step. */
export interface Place {
  locations: number[];
  /** The mean of the locations' centres, weighted by their events. */
  centre: Position;
  /** At its locations, in all steps. */
  events: number;
  peak: { location: number; t: number; z: number };
  /** The steps in which any of its locations is hot, or cold. */
  steps: number;
  /** With a baseline, the events of its hot cells, or of its cold ones, and the location that differs by the most. */
  compared?: { observed: number; expected: number; standout: number };
}

/** `peaks` is 0 for a location that is in no place. The most extreme place comes first. */
export function findPlaces(significance: Significance, peaks: Float64Array): Place[] {
  const touching = significance.scores.cube.locations.graph(1);
  const isPlaced = new Uint8Array(peaks.length);
  const places: Place[] = [];
  for (let seed = 0; seed < peaks.length; seed++) {
    if (peaks[seed] === 0 || isPlaced[seed]) continue;
    const group = [seed];
    isPlaced[seed] = 1;
    for (const location of group) {
      for (const other of touching.neighbours(location)) {
        if (peaks[other] === 0 || isPlaced[other]) continue;
        isPlaced[other] = 1;
        group.push(other);
      }
    }
    places.push(
      describe(
        significance,
        group.sort((a, b) => a - b),
        Math.sign(peaks[seed]),
      ),
    );
  }
  return places
    .filter((place) => leansItsWay(place) && (significance.correction !== 'strict' || standsAlone(place)))
    .sort((a, b) => Math.abs(b.peak.z) - Math.abs(a.peak.z) || a.peak.location - b.peak.location);
}

/** One without events has its score from its neighbours alone. Against a baseline, though, none is a finding. */
function standsAlone({ events, compared }: Place): boolean {
  return events > 0 || compared !== undefined;
}

/** Between zones with many events, one with too few is hot as well. It is no place by itself. */
function leansItsWay({ compared, peak }: Place): boolean {
  return !compared || (compared.observed - compared.expected) * peak.z > 0;
}

function describe(significance: Significance, group: number[], sign: number): Place {
  const { scores } = significance;
  const isActive = new Uint8Array(scores.window.length);
  let peak = { location: 0, t: 0, z: 0 };
  const compared = scores.cube.baseline && { observed: 0, expected: 0, standout: group[0] };
  let greatest = -Infinity;
  for (const location of group) {
    const series = significance.test(location);
    let excess = 0;
    for (let t = 0; t < isActive.length; t++) {
      if (sign * series.bin[t] < CONFIDENT_BIN) continue;
      isActive[t] = 1;
      if (compared && series.ownExpected) {
        compared.observed += series.rows[t];
        compared.expected += series.ownExpected[t];
        excess += sign * (series.rows[t] - series.ownExpected[t]);
      }
      if (sign * series.z[t] > sign * peak.z) peak = { location, t, z: series.z[t] };
    }
    if (compared && excess > greatest) [compared.standout, greatest] = [location, excess];
  }
  const events = group.reduce((sum, location) => sum + scores.cube.rowsAtLocation[location], 0);
  const steps = isActive.reduce((sum, flag) => sum + flag, 0);
  return { locations: group, centre: centreOf(scores.cube, group, events), events, peak, steps, compared };
}

function centreOf({ locations, rowsAtLocation }: Cube, group: number[], events: number): Position {
  const [origin] = locations.centre(group[0]);
  const turns = (degrees: number): number => (locations.wrapsRound ? 360 * Math.round(degrees / 360) : 0);
  let [lon, lat] = [0, 0];
  for (const location of group) {
    const share = events > 0 ? rowsAtLocation[location] / events : 1 / group.length;
    const [x, y] = locations.centre(location);
    lon += share * (x - turns(x - origin));
    lat += share * y;
  }
  return [lon - turns(lon), lat];
}
