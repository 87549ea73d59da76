import type { Polygon, Box } from '../geometry.js';
import { ringArea } from '../sphere.js';

export type Properties = Record<string, unknown>;

export interface Zone {
  name: string;
  /** As its file has them, in what JSON can hold. */
  properties?: Properties;
  bounds: Box;
  polygons: Polygon[];
  /** For a zone that is exactly its bounds: its numbers as written, and how often the file lists it. */
  rectangle?: { text: string; listed: number };
}

export function areaOf({ polygons }: Zone): number {
  const areas = polygons.flatMap((rings) =>
    rings.map((ring, index) => (index === 0 ? 1 : -1) * ringArea(ring)),
  );
  return areas.reduce((sum, area) => sum + area, 0);
}

export function isInDegrees([west, south, east, north]: Box): boolean {
  // Published boundaries overshoot the limits by a rounding error.
  return Math.max(-west, east) < 180.001 && Math.max(-south, north) < 90.001;
}
