/** A weight's sum is `high` × 10¹⁵ + `low` millionths, and both parts stay exact integers. */
const LIMB = 1e15;
const LIMB_IN_UNITS = 1e9;
const MILLIONTHS = 1e6;

/** A table's contents, in no particular order. `keys` holds x, y and step for each cell. */
export interface Cells {
  keys: Int32Array;
  rows: Float64Array;
  high?: Float64Array;
  low?: Float64Array;
}

function hash(x: number, y: number, step: number): number {
  return Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x7feb352d) + Math.imul(step, 0x2c1b3c6d);
}

/** The least power of two above `cells`. */
function capacityFor(cells: number): number {
  return 2 ** (32 - Math.clz32(cells));
}

function grown<T extends Int32Array | Float64Array>(array: T, larger: T): T {
  larger.set(array);
  return larger;
}

/** Rows, and perhaps summed weights, by cell. A Map would take ten times the time and memory. */
export class CellTable {
  size = 0;
  private keys = new Int32Array(3 * 1024);
  private rows = new Float64Array(1024);
  private high: Float64Array;
  private low: Float64Array;
  /** Open addressing, at most a quarter full while it is small and half after: a cell's number plus one, or 0. */
  private slots = new Int32Array(4096);
  private shift = 32 - 12;
  /** False after `addDistinct`, until a cell has to be found. */
  private isIndexed = true;

  constructor(private readonly weighted = false) {
    this.high = new Float64Array(weighted ? 1024 : 0);
    this.low = new Float64Array(weighted ? 1024 : 0);
  }

  /** Returns the cell's number. */
  addRows(x: number, y: number, step: number, rows: number): number {
    if (!this.isIndexed) this.grow(capacityFor(this.size));
    const { slots, keys } = this;
    for (let slot = hash(x, y, step) >>> this.shift; ; slot = (slot + 1) & (slots.length - 1)) {
      const cell = slots[slot] - 1;
      if (cell < 0) return this.insert(slot, x, y, step, rows);
      if (keys[3 * cell] === x && keys[3 * cell + 1] === y && keys[3 * cell + 2] === step) {
        this.rows[cell] += rows;
        return cell;
      }
    }
  }

  /** Rounds the weight to millionths, halves away from zero. */
  addWeight(cell: number, weight: number): void {
    const whole = Math.trunc(weight);
    const high = Math.trunc(whole / LIMB_IN_UNITS);
    const fraction = Math.sign(weight) * Math.round(Math.abs(weight - whole) * MILLIONTHS);
    this.addLimbs(cell, high, (whole - high * LIMB_IN_UNITS) * MILLIONTHS + fraction);
  }

  addAll({ keys, rows, high, low }: Cells): void {
    if (rows.length >= this.rows.length) this.grow(capacityFor(rows.length));
    for (let other = 0; other < rows.length; other++) {
      const cell = this.addRows(keys[3 * other], keys[3 * other + 1], keys[3 * other + 2], rows[other]);
      if (high && low) this.addLimbs(cell, high[other], low[other]);
    }
  }

  /** For cells without weights, no two of them alike. Most chunks add just these, and so never need the index. */
  addDistinct(cells: Cells): void {
    if (this.size > 0) return this.addAll(cells);
    this.keys = cells.keys.slice();
    this.rows = cells.rows.slice();
    this.size = cells.rows.length;
    this.isIndexed = false;
  }

  cells(): Cells {
    const { size } = this;
    const weights = this.weighted && { high: this.high.subarray(0, size), low: this.low.subarray(0, size) };
    return { keys: this.keys.subarray(0, 3 * size), rows: this.rows.subarray(0, size), ...weights };
  }

  private addLimbs(cell: number, high: number, low: number): void {
    const sum = this.low[cell] + low;
    const carry = Math.trunc(sum / LIMB);
    this.high[cell] += high + carry;
    this.low[cell] = sum - carry * LIMB;
  }

  private insert(slot: number, x: number, y: number, step: number, rows: number): number {
    const cell = this.size++;
    this.keys[3 * cell] = x;
    this.keys[3 * cell + 1] = y;
    this.keys[3 * cell + 2] = step;
    this.rows[cell] = rows;
    this.slots[slot] = cell + 1;
    if (this.size === this.rows.length) this.grow(2 * this.size);
    return cell;
  }

  /** `capacity` is a power of two. */
  private grow(capacity: number): void {
    const keys = (this.keys = grown(this.keys, new Int32Array(3 * capacity)));
    this.rows = grown(this.rows, new Float64Array(capacity));
    if (this.weighted) {
      this.high = grown(this.high, new Float64Array(capacity));
      this.low = grown(this.low, new Float64Array(capacity));
    }
    const slots = (this.slots = new Int32Array((capacity > 2 ** 18 ? 2 : 4) * capacity));
    this.shift = Math.clz32(slots.length) + 1;
    this.isIndexed = true;
    for (let cell = 0; cell < this.size; cell++) {
      let slot = hash(keys[3 * cell], keys[3 * cell + 1], keys[3 * cell + 2]) >>> this.shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = cell + 1;
    }
  }
}

/**
 * Each cell's summed weight, times `scale`. Sums stay whole millionths while all are small enough for a
 * neighbourhood's sum to be exact too, which keeps ties tied. Neither depends on how a sum is split between its parts.
 */
export function summedWeights(
  high: Float64Array,
  low: Float64Array,
): { values: Float64Array; scale: number } {
  const millionths = low.map((part, cell) => high[cell] * LIMB + part);
  if (millionths.every((sum) => Math.abs(sum) < LIMB)) return { values: millionths, scale: MILLIONTHS };
  const exactly = (cell: number): bigint => BigInt(high[cell]) * BigInt(LIMB) + BigInt(low[cell]);
  return {
    values: low.map((part, cell) => (high[cell] === 0 ? part / MILLIONTHS : Number(`${exactly(cell)}e-6`))),
    scale: 1,
  };
}
