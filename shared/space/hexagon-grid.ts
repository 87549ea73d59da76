import * as h3 from 'h3-js';
import type { Box, Position } from './geometry.js';
import type { Grid, HexagonSpec, LocationName } from './grid.js';
import { Locations } from './locations.js';
import { ringArea } from './sphere.js';

const SIGN_BIT = 1 << 31;
/** H3 takes a longer edge to go the other way round the Earth. */
const SLICE_DEGREES = 90;

/** x is the upper half of the H3 index and y the lower, shifted so that locations sort as their indices do. */
function halvesOf(index: string): [x: number, y: number] {
  const [lower, upper] = h3.h3IndexToSplitLong(index);
  return [upper, lower ^ SIGN_BIT];
}

function indexOf(x: number, y: number): string {
  return h3.splitLongToH3Index((y ^ SIGN_BIT) >>> 0, x);
}

function ringOf([west, south, east, north]: Box): number[] {
  return [west, south, east, south, east, north, west, north];
}

/** H3 hexagons. A box holds those that overlap it. */
export class HexagonGrid implements Grid {
  private inBox?: Locations;

  constructor(readonly spec: HexagonSpec) {}

  locate(lon: number, lat: number, location: Int32Array): boolean {
    const { box, resolution } = this.spec;
    [location[0], location[1]] = halvesOf(h3.latLngToCell(lat, lon, resolution));
    return !box || (this.inBox ??= this.cover(box)).indexOf(location[0], location[1]) >= 0;
  }

  cover([west, south, east, north]: Box): Locations {
    const { resolution } = this.spec;
    // The corners stand for a box without width or height.
    const slices = [[h3.latLngToCell(south, west, resolution), h3.latLngToCell(north, east, resolution)]];
    for (let left = west; left <= east; left += SLICE_DEGREES) {
      const right = Math.min(east, left + SLICE_DEGREES);
      const corners = [
        [south, left],
        [south, right],
        [north, right],
        [north, left],
      ];
      slices.push(
        h3.polygonToCellsExperimental(corners, resolution, h3.POLYGON_TO_CELLS_FLAGS.containmentOverlapping),
      );
    }
    const cells = slices.flat();
    return Locations.collect(cells.length, (add) => cells.forEach((cell) => add(...halvesOf(cell))));
  }

  coverSize(box: Box): number {
    return Math.ceil(ringArea(ringOf(box)) / h3.getHexagonAreaAvg(this.spec.resolution, h3.UNITS.km2));
  }

  neighbours(locations: Locations, index: number, radius: number): number[] {
    return h3
      .gridDisk(indexOf(locations.x[index], locations.y[index]), radius)
      .map((cell) => locations.indexOf(...halvesOf(cell)))
      .filter((other) => other >= 0)
      .sort((a, b) => a - b);
  }

  neighbourhoodSize(radius: number): number {
    return 3 * radius * (radius + 1) + 1;
  }

  isCutAtAntimeridian(): boolean {
    return false;
  }

  centre(x: number, y: number): Position {
    const [lat, lon] = h3.cellToLatLng(indexOf(x, y));
    return [lon, lat];
  }

  outline(x: number, y: number): Position[] {
    const [centre] = this.centre(x, y);
    return h3
      .cellToBoundary(indexOf(x, y))
      .map(([lat, lon]) => [lon + 360 * Math.round((centre - lon) / 360), lat]);
  }

  name(x: number, y: number): LocationName {
    return { h3: indexOf(x, y) };
  }

  resized(factor: number): string {
    const levels = Math.log(factor) / Math.log(7);
    const resolution = this.spec.resolution - (factor > 1 ? Math.ceil(levels) : Math.floor(levels));
    return `h3:${Math.max(0, Math.min(15, resolution))}`;
  }
}
