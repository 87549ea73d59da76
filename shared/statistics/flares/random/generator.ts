/** xoshiro128** (Blackman and Vigna, 2021, "Scrambled linear pseudorandom number generators"). */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(1, 2, 3, 4).map((word) => mixed(mixed(seed) + Math.imul(word, 0x9e3779b9)));
  }

  /** Above 0 and below 1. */
  uniform(): number {
    const { state } = this;
    const bits = Math.imul(rotated(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotated(state[3], 11);
    return ((bits >>> 0) + 0.5) / 2 ** 32;
  }
}

function rotated(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}

/** MurmurHash3's last step, so that seeds which follow each other give unrelated states. */
function mixed(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
