import { zoning } from '#kernel';
import { orient2d } from 'robust-predicates';
import { instantiate } from '../../../base/webassembly.js';
import { unionOf } from '../../geometry.js';
import type { Points, Box } from '../../geometry.js';
import type { Zone } from '../zone.js';
import { POINT_BYTES, RING_PLACE } from './layout.js';

const DOUBLE_BYTES = Float64Array.BYTES_PER_ELEMENT;
const POINT_DOUBLES = POINT_BYTES / DOUBLE_BYTES;

/** The functions of assembly/index.ts. */
interface Functions {
  reserve(zones: number, points: number): number;
  addZone(index: number, start: number, end: number, isRectangle: boolean, ...bounds: Box): void;
  holds(index: number, lon: number, lat: number): number;
  frameRaster(...boxAndAreas: [...Box, number]): void;
  paintZone(index: number): void;
  add(rows: number): number;
  findFirstZones(rows: number): number;
  settleLists(): void;
  takeCount(index: number): number;
}

/** One instance of the zones' WebAssembly, which holds their outlines, a raster and its counts. */
export class ZoneKernel {
  private readonly kernel = instantiate<Functions>(zoning, { imports: { outline: { orient2d } } });
  private isPainted = false;

  constructor(private readonly zones: readonly Zone[]) {
    const { call } = this.kernel;
    let doubles = 0;
    for (const { polygons } of zones)
      for (const ring of polygons.flat()) doubles += POINT_DOUBLES + ring.length;
    const start = call.reserve(zones.length, doubles / POINT_DOUBLES);
    const points = new Float64Array(this.kernel.buffer, start, doubles);
    let at = 0;
    const ends = zones.map(({ polygons }) => {
      for (const rings of polygons) {
        rings.forEach((ring, place) => {
          points[at] = NaN;
          points[at + RING_PLACE / DOUBLE_BYTES] = place;
          points.set(ring, at + POINT_DOUBLES);
          at += POINT_DOUBLES + ring.length;
        });
      }
      return start + DOUBLE_BYTES * at;
    });
    zones.forEach(({ rectangle, bounds }, index) =>
      call.addZone(index, ends[index - 1] ?? start, ends[index], rectangle !== undefined, ...bounds),
    );
  }

  holds(zone: number, lon: number, lat: number): boolean {
    return this.kernel.call.holds(zone, lon, lat) === 1;
  }

  /** Counts `rows`, which ascend, and returns those that lie among too many boundaries to be counted here. */
  add(points: Points, rows: Int32Array): Int32Array {
    this.load(points, rows);
    return this.kernel.integers('LEFT', this.kernel.call.add(rows.length));
  }

  /** For each of `rows` the first zone that holds it, or -1, but for those whose places it lists as `crowded`. */
  firstZones(points: Points, rows: Int32Array): { zones: Int32Array; crowded: Int32Array } {
    const { call, integers } = this.kernel;
    this.load(points, rows);
    return {
      crowded: integers('LEFT', call.findFirstZones(rows.length)),
      zones: integers('ROWS', rows.length),
    };
  }

  /** Adds its counts to `counts`, and starts afresh. */
  drainInto(counts: Float64Array): void {
    if (!this.isPainted) return;
    const { call } = this.kernel;
    call.settleLists();
    for (let index = 0; index < counts.length; index++) counts[index] += call.takeCount(index);
  }

  private load({ lon, lat }: Points, rows: Int32Array): void {
    if (!this.isPainted) this.paint();
    const { doubles, integers } = this.kernel;
    const length = rows[rows.length - 1] + 1;
    doubles('LON', length).set(lon.subarray(0, length));
    doubles('LAT', length).set(lat.subarray(0, length));
    integers('ROWS', rows.length).set(rows);
  }

  private paint(): void {
    const { call } = this.kernel;
    const boxes = this.zones.filter(({ polygons }) => polygons.length > 0).map(({ bounds }) => bounds);
    const areas = boxes.reduce((sum, [west, south, east, north]) => sum + (east - west) * (north - south), 0);
    call.frameRaster(...unionOf(boxes), areas);
    // A call for each, since V8 optimizes only between calls.
    for (let index = 0; index < this.zones.length; index++) call.paintZone(index);
    this.isPainted = true;
  }
}
