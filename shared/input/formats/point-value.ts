/** A point that a format stores as numbers. Its x is NaN where it is empty. */
export interface Point {
  x: number;
  y: number;
}

export function isPointValue(value: unknown): value is Point {
  const { x, y } = (value ?? {}) as Partial<Point>;
  return typeof x === 'number' && typeof y === 'number';
}

export function textOfPoint({ x, y }: Point): string {
  return Number.isNaN(x) ? '' : `POINT (${x} ${y})`;
}
