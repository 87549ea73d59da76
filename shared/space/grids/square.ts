import type { Position } from '../geometry.js';

/** In degrees. */
interface Size {
  width: number;
  height: number;
}

export function squareCentre({ width, height }: Size, x: number, y: number): Position {
  return [(x + 0.5) * width, (y + 0.5) * height];
}

/** Anticlockwise, and cut off at the poles. */
export function squareOutline({ width, height }: Size, x: number, y: number): Position[] {
  const [south, north] = [Math.max(-90, y * height), Math.min(90, (y + 1) * height)];
  const [west, east] = [x * width, (x + 1) * width];
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}
