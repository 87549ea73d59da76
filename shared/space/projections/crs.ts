import type { Position } from '../geometry.js';
import type { AreaOfUse } from './listed-system.js';

/** All that it takes to turn a file's numbers into WGS 84 degrees. Plain JSON, since every task carries it. */
export interface Crs {
  /** Such as EPSG:27700. */
  name: string;
  /** Absent where the numbers are those degrees already. */
  conversion?: Conversion;
}

export interface Conversion {
  /** Turns x and y into metres or degrees, to the east and the north. */
  scale: [number, number];
  parameters: ProjParameters;
}

/** As proj4 has them once parsed. */
export type ProjParameters = Record<string, string | number | boolean | number[] | undefined>;

/** Gives NaN for numbers that are nowhere on Earth. */
export type ToDegrees = (x: number, y: number) => Position;

/** A coordinate system as plan knows it. */
export interface CoordinateSystem {
  crs: Crs;
  toDegrees: ToDegrees;
  /** Whether its numbers are longitudes and latitudes, as opposed to lengths. */
  isAngular: boolean;
  /** Empty where they are not known. */
  areas: AreaOfUse[];
  /** The name of its datum, if the shift from that to WGS 84 is not known. */
  unshiftedDatum?: string;
}

export const WGS_84: CoordinateSystem = {
  crs: { name: 'EPSG:4326' },
  toDegrees: (x, y) => [x, y],
  isAngular: true,
  areas: [],
};

/** The number in EPSG:27700, and in its spellings as a URN, a URL or a PROJ string. */
export function codeIn(text: string): number | undefined {
  if (/^(?:\S*[:/])?CRS:?84h?$|^WGS ?84$/i.test(text)) return 4326;
  const match = /^(?:(?:\S*[:/=])?(?:EPSG|ESRI|SRID)(?:[:/][\d.]*[:/]|[:= ] ?|\.xml#)?)?(\d+)$/i.exec(text);
  return match ? Number(match[1]) : undefined;
}
