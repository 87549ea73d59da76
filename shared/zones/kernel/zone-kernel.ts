import { zoning } from '#kernel';
import type { EventBatch } from '../../input/batch.js';
import { MAX_BATCH_ROWS } from '../../kernel-constants.js';
import { instantiate } from '../../webassembly.js';
import type { Raster } from '../raster.js';
import type { Zone } from '../zone.js';

/** The functions of assembly/index.ts. */
interface Functions {
  setList(list: number, tail: number, zone: number, isBoundary: boolean, inTail: number): number;
  add(rows: number, zones: number): number;
}

export type Points = Pick<EventBatch, 'lon' | 'lat'>;

const DOUBLES_PER_LIST = 2;
const DOUBLES_PER_ZONE = 5;

/** One instance of the zones' WebAssembly, which holds a raster and its counts. */
export class ZoneKernel {
  /** After `add`, this starts with a row and a zone for each test that it left. */
  readonly tests: Int32Array;
  private readonly call: Functions;
  private readonly points: Points;
  private readonly rows: Int32Array;
  private readonly lists: Float64Array;
  private readonly zones: Float64Array;

  constructor(
    zones: readonly Zone[],
    private readonly raster: Raster,
  ) {
    const { tail, zone, isBoundary, pixels, frame } = raster;
    const [listDoubles, zoneDoubles] = [DOUBLES_PER_LIST * tail.length, DOUBLES_PER_ZONE * zones.length];
    const { call, buffer, constant, doubles, integers } = instantiate<Functions>(
      zoning,
      () => 8 * (listDoubles + zoneDoubles),
    );
    const rows = MAX_BATCH_ROWS;
    this.call = call;
    this.points = { lon: doubles('LON', rows), lat: doubles('LAT', rows) };
    this.rows = integers('ROWS', rows);
    this.tests = new Int32Array(buffer, constant('TESTS'));
    this.lists = doubles('LISTS', listDoubles);
    this.zones = new Float64Array(buffer, constant('LISTS') + 8 * listDoubles, zoneDoubles);

    doubles('FRAME', frame.length).set(frame);
    integers('PIXELS', pixels.length).set(pixels);
    const boundaries = new Int32Array(tail.length);
    for (let list = 1; list < tail.length; list++)
      boundaries[list] = call.setList(list, tail[list], zone[list], isBoundary[list], boundaries[tail[list]]);
    zones.forEach(({ rectangle, bounds }, index) =>
      this.zones.set(rectangle === undefined ? [NaN] : bounds, DOUBLES_PER_ZONE * index),
    );
  }

  /** Returns the number of tests left. `rows` ascend. */
  add({ lon, lat }: Points, rows: Int32Array): number {
    const length = rows[rows.length - 1] + 1;
    this.points.lon.set(lon.subarray(0, length));
    this.points.lat.set(lat.subarray(0, length));
    this.rows.set(rows);
    return this.call.add(rows.length, this.zones.byteOffset);
  }

  /** Adds its counts to `counts`, and starts afresh. */
  drainInto(counts: Float64Array): void {
    const { lists, zones } = this;
    const { tail, zone, isBoundary } = this.raster;
    for (let list = tail.length - 1; list > 0; list--) {
      const points = lists[DOUBLES_PER_LIST * list];
      lists[DOUBLES_PER_LIST * list] = 0;
      lists[DOUBLES_PER_LIST * tail[list]] += points;
      if (!isBoundary[list]) counts[zone[list]] += points;
    }
    for (let index = 0, at = DOUBLES_PER_ZONE - 1; index < counts.length; index++, at += DOUBLES_PER_ZONE) {
      counts[index] += zones[at];
      zones[at] = 0;
    }
  }
}
