import Flatbush from 'flatbush';
import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import type { Box, Points } from '../geometry.js';
import { ZoneKernel } from './kernel/zone-kernel.js';
import type { Zone } from './zone.js';

/** A zone without a geometry has no bounds, and contains nothing wherever it is put. */
const NOWHERE: Box = [0, 0, 0, 0];

const ALL_ROWS = new Int32Array(MAX_BATCH_ROWS).map((_, row) => row);

/** Kept for the next chunk. One whose chunk failed is not idle again, as it still holds counts. */
const indexes = new WeakMap<readonly Zone[], Indexes>();

interface Indexes {
  first: ZoneIndex;
  idle: ZoneIndex[];
}

/** The zones in a kernel, and in an R-tree for the points that are looked up one by one. */
export class ZoneIndex {
  readonly kernel: ZoneKernel;
  private tree?: Flatbush;

  /** For looking points up, which leaves its counts alone. */
  static of(zones: readonly Zone[]): ZoneIndex {
    return ZoneIndex.allOf(zones).first;
  }

  /** One in which nothing else is counting. */
  static acquire(zones: readonly Zone[]): ZoneIndex {
    return ZoneIndex.allOf(zones).idle.pop() ?? new ZoneIndex(zones);
  }

  private static allOf(zones: readonly Zone[]): Indexes {
    let all = indexes.get(zones);
    if (!all) {
      const first = new ZoneIndex(zones);
      indexes.set(zones, (all = { first, idle: [first] }));
    }
    return all;
  }

  private constructor(private readonly zones: readonly Zone[]) {
    this.kernel = new ZoneKernel(zones);
  }

  release(): void {
    ZoneIndex.allOf(this.zones).idle.push(this);
  }

  /** For each point the first zone that holds it, or -1. Good until the index is used again. */
  firstZones(points: Points, length: number): Int32Array {
    const { zones, crowded } = this.kernel.firstZones(points, ALL_ROWS.subarray(0, length));
    for (const row of crowded) {
      const found = this.zonesAt(points.lon[row], points.lat[row]);
      zones[row] = found.length > 0 ? found.reduce((a, b) => Math.min(a, b)) : -1;
    }
    return zones;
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
