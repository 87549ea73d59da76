import { seeded } from '../test/support/random.js';
import { writeLines } from './write-lines.js';

/** Synthetic zones over the synthetic trips, about as large and as intricate as New York's taxi zones. */

const [WEST, SOUTH, WIDTH, HEIGHT] = [-74.05, 40.57, 0.32, 0.32];
const POINTS_PER_SIDE = 93;
const DISC_POINTS = 32;
const DISC_RADIUS = 0.007;

export function writeRectangles(path: string, count: number): void {
  const random = seeded(2);
  const size = (2 * WIDTH) / Math.sqrt(count);
  writeLines(path, '', Array(count), () => {
    const [west, south] = [WEST + random() * WIDTH, SOUTH + random() * HEIGHT];
    return `${[west, south, west + size * (0.3 + random()), south + size * (0.3 + random())].map((edge) => edge.toFixed(6)).join()}\n`;
  });
}

/** A square lattice, bent so that neighbours still share their winding borders. */
export function writePolygons(path: string, count: number, pointsPerSide = POINTS_PER_SIDE): void {
  const side = Math.ceil(Math.sqrt(count));
  const bent = (u: number, v: number): number[] => [
    WEST + (WIDTH * (u + 0.2 * Math.sin(2.1 * v) + 0.02 * Math.sin(31 * v))) / side,
    SOUTH + (HEIGHT * (v + 0.2 * Math.sin(1.7 * u) + 0.02 * Math.sin(29 * u))) / side,
  ];
  writeRings(path, count, (zone) => {
    const [u, v] = [zone % side, Math.floor(zone / side)];
    return Array.from({ length: 4 * pointsPerSide + 1 }, (_, point) => {
      const along = (point % pointsPerSide) / pointsPerSide;
      const edge = Math.floor(point / pointsPerSide) % 4;
      return bent(u + [along, 1, 1 - along, 0][edge], v + [0, along, 1, 1 - along][edge]);
    });
  });
}

/** Like the catchments of stops. Of 1,000 each overlaps about six others, and ten times as many have a hundred times the pairs. */
export function writeDiscs(path: string, count: number): void {
  const random = seeded(3);
  writeRings(path, count, () => {
    const [x, y] = [WEST + random() * WIDTH, SOUTH + random() * HEIGHT];
    return Array.from({ length: DISC_POINTS + 1 }, (_, point) => {
      const angle = (2 * Math.PI * (point % DISC_POINTS)) / DISC_POINTS;
      return [x + DISC_RADIUS * Math.cos(angle), y + DISC_RADIUS * Math.sin(angle)];
    });
  });
}

function writeRings(path: string, count: number, ringOf: (zone: number) => number[][]): void {
  writeLines(path, '{"type":"FeatureCollection","features":[\n', Array(count), (_, zone) => {
    const feature = {
      type: 'Feature',
      properties: { name: `Zone ${zone + 1}`, zone_id: zone + 1 },
      geometry: { type: 'Polygon', coordinates: [ringOf(zone)] },
    };
    return JSON.stringify(feature) + (zone + 1 < count ? ',\n' : '\n]}\n');
  });
}
