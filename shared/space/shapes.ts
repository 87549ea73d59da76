import type { Position } from './geometry.js';
import { squareCentre, squareOutline } from './grids/square.js';
import { nameOf } from './label.js';

/** Locations on their way to a page, which imports this file too. Only this folder looks inside. */
export type PackedShapes = Lattice | Outlines;

/** Their outlines follow from their indices. */
interface Lattice {
  kind: 'lattice';
  width: number;
  height: number;
  x: Int32Array;
  y: Int32Array;
}

interface Outlines {
  kind: 'outlines';
  names: string[];
  /** lon, lat, lon, lat, … */
  centres: Float64Array;
  /** The number of each one's corners, and then all of them as lon and lat from its centre. */
  corners: Uint8Array;
  offsets: Float32Array;
}

export interface Shapes {
  /** For each location, its rings as lon, lat, lon, lat, … */
  outlines: number[][][];
  /** Whether each is exactly its bounds. */
  areBoxes: boolean;
  /** About how many degrees lie between two centres. */
  spacing: number;
  centre(location: number): Position;
  /** As the CSV files name it. */
  name(location: number): string;
}

export function unpackShapes(packed: PackedShapes): Shapes {
  return packed.kind === 'lattice' ? unpackLattice(packed) : unpackOutlines(packed);
}

function unpackLattice(lattice: Lattice): Shapes {
  const { x, y } = lattice;
  return {
    outlines: Array.from(x, (_, at) => [squareOutline(lattice, x[at], y[at]).flat()]),
    areBoxes: true,
    spacing: lattice.height,
    centre: (at) => squareCentre(lattice, x[at], y[at]),
    name: (at) => nameOf({ x: x[at], y: y[at] }),
  };
}

function unpackOutlines({ names, centres, corners, offsets }: Outlines): Shapes {
  let end = 0;
  return {
    outlines: Array.from(corners, (count, at) => {
      const own = offsets.subarray(end, (end += 2 * count));
      return [Array.from(own, (offset, index) => centres[2 * at + (index % 2)] + offset)];
    }),
    areBoxes: false,
    spacing: Math.hypot(offsets[0], offsets[1]),
    centre: (at) => [centres[2 * at], centres[2 * at + 1]],
    name: (at) => names[at],
  };
}
