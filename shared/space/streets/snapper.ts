import { metresEastOfDegree, metresNorthOfDegree } from './metres.js';
import type { NearbyEdges } from './tiles/nearby-edges.js';
import { Streets } from './streets.js';

/** Finds the streets near one position after another. Its fields describe the last. */
export class Snapper {
  /** The nearest of each, or -1 where none is in reach. */
  segment = -1;
  junction = -1;
  /** The first `routeCount` have each route in reach, and the metres along it to its nearest point. */
  routeCount = 0;
  readonly routes: number[] = [];
  readonly alongRoutes: number[] = [];
  private readonly squares: number[] = [];

  readonly reach: number;
  private readonly nearby: NearbyEdges;
  private lon = 0;
  private lat = 0;
  /** The metres in a degree there. */
  private east = 0;
  private north = 0;
  private toSegment = 0;
  private toJunction = 0;

  constructor(private readonly streets: Streets) {
    this.reach = streets.network.snap;
    this.nearby = streets.nearbyEdges();
  }

  snap(lon: number, lat: number): void {
    const { nearby } = this;
    this.lon = lon;
    this.lat = lat;
    this.east = metresEastOfDegree(lat);
    this.north = metresNorthOfDegree(lat);
    this.segment = this.junction = -1;
    this.toSegment = this.toJunction = Infinity;
    this.routeCount = 0;
    nearby.find(lon, lat);
    for (let at = nearby.first; at < nearby.end; at++) this.visit(nearby.edges[at]);
  }

  private visit(edge: number): void {
    const { nodes, nodeOf } = this.streets.network.edges;
    const a = nodeOf[2 * edge];
    const b = nodeOf[2 * edge + 1];
    const ax = (nodes[2 * a] - this.lon) * this.east;
    const ay = (nodes[2 * a + 1] - this.lat) * this.north;
    const bx = (nodes[2 * b] - this.lon) * this.east;
    const by = (nodes[2 * b + 1] - this.lat) * this.north;
    const part = Math.max(
      0,
      Math.min(1, (ax * (ax - bx) + ay * (ay - by)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
    );
    // Written so that all edges which end in the nearest point have exactly the same distance.
    const square = ((1 - part) * ax + part * bx) ** 2 + ((1 - part) * ay + part * by) ** 2;
    if (!(square <= this.reach ** 2)) return;
    this.offerSegment(edge, square);
    this.offerNode(a, ax * ax + ay * ay);
    this.offerNode(b, bx * bx + by * by);
    this.offerRoute(edge, part, square);
  }

  /** An event right on a junction goes to its longest segment, whose rate it changes least. */
  private offerSegment(edge: number, square: number): void {
    const { pathOf, metres } = this.streets.segments;
    const segment = pathOf[edge];
    if (square > this.toSegment) return;
    if (square === this.toSegment && (metres[segment] - metres[this.segment] || this.segment - segment) <= 0)
      return;
    this.segment = segment;
    this.toSegment = square;
  }

  private offerNode(node: number, square: number): void {
    const junction = this.streets.network.junctionOf[node];
    if (junction < 0 || square > this.reach ** 2 || square >= this.toJunction) return;
    this.junction = junction;
    this.toJunction = square;
  }

  private offerRoute(edge: number, part: number, square: number): void {
    const { pathOf, along } = this.streets.routes;
    const route = pathOf[edge];
    if (route < 0) return;
    let at = 0;
    while (at < this.routeCount && this.routes[at] !== route) at++;
    if (at === this.routeCount) this.routeCount++;
    else if (square >= this.squares[at]) return;
    this.routes[at] = route;
    this.squares[at] = square;
    this.alongRoutes[at] = (1 - part) * along[2 * edge] + part * along[2 * edge + 1];
  }
}
