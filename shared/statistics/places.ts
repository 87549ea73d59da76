import type { Position } from '../space/geometry.js';
import { comparePlace } from './place-comparison.js';
import type { PlaceComparison } from './place-comparison.js';
import type { Cube } from './cube.js';
import type { TimeWindow } from './neighbourhoods.js';
import { CONFIDENT_BIN } from './significance.js';
import type { Significance } from './significance.js';

/** A step with less than this part of the events of one beside it owes its score to that one. */
const LEAST_OWN_PART = 1 / 4;

/** A connected group of locations that are hot, or cold, in some step. */
export interface Place {
  locations: number[];
  /** The mean of the locations' centres, weighted by their events. */
  centre: Position;
  /** At its locations, in all steps. */
  events: number;
  peak: { location: number; t: number; z: number };
  /** The step that it is dated to. */
  step: number;
  /** The steps in which any of its locations is hot, or cold. */
  steps: number;
  /** With a baseline. */
  compared?: PlaceComparison;
  name?: string;
}

/** `extremeZ` is 0 for a location that is in no place. The most extreme place comes first. */
export function findPlaces(significance: Significance, extremeZ: Float64Array): Place[] {
  const touching = significance.scores.cube.locations.graph(1);
  const isPlaced = new Uint8Array(extremeZ.length);
  const places: Place[] = [];
  for (let seed = 0; seed < extremeZ.length; seed++) {
    if (extremeZ[seed] === 0 || isPlaced[seed]) continue;
    const group = [seed];
    isPlaced[seed] = 1;
    for (const location of group) {
      for (const other of touching.neighbours(location)) {
        if (extremeZ[other] === 0 || isPlaced[other]) continue;
        isPlaced[other] = 1;
        group.push(other);
      }
    }
    places.push(
      describe(
        significance,
        group.sort((a, b) => a - b),
        Math.sign(extremeZ[seed]),
      ),
    );
  }
  return worthListing(significance, places).sort(
    (a, b) => Math.abs(b.peak.z) - Math.abs(a.peak.z) || a.peak.location - b.peak.location,
  );
}

/** For each location, the rank from 1 of the place or the peak that it is in, or 0. */
export function ranksByLocation({ locations }: Cube, groups: { locations: number[] }[]): Int32Array {
  const ranks = new Int32Array(locations.length);
  groups.forEach((group, at) => group.locations.forEach((location) => (ranks[location] = at + 1)));
  return ranks;
}

export function busiestOf({ eventsAtLocation }: Cube, { locations }: Place): number {
  return locations.reduce((a, b) => (eventsAtLocation[b] > eventsAtLocation[a] ? b : a));
}

function worthListing(significance: Significance, places: Place[]): Place[] {
  const { compared: expectation } = significance.scores.cube;
  if (expectation) {
    return places
      .map((place) => ({
        ...place,
        compared: comparePlace(significance, expectation, place.locations, place.peak),
      }))
      .filter(({ compared }) => compared);
  }
  // One without events has its score from its neighbours alone.
  return places.filter(({ events }) => events > 0 || significance.correction !== 'strict');
}

function describe(significance: Significance, group: number[], sign: number): Place {
  const { scores } = significance;
  const isActive = new Uint8Array(scores.window.length);
  const eventsAtStep = new Float64Array(isActive.length);
  let peak = { location: 0, t: 0, z: 0 };
  for (const location of group) {
    const series = significance.test(location);
    for (let t = 0; t < isActive.length; t++) {
      eventsAtStep[t] += series.events[t];
      if (sign * series.bin[t] < CONFIDENT_BIN) continue;
      isActive[t] = 1;
      if (sign * series.z[t] > sign * peak.z) peak = { location, t, z: series.z[t] };
    }
  }
  const events = group.reduce((sum, location) => sum + scores.cube.eventsAtLocation[location], 0);
  const steps = isActive.reduce((sum, flag) => sum + flag, 0);
  const step = sign > 0 ? stepWithEvents(peak.t, eventsAtStep, scores.window) : peak.t;
  return {
    locations: group,
    centre: weightedCentreOf(scores.cube, group, events),
    events,
    peak,
    step,
    steps,
  };
}

/** A step's score is that of its whole window, so the hottest step need not be one in which the events occurred. */
function stepWithEvents(
  hottest: number,
  events: Float64Array,
  { before, length, wraps }: TimeWindow,
): number {
  const busiestWithin = (reach: number): number =>
    events.reduce((best, own, t) => {
      const apart = Math.abs(t - hottest);
      return (wraps ? Math.min(apart, length - apart) : apart) <= reach && own > events[best] ? t : best;
    }, hottest);
  const near = busiestWithin(before);
  if (events[near] === 0) return busiestWithin(length);
  return events[hottest] < LEAST_OWN_PART * events[near] ? near : hottest;
}

function weightedCentreOf({ locations, eventsAtLocation }: Cube, group: number[], events: number): Position {
  const [origin] = locations.centre(group[0]);
  const turns = (degrees: number): number => (locations.wrapsRound ? 360 * Math.round(degrees / 360) : 0);
  let [lon, lat] = [0, 0];
  for (const location of group) {
    const share = events > 0 ? eventsAtLocation[location] / events : 1 / group.length;
    const [x, y] = locations.centre(location);
    lon += share * (x - turns(x - origin));
    lat += share * y;
  }
  return [lon - turns(lon), lat];
}
