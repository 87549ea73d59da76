import type { Grid } from '../space/grid.js';
import type { Locations } from '../space/locations.js';

const MOST_REMEMBERED = 32_000_000;

/** Each location's neighbours in space, itself among them. Every pass asks again, so they are kept if they fit. */
export class Neighbours {
  /** The number of entries that `list` needs. */
  readonly room: number;
  /** From one location's list to the next; 0 where all share one place. */
  private readonly stride: number;
  private readonly sizes: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly locations: Locations,
    private readonly radius: number,
  ) {
    const most = Math.min(locations.length, grid.neighbourhoodSize(radius));
    this.stride = locations.length * most <= MOST_REMEMBERED ? most : 0;
    this.room = Math.max(most, locations.length * this.stride);
    this.sizes = new Int32Array(locations.length);
  }

  /** Sees that a location's neighbours are in `lists`, always the same array, and returns where they start. */
  list(location: number, lists: Int32Array): number {
    const start = location * this.stride;
    if (this.stride === 0 || this.sizes[location] === 0) {
      const found = this.grid.neighbours(this.locations, location, this.radius);
      lists.set(found, start);
      this.sizes[location] = found.length;
    }
    return start;
  }

  /** With itself. Known once it has been listed. */
  sizeOf(location: number): number {
    return this.sizes[location];
  }
}
