import Flatbush from 'flatbush';
import { once } from '../../base/once.js';
import { sumOf } from '../../base/sum.js';
import type { Position } from '../geometry.js';
import { NearbyEdges } from './tiles/nearby-edges.js';
import { listsOf, listAt, type Network, type Edges } from './network.js';
import { Paths } from './paths.js';

/** Routes are counted in so many pieces at most, whose length is a whole number of metres. That bounds their memory. */
const MOST_PIECES = 2_000_000;

/** A network, with what follows from it. */
export class Streets {
  readonly segments: Paths;
  readonly routes: Paths;
  readonly pieceMetres: number;
  /** Of the arms at each node, and of the nodes of each junction. */
  readonly armsAt = once(() => listsOf(this.network.junctionOf.length, this.network.edges.nodeOf));
  readonly nodesAt = once(() => listsOf(this.network.junctionCount, this.network.junctionOf));
  readonly index = once(() => indexOf(this.network.edges));
  readonly nearbyEdges = once(() => new NearbyEdges(this.index(), this.network.snap));

  constructor(readonly network: Network) {
    this.segments = new Paths(network.edges, network.segments);
    this.routes = new Paths(network.edges, network.routes);
    this.pieceMetres = Math.max(1, Math.ceil(sumOf(this.routes.metres) / MOST_PIECES));
  }

  nameOfArm(arm: number): number {
    const { features, edges } = this.network;
    return features.nameOf[edges.featureOf[arm >> 1]];
  }

  armsOfJunction(junction: number): number[] {
    const arms: number[] = [];
    for (const node of listAt(this.nodesAt(), junction))
      for (const arm of listAt(this.armsAt(), node)) arms.push(arm);
    return arms;
  }

  /** The mean of its nodes. */
  centreOf(junction: number): Position {
    const own = [...listAt(this.nodesAt(), junction)];
    const mean = (axis: number): number =>
      sumOf(own.map((node) => this.network.edges.nodes[2 * node + axis])) / own.length;
    return [mean(0), mean(1)];
  }

  /** The ids of the features that these arms are part of, with spaces between them. */
  idsOf(arms: Iterable<number>): string {
    const { features, edges } = this.network;
    const ids = new Set<string>();
    for (const arm of arms) ids.add(features.ids[edges.featureOf[arm >> 1]]);
    return [...ids].join(' ');
  }
}

function indexOf({ nodes, nodeOf, metres }: Edges): Flatbush {
  const index = new Flatbush(metres.length);
  for (let arm = 0; arm < nodeOf.length; arm += 2) {
    const [a, b] = [2 * nodeOf[arm], 2 * nodeOf[arm + 1]];
    index.add(
      Math.min(nodes[a], nodes[b]),
      Math.min(nodes[a + 1], nodes[b + 1]),
      Math.max(nodes[a], nodes[b]),
      Math.max(nodes[a + 1], nodes[b + 1]),
    );
  }
  index.finish();
  return index;
}
