import Flatbush from 'flatbush';
import type { Box } from '../options/values.js';
import { Shape } from './shape.js';
import type { Zone } from './zone.js';

/** A zone without a geometry has no bounds, and contains nothing wherever it is put. */
const NOWHERE: Box = [0, 0, 0, 0];

/** Finds the zones of one point, exactly, through an R-tree. */
export class ZoneIndex {
  readonly shapes: Shape[];
  private tree?: Flatbush;

  constructor(readonly zones: readonly Zone[]) {
    this.shapes = zones.map((zone) => new Shape(zone));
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
