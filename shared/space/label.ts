/** How results name a location: by its indices, or else in columns of its own that come last. */
export interface Label {
  x: number | null;
  y: number | null;
  h3?: string;
  zone_id?: string | null;
  zone?: string;
}

/** A tile's, in one word. */
export function labelText({ x, y, h3 }: Label): string {
  return h3 ?? `${x},${y}`;
}
