import type Flatbush from 'flatbush';
import { metresEastOfDegree, metresNorthOfDegree } from '../metres.js';

/** So that events all over the world take no more memory than those of a region. */
const MOST_REMEMBERED = 4_000_000;
const LEAST_TILE_METRES = 30;

/**
 * Finds the edges that may be in reach of a position. Events crowd, so it asks the index once for each small tile, which
 * nearly halves the time of snapping. Its plain twin is `index.search(...boxAround(position, reach))`, of whose edges it lacks none.
 */
export class NearbyEdges {
  /** Those of the last position are the `edges` from `first` up to `end`. */
  readonly edges: number[] = [];
  first = 0;
  end = 0;

  /** For each tile, its place in `edges`. That holds the number of its edges, and they follow. */
  private readonly tiles = new Map<number, number>();
  private readonly degrees: number;
  private readonly columns: number;

  constructor(
    private readonly index: Flatbush,
    private readonly reach: number,
  ) {
    this.degrees = Math.max(reach, LEAST_TILE_METRES) / metresNorthOfDegree(0);
    this.columns = Math.ceil((index.maxX - index.minX) / this.degrees) + 1;
  }

  find(lon: number, lat: number): void {
    const { index, degrees, edges } = this;
    // An edge in reach of a position beyond the streets' box is also in reach of the box's nearest point.
    const x = Math.floor((Math.max(index.minX, Math.min(index.maxX, lon)) - index.minX) / degrees);
    const y = Math.floor((Math.max(index.minY, Math.min(index.maxY, lat)) - index.minY) / degrees);
    const at = this.tiles.get(y * this.columns + x) ?? this.remember(x, y);
    this.first = at + 1;
    this.end = this.first + edges[at];
  }

  private remember(x: number, y: number): number {
    const { index, degrees, edges, reach } = this;
    if (edges.length > MOST_REMEMBERED) {
      edges.length = 0;
      this.tiles.clear();
    }
    const [west, south] = [index.minX + x * degrees, index.minY + y * degrees];
    const north = reach / metresNorthOfDegree(0);
    const east = reach / metresEastOfDegree(Math.min(90, Math.abs(south) + degrees + north));
    const found = index.search(west - east, south - north, west + degrees + east, south + degrees + north);
    const at = edges.length;
    edges.push(found.length);
    for (const edge of found) edges.push(edge);
    this.tiles.set(y * this.columns + x, at);
    return at;
  }
}
