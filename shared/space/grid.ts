import type { Position, Box } from './geometry.js';
import type { Locations } from './locations.js';

export interface SquareSpec {
  kind: 'square';
  /** In degrees. */
  width: number;
  height: number;
  /** Where a cell given in metres is square. */
  latitude?: number;
  box?: Box;
}

export interface HexagonSpec {
  kind: 'h3';
  resolution: number;
  box?: Box;
}

export type GridSpec = SquareSpec | HexagonSpec;

/** How results name a location: by its indices, or by its H3 index. */
export type LocationName =
  { x: number; y: number; h3?: undefined } | { x?: undefined; y?: undefined; h3: string };

/** A tiling of the Earth, in which two 32-bit integers identify a location. */
export interface Grid {
  readonly spec: GridSpec;
  /** Writes the x and y of a position, and says whether they lie in the grid's box. */
  locate(lon: number, lat: number, location: Int32Array): boolean;
  cover(box: Box): Locations;
  /** The length of `cover`, or an estimate, without the work. */
  coverSize(box: Box): number;
  /** The places in `locations` of one of them and of its neighbours, ascending. */
  neighbours(locations: Locations, index: number, radius: number): number[];
  neighbourhoodSize(radius: number): number;
  /** Whether some of the locations would be neighbours if the grid wrapped at ±180°. */
  isCutAtAntimeridian(locations: Locations, radius: number): boolean;
  centre(x: number, y: number): Position;
  /** Anticlockwise, and not closed. Longitudes stay near the centre's, even past ±180°. */
  outline(x: number, y: number): Position[];
  name(x: number, y: number): LocationName;
  /** A value for `--cell` that multiplies a cell's area by `factor` or more; below 1, by about that. */
  resized(factor: number): string;
}
