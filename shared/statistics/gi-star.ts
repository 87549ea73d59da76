import type { Cube } from './cube.js';
import { momentsOf } from './moments.js';
import type { Moments } from './moments.js';
import { Neighbourhoods } from './neighbourhoods.js';
import type { TimeWindow } from './neighbourhoods.js';

/** Below this |z|, p is above 0.1 and no correction can make a cell significant. */
export const NOTABLE_Z = 1.64;

/**
 * Gi* with binary weights, for a neighbourhood of `size` cells whose values above the pivot add up to `sum`. NaN where
 * it is undefined. Ord and Getis (1995), "Local spatial autocorrelation statistics", Geographical Analysis 27(4).
 */
function giStar(sum: number, size: number, { n, meanAbovePivot: mean, deviation }: Moments): number {
  const spread = deviation * Math.sqrt((size * (n - size)) / (n - 1));
  return spread > 0 ? (sum - mean * size) / spread : NaN;
}

/** One location through time. The arrays are reused for the next that is scored. */
export interface Series extends Pick<Neighbourhoods, 'isInArea' | 'rows' | 'value' | 'stepSum' | 'size'> {
  /** The values of the whole neighbourhood. */
  readonly sum: Float64Array;
  /** NaN where Gi* is undefined. */
  readonly z: Float64Array;
  notableCells: number;
  undefinedCells: number;
  /** Of the neighbourhoods of its cells in the area. */
  totalSize: number;
}

/** The scores of a cube within a window of its steps. */
export class GiStar {
  readonly n: number;
  readonly mean: number;
  readonly deviation: number;
  readonly undefinedCells: number = 0;
  /** The mean of W. */
  readonly meanSize: number;
  /** Those with a notable cell, in order. No later pass for significant cells need look at any other. */
  readonly notableLocations: number[] = [];
  private readonly moments: Moments;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly series: Series;
  /** The neighbours of the location that was last scored, if none of them has a cell; else 0. */
  private emptyNeighbours = 0;

  constructor(
    readonly cube: Cube,
    readonly window: TimeWindow,
    skipsEmpty: boolean,
  ) {
    const moments = (this.moments = momentsOf(cube, window));
    this.n = moments.n;
    this.mean = moments.pivot + moments.meanAbovePivot;
    this.deviation = moments.deviation;
    this.neighbourhoods = new Neighbourhoods(cube, window, moments.pivot, skipsEmpty);
    const { isInArea, rows, value, stepSum, size } = this.neighbourhoods;
    const [sum, z] = [new Float64Array(window.length), new Float64Array(window.length)];
    this.series = {
      isInArea,
      rows,
      value,
      stepSum,
      size,
      sum,
      z,
      notableCells: 0,
      undefinedCells: 0,
      totalSize: 0,
    };

    let totalSize = 0;
    for (let location = 0; location < cube.locations.length; location++) {
      const series = this.score(location);
      if (series.notableCells > 0) this.notableLocations.push(location);
      this.undefinedCells += series.undefinedCells;
      totalSize += series.totalSize;
    }
    this.meanSize = totalSize / this.n;
  }

  score(location: number): Series {
    const { graph, starts } = this.cube;
    const neighbours = graph.neighbours(location);
    // Much of a box has no events near it, and all such locations with as many neighbours have one series.
    const emptyNeighbours = neighbours.every((other) => starts[other] === starts[other + 1])
      ? neighbours.length
      : 0;
    if (emptyNeighbours === 0 || emptyNeighbours !== this.emptyNeighbours) {
      this.neighbourhoods.visit(location, neighbours);
      this.fillSeries();
    }
    this.emptyNeighbours = emptyNeighbours;
    return this.series;
  }

  private fillSeries(): void {
    const { moments, series } = this;
    const { isInArea, sum, size } = this.neighbourhoods;
    series.notableCells = series.undefinedCells = series.totalSize = 0;
    for (let t = 0; t < sum.length; t++) {
      const z = (series.z[t] = isInArea[t] ? giStar(sum[t], size[t], moments) : NaN);
      series.sum[t] = sum[t] + moments.pivot * size[t];
      if (!isInArea[t]) continue;
      if (Math.abs(z) >= NOTABLE_Z) series.notableCells++;
      if (Number.isNaN(z)) series.undefinedCells++;
      series.totalSize += size[t];
    }
  }
}
