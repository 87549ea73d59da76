import { isPosition, RADIANS } from '../../geometry.js';
import type { Points } from '../../geometry.js';
import { NOWHERE } from '../../nowhere.js';
import { FACES, faceVectors, stepsToCorner } from './faces.js';

/** Writes a position's x and y at `at`. They must depend on its hexagon alone. */
export type Locate = (lon: number, lat: number, keys: Int32Array, at: number) => void;

/** As a share of a face: about a centimetre, which is thousands of times the rounding here or in h3-js. */
const MARGIN = 1e-9;
/** Within a kilometre or so of a face's centre h3-js rounds more coarsely, since it takes an arc cosine. */
const CENTRE_MARGIN = 1e-4;
/** The memo is a patch of so many hexagons each way, which repeats over every face. It takes 4 MB. */
const SIDE = 512;
const SLOT_WORDS = 4;
/** Positions spread so thinly that this share of a batch is new would only be slowed, so the memo rests for some batches. */
const MOST_NEW = 0.9;
const RESTING_BATCHES = 15;

const SINES = Float64Array.from({ length: 361 }, (_, at) => Math.sin((at - 180) * RADIANS));
const COSINES = Float64Array.from({ length: 361 }, (_, at) => Math.cos((at - 180) * RADIANS));

/**
 * Finds a position's place in the lattice of hexagons, and asks `plain` only for a hexagon that it does not remember,
 * or where an edge is too near to be sure.
 */
export class HexagonMemo {
  private readonly faces = faceVectors();
  /** Each has a hexagon's i and face, its j, and its x and y. */
  private readonly slots = new Int32Array(SLOT_WORDS * SIDE * SIDE);
  private readonly corner: [number, number];
  private resting = 0;

  constructor(
    resolution: number,
    private readonly plain: Locate,
  ) {
    this.corner = stepsToCorner(resolution);
  }

  locate(points: Points, length: number, keys: Int32Array): void {
    if (this.resting > 0) {
      this.resting--;
      keys.fill(NOWHERE, 0, 2 * length);
    } else this.findPlaces(points, length, keys);
    const { slots } = this;
    const { lon, lat } = points;
    let added = 0;
    for (let row = 0, at = 0; row < length; row++, at += 2) {
      const iAndFace = keys[at];
      const j = keys[at + 1];
      if (iAndFace === NOWHERE) {
        if (isPosition(lon[row], lat[row])) this.plain(lon[row], lat[row], keys, at);
        continue;
      }
      const slot = slotOf(iAndFace >> 5, j, iAndFace & 31);
      if (slots[slot] !== iAndFace || slots[slot + 1] !== j) {
        this.plain(lon[row], lat[row], slots, slot + 2);
        slots[slot] = iAndFace;
        slots[slot + 1] = j;
        added++;
      }
      keys[at] = slots[slot + 2];
      keys[at + 1] = slots[slot + 3];
    }
    if (added > MOST_NEW * length) this.resting = RESTING_BATCHES;
  }

  /** Writes each row's 32 i + its face from 1, and its j; or NOWHERE if they are in doubt. */
  private findPlaces({ lon, lat }: Points, length: number, places: Int32Array): void {
    const { faces } = this;
    const [cornerI, cornerJ] = this.corner;
    const sure = 1 - 4 * MARGIN * cornerI;
    let face = 0;
    for (let row = 0; row < length; row++) {
      places[2 * row] = NOWHERE;
      if (!isPosition(lon[row], lat[row])) continue;
      const fromAxis = cosine(lat[row]);
      const x = fromAxis * cosine(lon[row]);
      const y = fromAxis * sine(lon[row]);
      const z = sine(lat[row]);
      // The last row's face is tried first.
      for (let tried = 0; tried < FACES; tried++, face = (face + 1) % FACES) {
        const at = 9 * face;
        const a = faces[at] * x + faces[at + 1] * y + faces[at + 2] * z;
        const b = faces[at + 3] * x + faces[at + 4] * y + faces[at + 5] * z;
        const c = faces[at + 6] * x + faces[at + 7] * y + faces[at + 8] * z;
        if (a < MARGIN || b < MARGIN || c < MARGIN) continue;

        // Towards the first corner and the second, and then along the hexagons' axes.
        const whole = 1 / (a + b + c);
        const first = (a - c) * whole;
        const second = (b - c) * whole;
        const i = first * cornerI - second * cornerJ;
        const j = first * cornerJ + second * (cornerI - cornerJ);
        // A hexagon is where each of these three lies within 1 of its value at the centre.
        const p = 2 * i - j;
        const q = 2 * j - i;
        const r = i + j;
        const floorP = Math.floor(p);
        const floorQ = Math.floor(q);
        const floorR = Math.floor(r);
        const centreI = Math.floor((floorP + floorR + 2) / 3) | 0;
        const centreJ = Math.floor((floorQ + floorR + 2) / 3) | 0;
        if (
          Math.abs(p - 2 * centreI + centreJ) < sure &&
          Math.abs(q - 2 * centreJ + centreI) < sure &&
          Math.abs(r - centreI - centreJ) < sure &&
          Math.abs(first) + Math.abs(second) > CENTRE_MARGIN
        ) {
          places[2 * row] = 32 * centreI + face + 1;
          places[2 * row + 1] = centreJ;
        }
        break;
      }
    }
  }
}

/** The faces' centres lie apart in the patch, five by four, so that a coarse grid of the whole Earth fits. */
function slotOf(i: number, j: number, face: number): number {
  return SLOT_WORDS * (SIDE * ((j + 128 * face) & (SIDE - 1)) + ((i + 102 * face) & (SIDE - 1)));
}

/** From the nearest whole degree, to within 10⁻¹². */
function sine(degrees: number): number {
  const whole = (degrees + 180.5) | 0;
  const rest = (degrees + 180 - whole) * RADIANS;
  const square = rest * rest;
  return (
    SINES[whole] * (1 - square * (0.5 - square * (1 / 24))) + COSINES[whole] * rest * (1 - square * (1 / 6))
  );
}

function cosine(degrees: number): number {
  return sine(90 - Math.abs(degrees));
}
