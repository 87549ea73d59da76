import type { Series } from '../../statistics/scores.js';
import { OUTSIDE_AREA } from './data.js';
import type { Frames } from './data.js';

/** What the values are: counts of rows fit in half the room. */
export interface Units {
  areCounts: boolean;
  scale: number;
  hasBaseline: boolean;
}

type Values = Int32Array | Float64Array;

/** Collects the frames of one location after another. */
export class FrameTable {
  private readonly step: Int32Array;
  private readonly total: Values;
  private readonly value: Values;
  private readonly sum: Values;
  private readonly expected?: Float32Array;
  private readonly z: Float32Array;
  private readonly bin: Int8Array;
  private length = 0;

  constructor(
    capacity: number,
    private readonly stepsPerFrame: number,
    private readonly units: Units,
  ) {
    const Values = units.areCounts ? Int32Array : Float64Array;
    this.step = new Int32Array(stepsPerFrame > 1 ? capacity : 0);
    this.total = new Values(this.step.length);
    this.value = new Values(capacity);
    this.sum = new Values(capacity);
    if (units.hasBaseline) this.expected = new Float32Array(capacity);
    this.z = new Float32Array(capacity);
    this.bin = new Int8Array(capacity);
  }

  add(series: Series, bins: Int8Array): void {
    if (this.stepsPerFrame === 1) return this.addEachStep(series, bins);
    for (let from = 0; from < bins.length; from += this.stepsPerFrame)
      this.addStrongest(series, bins, from, Math.min(bins.length, from + this.stepsPerFrame));
  }

  /** The first `length` frames. */
  columns(length = this.length): Frames {
    const { scale } = this.units;
    const inUnits = (values: Values): Values => {
      const kept = values.subarray(0, length);
      return scale === 1 ? kept : kept.map((value) => value / scale);
    };
    return {
      ...(this.stepsPerFrame > 1 && {
        step: this.step.subarray(0, length),
        total: inUnits(this.total),
      }),
      value: inUnits(this.value),
      sum: inUnits(this.sum),
      expected: this.expected?.subarray(0, length),
      z: this.z.subarray(0, length),
      bin: this.bin.subarray(0, length),
    };
  }

  private addEachStep({ value, sum, expected, z }: Series, bins: Int8Array): void {
    this.value.set(value, this.length);
    this.sum.set(sum, this.length);
    if (expected) this.expected?.set(expected, this.length);
    this.z.set(z, this.length);
    this.bin.set(bins, this.length);
    this.length += bins.length;
  }

  private addStrongest({ value, sum, expected, z }: Series, bins: Int8Array, from: number, to: number): void {
    let best = from;
    let bestLevel = -1;
    let total = 0;
    for (let t = from; t < to; t++) {
      if (bins[t] === OUTSIDE_AREA) continue;
      total += value[t];
      const level = Math.abs(bins[t]);
      if (level < bestLevel || (level === bestLevel && !isFurther(z[t], z[best]))) continue;
      best = t;
      bestLevel = level;
    }
    const at = this.length++;
    this.step[at] = best;
    this.total[at] = total;
    this.value[at] = value[best];
    this.sum[at] = sum[best];
    if (expected && this.expected) this.expected[at] = expected[best];
    this.z[at] = z[best];
    this.bin[at] = bins[best];
  }
}

/** Any score is further from 0 than an undefined one. */
function isFurther(z: number, other: number): boolean {
  return Math.abs(z) > Math.abs(other) || (Number.isNaN(other) && !Number.isNaN(z));
}
