import { firstPlaceOf } from '../../base/greatest.js';
import { median } from '../../base/median.js';
import { sumOf } from '../../base/sum.js';
import type { Circles } from './scan.js';
import type { Scatter } from './usual.js';

const PEERS = 30;
/** Some of those that are found for a size will overlap the circle in question. */
const FOUND = 45;
const MOST_LISTED = 20_000;
const MOST_TRIED = 3000;
/** A peer with a flare of its own counts for no more than this many times the median. */
const MOST_TIMES_MEDIAN = 4;

/** Added to a circle's events, so that all those with hardly any are about as busy. */
const FEW_EVENTS = 5;

interface Circle {
  members: Int32Array;
  events: number;
}

/** Says how noisy a circle is, by circles elsewhere that are as busy and as large. By its own steps, a venue's several flares would pass for its noise. */
export class Peers {
  /** The quietest first. */
  private readonly circles: Circle[];
  private readonly logEvents: Float64Array;
  private readonly byKind = new Map<string, Circle[]>();

  constructor(
    { starts, members, closes }: Circles,
    private readonly eventsAtLocation: Float64Array,
  ) {
    const all: Circle[] = [];
    for (let centre = 0; centre + 1 < starts.length; centre++) {
      for (let at = starts[centre], events = 0; at < starts[centre + 1]; at++) {
        events += eventsAtLocation[members[at]];
        if (closes[at] && events > 0) all.push({ members: members.subarray(starts[centre], at + 1), events });
      }
    }
    // Busy circles are few, and must all stay.
    const stride = Math.ceil(all.length / MOST_LISTED);
    this.circles = all
      .sort((a, b) => b.events - a.events)
      .filter((_, at) => at < MOST_TRIED || at % stride === 0)
      .reverse();
    this.logEvents = Float64Array.from(this.circles, ({ events }) => Math.log(events + FEW_EVENTS));
  }

  /** `events` say how busy the circle is in the whole period. */
  scatterFor(
    locations: readonly number[],
    events: number,
    scatterIn: (members: Int32Array) => Scatter,
  ): Scatter {
    const inside = new Set(locations);
    const peers = this.like(locations.length, events)
      .filter(({ members }) => !members.some((member) => inside.has(member)))
      .slice(0, PEERS);
    if (peers.length === 0) return { dispersion: 1, correlation: 0, freedom: Infinity };
    const scatters = peers.map(({ members }) => scatterIn(members));
    // The busiest circles have only quieter peers, and what is beyond Poisson grows with the level.
    const dispersions = scatters.map(({ dispersion }, at) =>
      dispersion > 1
        ? 1 +
          (dispersion - 1) *
            Math.max(1, Math.min(10, (events + FEW_EVENTS) / (peers[at].events + FEW_EVENTS)))
        : dispersion,
    );
    const freedom = sumOf(scatters.map((scatter) => scatter.freedom)) / usesOf(locations.length);
    // A dispersion that rests on few steps is far from its median even by chance.
    const cap = MOST_TIMES_MEDIAN * median(dispersions) * (1 + (4 * peers.length) / Math.max(1, freedom));
    const mean = (values: number[]): number => sumOf(values) / values.length;
    return {
      dispersion: Math.max(1, mean(dispersions.map((dispersion) => Math.min(dispersion, cap)))),
      correlation: Math.max(0, Math.min(0.95, mean(scatters.map(({ correlation }) => correlation)))),
      freedom,
    };
  }

  /** The likest first, of which few share a location. Circles that differ little have the same. */
  private like(size: number, events: number): Circle[] {
    const [logSize, logEvents] = [
      Math.round(2 * Math.log(size)) / 2,
      Math.round(4 * Math.log(events + FEW_EVENTS)) / 4,
    ];
    const key = `${logSize} ${logEvents}`;
    let found = this.byKind.get(key);
    if (found) return found;
    this.byKind.set(key, (found = []));
    const nearest = firstPlaceOf(this.logEvents, logEvents);
    const first = Math.max(0, Math.min(nearest - MOST_TRIED / 2, this.circles.length - MOST_TRIED));
    const tried = this.circles.slice(first, first + MOST_TRIED).map((circle, at) => ({
      circle,
      unlike:
        Math.abs(this.logEvents[first + at] - logEvents) +
        Math.abs(Math.log(circle.members.length) - logSize) / 2,
    }));
    const uses = new Uint8Array(this.eventsAtLocation.length);
    for (const { circle } of tried.sort((a, b) => a.unlike - b.unlike)) {
      const { members } = circle;
      if (
        members.reduce((sum, member) => sum + uses[member], 0) / members.length >
        usesOf(members.length) - 0.5
      )
        continue;
      for (const member of members) uses[member]++;
      if (found.push(circle) === FOUND) break;
    }
    return found;
  }
}

/** How many peers of this size may hold one location. Large circles would otherwise be too few. */
function usesOf(size: number): number {
  return size > 3 ? 2 : 1;
}
