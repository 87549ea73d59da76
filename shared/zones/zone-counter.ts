import { CROWDED } from '../kernel-constants.js';
import { ZoneKernel } from './kernel/zone-kernel.js';
import type { Points } from './kernel/zone-kernel.js';
import { Raster } from './raster.js';
import type { ZoneIndex } from './zone-index.js';

/** Kept for the next chunk. One whose chunk failed is not, as it still holds counts. */
const idle = new WeakMap<ZoneIndex, ZoneKernel>();

/** Counts the points of one chunk. Most need only their pixel; one near a boundary is tested exactly against that zone. */
export class ZoneCounter {
  private readonly kernel: ZoneKernel;
  private readonly counts: Float64Array;

  constructor(private readonly index: ZoneIndex) {
    this.kernel = idle.get(index) ?? new ZoneKernel(index.zones, new Raster(index.zones, index.shapes));
    idle.delete(index);
    this.counts = new Float64Array(index.zones.length);
  }

  /** `rows` ascend. */
  add(points: Points, rows: Int32Array): void {
    if (rows.length === 0) return;
    const { counts, index, kernel } = this;
    const { lon, lat } = points;
    const end = 2 * kernel.add(points, rows);
    for (let at = 0; at < end; at += 2) {
      const row = kernel.tests[at];
      const zone = kernel.tests[at + 1];
      if (zone === CROWDED) for (const found of index.zonesAt(lon[row], lat[row])) counts[found]++;
      else counts[zone] += +index.shapes[zone].contains(lon[row], lat[row]);
    }
  }

  /** To be called once, after the last batch. */
  close(): Float64Array {
    this.kernel.drainInto(this.counts);
    idle.set(this.index, this.kernel);
    return this.counts;
  }
}
