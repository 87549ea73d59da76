import { MAX_RASTER_SIDE } from '../kernel-constants.js';
import type { Box } from '../options/values.js';
import type { Shape } from './shape.js';
import { unionOf } from './zone.js';
import type { Zone } from './zone.js';

/** Bounds the time and memory of painting, however much the zones overlap. */
const MOST_PAINTED_PIXELS = 2_000_000;
/** Keeps a pixel far wider than a rounding error. */
const LEAST_EXTENT = 1e-3;
/** In pixels: an edge also marks a pixel that it misses by less than this. */
const MARGIN = 1e-3;

/**
 * For each pixel, the zones that cover it and those whose boundary touches it. Pixels with the same zones share one
 * list, and lists share their tails: a list is a number, and 0 is the empty one.
 */
export class Raster {
  /** For each list: its tail, its first zone, and whether that zone's boundary touches the pixel. */
  readonly tail = [0];
  readonly zone = [-1];
  readonly isBoundary = [false];
  /** Each pixel's list, row after row. */
  readonly pixels: Int32Array;
  private readonly side: number;
  private readonly west: number;
  private readonly south: number;
  private readonly columnsPerDegree: number;
  private readonly rowsPerDegree: number;
  /** For each list: the last two lists that were made from it, for a covered and a touched pixel. */
  private readonly extended = [0, 0];

  constructor(zones: readonly Zone[], shapes: readonly Shape[]) {
    const boxes = zones.filter(({ polygons }) => polygons.length > 0).map(({ bounds }) => bounds);
    const [west, south, east, north] = unionOf(boxes);
    const [width, height] = [Math.max(east - west, LEAST_EXTENT), Math.max(north - south, LEAST_EXTENT)];
    const shareOf = (box: Box): number => ((box[2] - box[0]) / width) * ((box[3] - box[1]) / height);
    const layers = boxes.reduce((sum, box) => sum + shareOf(box), 0);
    this.side = Math.max(4, Math.min(MAX_RASTER_SIDE, Math.floor(Math.sqrt(MOST_PAINTED_PIXELS / layers))));
    this.pixels = new Int32Array(this.side ** 2);
    // The zones stop half a pixel short of the raster's edges.
    this.columnsPerDegree = (this.side - 1) / width;
    this.rowsPerDegree = (this.side - 1) / height;
    this.west = west - 0.5 / this.columnsPerDegree;
    this.south = south - 0.5 / this.rowsPerDegree;
    const touchedBy = new Int32Array(this.side ** 2);
    zones.forEach((zone, index) => {
      for (const ring of zone.polygons.flat()) this.trace(ring, touchedBy, index + 1);
      if (zone.polygons.length > 0) this.paint(index, zone.bounds, shapes[index], touchedBy);
    });
  }

  get frame(): number[] {
    return [this.west, this.south, this.columnsPerDegree, this.rowsPerDegree, this.side];
  }

  private columnOf(lon: number): number {
    return (lon - this.west) * this.columnsPerDegree;
  }

  private rowOf(lat: number): number {
    return (lat - this.south) * this.rowsPerDegree;
  }

  /** Marks the pixels around each piece of each edge, a piece being no longer than a pixel. */
  private trace(ring: Float64Array, touchedBy: Int32Array, mark: number): void {
    for (let at = 2; at < ring.length; at += 2) {
      const x = this.columnOf(ring[at - 2]);
      const y = this.rowOf(ring[at - 1]);
      const run = this.columnOf(ring[at]) - x;
      const rise = this.rowOf(ring[at + 1]) - y;
      const pieces = Math.floor(Math.max(Math.abs(run), Math.abs(rise))) + 1;
      const halfWidth = Math.abs(run) / pieces / 2 + MARGIN;
      const halfHeight = Math.abs(rise) / pieces / 2 + MARGIN;
      for (let piece = 0.5; piece < pieces; piece++) {
        const column = x + (run * piece) / pieces;
        const row = y + (rise * piece) / pieces;
        for (let line = (row - halfHeight) | 0; line <= row + halfHeight; line++) {
          for (let pixel = (column - halfWidth) | 0; pixel <= column + halfWidth; pixel++)
            touchedBy[line * this.side + pixel] = mark;
        }
      }
    }
  }

  /** Between two touched pixels of a row, all are inside or all are outside, so one test settles them. */
  private paint(zone: number, [west, south, east, north]: Box, shape: Shape, touchedBy: Int32Array): void {
    const { pixels, side } = this;
    const [first, last] = [this.columnOf(west) | 0, this.columnOf(east) | 0];
    for (let row = this.rowOf(south) | 0; row <= this.rowOf(north); row++) {
      const lat = this.south + (row + 0.5) / this.rowsPerDegree;
      let isInside: boolean | undefined;
      for (let column = first, pixel = row * side + first; column <= last; column++, pixel++) {
        const isTouched = touchedBy[pixel] === zone + 1;
        if (isTouched) isInside = undefined;
        else isInside ??= shape.contains(this.west + (column + 0.5) / this.columnsPerDegree, lat);
        if (isTouched || isInside) pixels[pixel] = this.extend(pixels[pixel], zone, isTouched);
      }
    }
  }

  private extend(list: number, zone: number, isBoundary: boolean): number {
    const slot = 2 * list + Number(isBoundary);
    if (this.zone[this.extended[slot]] !== zone) {
      this.extended[slot] = this.tail.length;
      this.tail.push(list);
      this.zone.push(zone);
      this.isBoundary.push(isBoundary);
      this.extended.push(0, 0);
    }
    return this.extended[slot];
  }
}
