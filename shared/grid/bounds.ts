import type { Box } from '../options/values.js';

/** `ring` is x, y, x, y, … */
export function boundsOf(ring: ArrayLike<number>): Box {
  const bounds: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < ring.length; at++) {
    bounds[at & 1] = Math.min(bounds[at & 1], ring[at]);
    bounds[2 + (at & 1)] = Math.max(bounds[2 + (at & 1)], ring[at]);
  }
  return bounds;
}

export function unionOf(boxes: Iterable<Box>): Box {
  const union: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes)
    box.forEach((edge, side) => (union[side] = (side < 2 ? Math.min : Math.max)(union[side], edge)));
  return union;
}
