const SIGN_BIT = 1 << 31;

/** Two 32-bit integers, x and y, identify a location in any space. These are distinct keys, in order of x and then y. */
export class Keys {
  readonly length: number;

  constructor(
    readonly x: Int32Array,
    readonly y: Int32Array,
  ) {
    this.length = x.length;
  }

  /** `visit` names `most` keys or fewer, in any order and with repeats. */
  static collect(most: number, visit: (add: (x: number, y: number) => void) => void): Keys {
    // As the halves of 64-bit integers they sort natively, with no comparison function.
    const halves = new Int32Array(2 * most);
    let filled = 0;
    visit((x, y) => {
      halves[filled++] = y ^ SIGN_BIT;
      halves[filled++] = x;
    });
    new BigInt64Array(halves.buffer, 0, filled / 2).sort();
    const [x, y] = [new Int32Array(filled / 2), new Int32Array(filled / 2)];
    let length = 0;
    for (let at = 0; at < filled; at += 2) {
      if (at > 0 && halves[at] === halves[at - 2] && halves[at + 1] === halves[at - 1]) continue;
      y[length] = halves[at] ^ SIGN_BIT;
      x[length++] = halves[at + 1];
    }
    return new Keys(x.slice(0, length), y.slice(0, length));
  }

  /** The place of the first key that is not before (x, y). */
  firstFrom(x: number, y: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.x[middle] < x || (this.x[middle] === x && this.y[middle] < y)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  indexOf(x: number, y: number): number {
    const index = this.firstFrom(x, y);
    return index < this.length && this.x[index] === x && this.y[index] === y ? index : -1;
  }
}
