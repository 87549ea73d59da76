import Flatbush from 'flatbush';
import { MAX_BATCH_ROWS } from '../input/batch.js';
import type { EventBatch } from '../input/batch.js';
import type { Box } from '../options/values.js';
import { Raster } from './raster.js';
import { Shape } from './shape.js';
import type { Zone } from './zone.js';

/** A pixel with more boundaries than this is left to the R-tree, so that no point is tested against many zones. */
const MOST_BOUNDARIES = 24;
const CROWDED = -1;
/** A zone without a geometry has no bounds, and contains nothing wherever it is put. */
const NOWHERE: Box = [0, 0, 0, 0];

/** Most points need only their pixel of the raster; one near a boundary is tested exactly against that zone. */
export class ZoneIndex {
  readonly shapes: Shape[];
  readonly raster: Raster;
  /** For each list of the raster: the first list within it that starts with a boundary, or 0, or CROWDED. */
  readonly firstBoundary: Int32Array;
  private tree?: Flatbush;

  constructor(private readonly zones: readonly Zone[]) {
    this.shapes = zones.map((zone) => new Shape(zone));
    this.raster = new Raster(zones, this.shapes);
    const { tail, isBoundary } = this.raster;
    const boundaries = new Int32Array(tail.length);
    this.firstBoundary = new Int32Array(tail.length);
    for (let list = 1; list < tail.length; list++) {
      boundaries[list] = boundaries[tail[list]] + Number(isBoundary[list]);
      const first = isBoundary[list] ? list : this.firstBoundary[tail[list]];
      this.firstBoundary[list] = boundaries[list] > MOST_BOUNDARIES ? CROWDED : first;
    }
  }

  zonesAt(lon: number, lat: number): number[] {
    if (!this.tree) {
      this.tree = new Flatbush(this.zones.length);
      for (const { bounds, polygons } of this.zones)
        this.tree.add(...(polygons.length > 0 ? bounds : NOWHERE));
      this.tree.finish();
    }
    return this.tree.search(lon, lat, lon, lat).filter((zone) => this.shapes[zone].contains(lon, lat));
  }
}

/** Counts the points of one chunk. */
export class ZoneCounter {
  private readonly pointsByList: Float64Array;
  private readonly tested: Float64Array;
  private readonly lists = new Int32Array(MAX_BATCH_ROWS);

  constructor(private readonly index: ZoneIndex) {
    this.pointsByList = new Float64Array(index.firstBoundary.length);
    this.tested = new Float64Array(index.shapes.length);
  }

  add({ lon, lat }: Pick<EventBatch, 'lon' | 'lat'>, rows: Int32Array): void {
    const { lists, pointsByList } = this;
    const { raster, firstBoundary } = this.index;
    // In a loop of their own, the look-ups overlap their waits for memory.
    raster.listsAt(lon, lat, rows, lists);
    for (let at = 0; at < rows.length; at++) {
      const list = lists[at];
      pointsByList[list]++;
      if (firstBoundary[list] !== 0) this.test(list, lon[rows[at]], lat[rows[at]]);
    }
  }

  counts(): Float64Array {
    const { tail, zone, isBoundary } = this.index.raster;
    const [points, counts] = [this.pointsByList.slice(), this.tested.slice()];
    for (let list = tail.length - 1; list > 0; list--) {
      points[tail[list]] += points[list];
      if (!isBoundary[list]) counts[zone[list]] += points[list];
    }
    return counts;
  }

  private test(list: number, lon: number, lat: number): void {
    const { raster, shapes, firstBoundary } = this.index;
    if (firstBoundary[list] === CROWDED) {
      this.pointsByList[list]--;
      for (const zone of this.index.zonesAt(lon, lat)) this.tested[zone]++;
      return;
    }
    for (let next = firstBoundary[list]; next !== 0; next = firstBoundary[raster.tail[next]]) {
      if (shapes[raster.zone[next]].contains(lon, lat)) this.tested[raster.zone[next]]++;
    }
  }
}
