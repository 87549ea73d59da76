import Flatbush from 'flatbush';
import type { Box } from '../geometry.js';
import { ZoneKernel } from './kernel/zone-kernel.js';
import type { Zone } from './zone.js';

/** A zone without a geometry has no bounds, and contains nothing wherever it is put. */
const NOWHERE: Box = [0, 0, 0, 0];

/** Kept for the next chunk. One whose chunk failed is not, as it still holds counts. */
const idle = new WeakMap<readonly Zone[], ZoneIndex>();

/** The zones in a kernel, and in an R-tree for the points that are looked up one by one. */
export class ZoneIndex {
  readonly kernel: ZoneKernel;
  private tree?: Flatbush;

  /** One that nothing else is using. */
  static acquire(zones: readonly Zone[]): ZoneIndex {
    const index = idle.get(zones) ?? new ZoneIndex(zones);
    idle.delete(zones);
    return index;
  }

  private constructor(private readonly zones: readonly Zone[]) {
    this.kernel = new ZoneKernel(zones);
  }

  release(): void {
    idle.set(this.zones, this);
  }

  zonesAt(lon: number, lat: number): number[] {
    if (!this.tree) {
      this.tree = new Flatbush(this.zones.length);
      for (const { bounds, polygons } of this.zones)
        this.tree.add(...(polygons.length > 0 ? bounds : NOWHERE));
      this.tree.finish();
    }
    return this.tree.search(lon, lat, lon, lat, (zone) => this.kernel.holds(zone, lon, lat));
  }
}
