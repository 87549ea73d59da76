export type Box = [west: number, south: number, east: number, north: number];

export const ringOf = ([west, south, east, north]: Box) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/** Each zone is its properties, its box and then any holes. */
export const geoJsonOf = (zones: [properties: object, ...Box[]][]) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: zones.map(([properties, ...boxes]) => ({
      type: 'Feature',
      properties,
      geometry: boxes.length > 0 ? { type: 'Polygon', coordinates: boxes.map(ringOf) } : null,
    })),
  });

/** Zones of one degree in a row, from 1° east. */
export const rowOfZones = (properties: object[]) =>
  geoJsonOf(properties.map((own, at) => [own, [at + 1, 1, at + 2, 2]]));
