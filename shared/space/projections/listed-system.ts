/** West, south, east and north. West is the greater where it crosses the antimeridian. */
export type AreaOfUse = readonly [number, number, number, number];

/** An entry in Esri's list of coordinate systems, which has EPSG's and Esri's own. */
export interface ListedSystem {
  /** Today's code, then any that it replaced. */
  codes: number[];
  wkt: string;
  areas: AreaOfUse[];
}
