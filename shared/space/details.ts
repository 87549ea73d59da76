/** What the summary says of a space, where it applies. */
export interface SpaceDetails {
  /** In degrees; absent for hexagons. */
  cellWidth?: number;
  cellHeight?: number;
  /** The latitude at which a cell given in metres is square. */
  latitude?: number;
}
