import * as h3 from 'h3-js';
import { RADIANS } from '../../geometry.js';

/**
 * H3 projects the sphere from its centre on to the twenty faces of an icosahedron, where the hexagons are regular.
 * A direction is a sum of its face's three corners, and their shares in that sum place it on the face.
 */

type Vector = [number, number, number];

export const FACES = 20;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function centreOf(cell: string): Vector {
  const [lat, lon] = h3.cellToLatLng(cell).map((degrees) => degrees * RADIANS);
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
}

/** For each face three vectors, whose products with a direction are in proportion to the corners' shares. */
export function faceVectors(): Float64Array {
  const pentagons = h3.getPentagons(0);
  const vectors = Array.from({ length: FACES }, (_, face) => {
    const corners = pentagons.filter((cell) => h3.getIcosahedronFaces(cell).includes(face)).map(centreOf);
    const isAnticlockwise = dot(corners[0], cross(corners[1], corners[2])) > 0;
    const [a, b, c] = isAnticlockwise ? corners : corners.toReversed();
    return [cross(b, c), cross(c, a), cross(a, b)];
  });
  return Float64Array.from(vectors.flat(2));
}

/**
 * The way from a face's centre to its first corner, in hexagons along two axes that are 120° apart. Each resolution
 * has seven times the hexagons of the one before, and the odd ones are turned.
 */
export function stepsToCorner(resolution: number): [i: number, j: number] {
  const steps = 2 * 7 ** Math.floor(resolution / 2);
  return resolution % 2 === 0 ? [steps, 0] : [2 * steps, -steps];
}
