/** How results name a location: by its indices, or else in columns of its own that come last. */
export interface Label {
  x: number | null;
  y: number | null;
  h3?: string;
}

/** In one word. */
export function nameOf({ x, y, h3 }: Label): string {
  return h3 ?? `${x},${y}`;
}
