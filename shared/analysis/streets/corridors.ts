import { firstPlaceOf } from '../../base/greatest.js';
import { FIRST_PIECE } from '../../counts/street-counter.js';
import { listAt, listsOf } from '../../space/streets/network.js';
import { Snapper } from '../../space/streets/snapper.js';
import { Streets } from '../../space/streets/streets.js';

/** Events, and their weight or else their number again. */
export interface Tallies {
  events: Float64Array;
  values: Float64Array;
}

export interface Corridor {
  route: number;
  /** In metres along it. */
  from: number;
  to: number;
  events: number;
  value: number;
}

/** From one piece of a route to another, both included. */
type Stretch = [first: number, last: number];

/** The pieces of one route that have events, in order, with the sums before each. */
class Along {
  private readonly pieces: number[] = [];
  private readonly sums = { events: [0], values: [0] };

  add(piece: number, events: number, value: number): void {
    const at = this.pieces.push(piece);
    this.sums.events.push(this.sums.events[at - 1] + events);
    this.sums.values.push(this.sums.values[at - 1] + value);
  }

  held([first, last]: Stretch, of: keyof Tallies): number {
    return (
      this.sums[of][firstPlaceOf(this.pieces, last + 1)] - this.sums[of][firstPlaceOf(this.pieces, first)]
    );
  }

  /** Of the stretches within the given one and `longest`, the first with the most value, cut to its events and a margin. */
  best([least, most]: Stretch, longest: number, margin: number): Stretch | undefined {
    const { pieces } = this;
    const { values } = this.sums;
    const end = firstPlaceOf(this.pieces, most + 1);
    let [best, bestValue]: [Stretch | undefined, number] = [undefined, 0];
    for (let at = firstPlaceOf(this.pieces, least), after = at; at < end; at++) {
      while (after < end && pieces[after] <= pieces[at] + longest) after++;
      const value = values[after] - values[at];
      if (value > bestValue) [best, bestValue] = [[pieces[at], pieces[after - 1]], value];
    }
    if (!best) return undefined;
    const [first, last] = best;
    const spare = Math.min(margin, (longest - (last - first)) >> 1);
    return [Math.max(least, first - spare), Math.min(most, last + spare)];
  }
}

interface Candidate {
  route: number;
  free: Stretch;
  stretch: Stretch;
  value: number;
}

/** For each street in turn, takes its best stretch, and then the best of what is left of it. `keys` are those of street-counter.ts. */
export function findCorridors(
  streets: Streets,
  keys: Int32Array,
  tallies: Tallies,
  metres: number,
): Corridor[] {
  const { routes } = streets;
  const cells = listsOf(
    routes.length,
    new Int32Array(keys.length / 3).map((_, cell) =>
      keys[3 * cell + 1] >= FIRST_PIECE ? keys[3 * cell] : -1,
    ),
  );
  const alongOf = (route: number): Along => {
    const along = new Along();
    for (const cell of listAt(cells, route).sort((a, b) => keys[3 * a + 1] - keys[3 * b + 1]))
      along.add(keys[3 * cell + 1] - FIRST_PIECE, tallies.events[cell], tallies.values[cell]);
    return along;
  };
  const nameOfRoute = new Int32Array(routes.length).map((_, route) =>
    listAt(cells, route).length > 0 ? streets.nameOfArm(routes.armsOf(route)[0]) : -1,
  );
  const { names } = streets.network.features;
  const ofName = listsOf(names.length, nameOfRoute);
  return names
    .flatMap((_, name) =>
      corridorsOfStreet(
        streets,
        new Map([...listAt(ofName, name)].map((route) => [route, alongOf(route)])),
        metres,
      ),
    )
    .sort((a, b) => b.value - a.value || b.events - a.events || a.route - b.route || a.from - b.from);
}

function corridorsOfStreet(streets: Streets, alongRoutes: Map<number, Along>, metres: number): Corridor[] {
  const { routes, pieceMetres, network } = streets;
  const [longest, reach] = [Math.floor(metres / pieceMetres), Math.ceil(network.snap / pieceMetres)];
  let candidates: Candidate[] = [];
  const offer = (route: number, free: Stretch): void => {
    const along = alongRoutes.get(route);
    const stretch = free[0] < free[1] && along?.best(free, longest, reach);
    if (along && stretch) candidates.push({ route, free, stretch, value: along.held(stretch, 'values') });
  };
  /** No later corridor may have this stretch, or come within `room` of it. */
  const take = (route: number, [first, last]: Stretch, room: number): void => {
    const isCut = (each: Candidate): boolean =>
      each.route === route && each.free[0] <= last + room && each.free[1] >= first - room;
    const cut = candidates.filter(isCut);
    candidates = candidates.filter((each) => !isCut(each));
    for (const { free } of cut) {
      offer(route, [free[0], first - room - 1]);
      offer(route, [last + room + 1, free[1]]);
    }
  };
  for (const route of alongRoutes.keys())
    offer(route, [0, Math.max(1, Math.round(routes.metres[route] / pieceMetres))]);

  const corridors: Corridor[] = [];
  while (candidates.length > 0) {
    const { route, stretch, value } = candidates.reduce((best, each) =>
      each.value > best.value ? each : best,
    );
    const [from, to] = stretch.map((piece) => Math.min(piece * pieceMetres, routes.metres[route]));
    const corridor = { route, from, to, value, events: alongRoutes.get(route)?.held(stretch, 'events') ?? 0 };
    if (value > 0 && from < to) corridors.push(corridor);
    take(route, stretch, 0);
    if (alongRoutes.size > 1)
      for (const [other, beside] of stretchesBeside(streets, corridor, alongRoutes))
        take(other, beside, reach);
  }
  return corridors;
}

/** The parts of the street's other lines that are within reach of a corridor, as a second carriageway is. It holds their events. */
function stretchesBeside(
  streets: Streets,
  { route, from, to }: Corridor,
  wanted: Map<number, unknown>,
): [number, Stretch][] {
  const snapper = new Snapper(streets);
  const samples = Math.ceil((to - from) / snapper.reach) || 1;
  const found: [number, Stretch][] = [];
  for (let sample = 0; sample <= samples; sample++) {
    snapper.snap(...streets.routes.positionAt(route, from + ((to - from) * sample) / samples));
    for (let at = 0; at < snapper.routeCount; at++) {
      const piece = Math.round(snapper.alongRoutes[at] / streets.pieceMetres);
      if (snapper.routes[at] !== route && wanted.has(snapper.routes[at]))
        found.push([snapper.routes[at], [piece, piece]]);
    }
  }
  return found;
}
