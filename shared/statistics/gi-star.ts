import type { Cube } from './cube.js';

/** Below this |z|, p is above 0.1 and no correction can make a cell significant. */
export const NOTABLE_Z = 1.64;

/**
 * Which steps are analysed, and which of them are a step's neighbours. This and `Series` are classes because a
 * second object literal of the same shape makes V8 compile the loops again.
 */
export class TimeWindow {
  constructor(
    readonly first: number,
    readonly length: number,
    readonly before: number,
    readonly after: number,
    readonly wraps: boolean,
  ) {}
}

/** One location through time. The arrays are reused for the next. */
export class Series {
  /** 0 for a cell outside the area. */
  readonly isInArea = new Uint8Array(this.length).fill(1);
  readonly rows = new Float64Array(this.length);
  readonly value = new Float64Array(this.length);
  /** Over the step's own neighbours in space, less a constant. */
  readonly stepSum = new Float64Array(this.length);
  /** Over the whole neighbourhood, and its number of cells, W. */
  readonly sum = new Float64Array(this.length);
  readonly size = new Float64Array(this.length);
  /** NaN where Gi* is undefined. */
  readonly z = new Float64Array(this.length);
  /** Over its cells in the area: how many are notable, how many undefined, and the sum of W. */
  notableCells = 0;
  undefinedCells = 0;
  // A field that starts as an integer and becomes a double also makes V8 compile the loops again.
  totalSize = NaN;

  constructor(readonly length: number) {}
}

/** Getis-Ord Gi* with binary weights, a location at a time, so that no array spans the whole cube. */
export class GiStar {
  readonly n: number;
  readonly mean: number;
  readonly deviation: number;
  /** Taken off every value, so that a large offset common to all costs no precision. */
  private readonly pivot: number;
  private readonly shiftedMean: number;
  private readonly series: Series;
  private readonly stepSize: Float64Array;
  /** Much of a box has no events near it, and all such locations with as many neighbours have one series. */
  private lastEmptySize = 0;

  constructor(
    readonly cube: Cube,
    readonly window: TimeWindow,
    private readonly skipsEmpty: boolean,
  ) {
    const { values, nonEmpty } = this.listedValues();
    const n = (this.n = cube.isListedOnly ? values.length : cube.locations.length * window.length);
    const pivot = (this.pivot =
      nonEmpty === n ? values.reduce((least, value) => Math.min(least, value), Infinity) : 0);
    let [sum, squares] = [0, 0];
    for (let cell = 0; cell < values.length; cell++) sum += values[cell] - pivot;
    const mean = (this.shiftedMean = sum / n);
    for (let cell = 0; cell < values.length; cell++) squares += (values[cell] - pivot - mean) ** 2;
    this.mean = pivot + mean;
    this.deviation = Math.sqrt((squares + (n - values.length) * mean ** 2) / n);
    this.series = new Series(window.length);
    this.stepSize = new Float64Array(window.length);
  }

  score(location: number): Series {
    const neighbours = this.cube.neighbours.of(location);
    const emptySize = this.hasCells(neighbours) ? 0 : neighbours.length;
    if (emptySize === 0 || emptySize !== this.lastEmptySize) {
      this.readOwnCells(location);
      this.sumInSpace(neighbours);
      this.sumInTime();
    }
    this.lastEmptySize = emptySize;
    return this.series;
  }

  private hasCells(locations: Int32Array): boolean {
    const { starts } = this.cube;
    for (let at = 0; at < locations.length; at++)
      if (starts[locations[at]] < starts[locations[at] + 1]) return true;
    return false;
  }

  private listedValues(): { values: Float64Array; nonEmpty: number } {
    const { step, rows, value } = this.cube;
    const { first, length } = this.window;
    const values = new Float64Array(value.length);
    let [listed, nonEmpty] = [0, 0];
    for (let cell = 0; cell < value.length; cell++) {
      if (step[cell] < first || step[cell] >= first + length) continue;
      values[listed++] = value[cell];
      if (rows[cell] > 0) nonEmpty++;
    }
    return { values: values.subarray(0, listed), nonEmpty };
  }

  private readOwnCells(location: number): void {
    const { cube, series, window } = this;
    series.rows.fill(0);
    series.value.fill(0);
    if (cube.isListedOnly) series.isInArea.fill(0);
    for (let cell = cube.starts[location]; cell < cube.starts[location + 1]; cell++) {
      const t = cube.step[cell] - window.first;
      if (t < 0 || t >= window.length) continue;
      series.isInArea[t] = 1;
      series.rows[t] = cube.rows[cell];
      series.value[t] = cube.value[cell];
    }
  }

  private sumInSpace(neighbours: Int32Array): void {
    const { starts, step, rows, value, isListedOnly } = this.cube;
    const { stepSize, pivot, skipsEmpty } = this;
    const { stepSum } = this.series;
    const { first, length } = this.window;
    const countsListed = isListedOnly || skipsEmpty;
    stepSum.fill(0);
    stepSize.fill(countsListed ? 0 : neighbours.length);
    for (let index = 0; index < neighbours.length; index++) {
      const end = starts[neighbours[index] + 1];
      for (let cell = starts[neighbours[index]]; cell < end; cell++) {
        const t = step[cell] - first;
        if (t < 0 || t >= length) continue;
        stepSum[t] += value[cell] - pivot;
        if (countsListed && (!skipsEmpty || rows[cell] > 0)) stepSize[t]++;
      }
    }
  }

  private sumInTime(): void {
    const { n, stepSize, shiftedMean, deviation, pivot } = this;
    const { isInArea, stepSum, sum, size, z } = this.series;
    const { length, before, after } = this.window;
    // A window as long as the cycle holds each slot once.
    const isWhole = this.window.wraps && before + after + 1 >= length;
    const wraps = this.window.wraps && !isWhole;
    let lastSize = -1;
    let spread = 0;
    let notableCells = 0;
    let undefinedCells = 0;
    let totalSize = 0;
    for (let t = 0; t < length; t++) {
      const from = wraps ? t - before : isWhole || t < before ? 0 : t - before;
      const to = wraps ? t + after : isWhole || t + after >= length ? length - 1 : t + after;
      let total = 0;
      let cells = 0;
      for (let other = from; other <= to; other++) {
        const slot = other < 0 ? other + length : other >= length ? other - length : other;
        total += stepSum[slot];
        cells += stepSize[slot];
      }
      if (cells !== lastSize) spread = deviation * Math.sqrt((cells * (n - cells)) / (n - 1));
      lastSize = cells;
      sum[t] = total + pivot * cells;
      size[t] = cells;
      const score = spread > 0 && isInArea[t] === 1 ? (total - shiftedMean * cells) / spread : NaN;
      z[t] = score;
      notableCells += score >= NOTABLE_Z || score <= -NOTABLE_Z ? 1 : 0;
      undefinedCells += spread > 0 ? 0 : isInArea[t];
      totalSize += cells * isInArea[t];
    }
    this.series.notableCells = notableCells;
    this.series.undefinedCells = undefinedCells;
    this.series.totalSize = totalSize;
  }
}
