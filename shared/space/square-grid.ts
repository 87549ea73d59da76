import { roundNumberFrom } from '../base/text.js';
import { METRES_PER_DEGREE } from './geometry.js';
import type { Box, Position } from './geometry.js';
import type { Grid, LocationName, SquareSpec } from './grid.js';
import { Locations } from './locations.js';
import { squareCentre, squareOutline } from './square.js';

const EARTH: Box = [-180, -90, 180, 90];

/** Cells of a fixed size in degrees. */
export class SquareGrid implements Grid {
  /** The indices of the box's west, south, east and north cells. */
  readonly limits: Int32Array;

  constructor(readonly spec: SquareSpec) {
    this.limits = Int32Array.from(this.indicesOf(spec.box ?? EARTH));
  }

  locate(lon: number, lat: number, location: Int32Array): boolean {
    const { limits, spec } = this;
    const x = (location[0] = Math.floor(lon / spec.width));
    const y = (location[1] = Math.floor(lat / spec.height));
    return x >= limits[0] && y >= limits[1] && x <= limits[2] && y <= limits[3];
  }

  cover(box: Box): Locations {
    const [west, south, , north] = this.indicesOf(box);
    const height = north - south + 1;
    const [x, y] = [new Int32Array(this.coverSize(box)), new Int32Array(this.coverSize(box))];
    for (let index = 0; index < x.length; index++) {
      x[index] = west + Math.floor(index / height);
      y[index] = south + (index % height);
    }
    return new Locations(x, y);
  }

  coverSize(box: Box): number {
    const [west, south, east, north] = this.indicesOf(box);
    return (east - west + 1) * (north - south + 1);
  }

  neighbours(locations: Locations, index: number, radius: number): number[] {
    const { x, y, length } = locations;
    const found: number[] = [];
    for (let column = x[index] - radius; column <= x[index] + radius; column++) {
      let other = locations.firstFrom(column, y[index] - radius);
      for (; other < length && x[other] === column && y[other] <= y[index] + radius; other++)
        found.push(other);
    }
    return found;
  }

  neighbourhoodSize(radius: number): number {
    return (2 * radius + 1) ** 2;
  }

  isCutAtAntimeridian(locations: Locations, radius: number): boolean {
    const { x, y, length } = locations;
    const turn = Math.round(360 / this.spec.width);
    for (let index = 0; index < length && x[index] + turn - radius <= x[length - 1]; index++) {
      for (let column = x[index] + turn - radius; column <= x[length - 1]; column++) {
        const other = locations.firstFrom(column, y[index] - radius);
        if (other < length && other !== index && x[other] === column && y[other] <= y[index] + radius)
          return true;
      }
    }
    return false;
  }

  centre(x: number, y: number): Position {
    return squareCentre(this.spec, x, y);
  }

  outline(x: number, y: number): Position[] {
    return squareOutline(this.spec, x, y);
  }

  name(x: number, y: number): LocationName {
    return { x, y };
  }

  resized(factor: number): string {
    const degrees = this.spec.height * Math.sqrt(factor);
    if (this.spec.latitude === undefined) return String(Math.min(180, roundNumberFrom(degrees)));
    return `${roundNumberFrom(degrees * METRES_PER_DEGREE)}m`;
  }

  private indicesOf(box: Box): number[] {
    return box.map((degrees, side) => Math.floor(degrees / (side % 2 ? this.spec.height : this.spec.width)));
  }
}
