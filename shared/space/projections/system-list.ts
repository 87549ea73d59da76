import { gunzipSync } from 'node:zlib';
import { base64 } from '#coordinate-systems';
import type { ListedSystem } from './listed-system.js';

const SYSTEMS = JSON.parse(gunzipSync(Buffer.from(base64, 'base64')).toString()) as ListedSystem[];

export function systemWithCode(code: number): ListedSystem | undefined {
  return SYSTEMS.find(({ codes }) => codes.includes(code));
}

/** `GCS_European_1950` and `European 1950` are one name. */
function comparable(name: string): string {
  return name.toLowerCase().replace(/^(?:gcs|d)_|[^a-z\d+]/g, '');
}

/** By the name at the start of its WKT. */
export function systemNamed(name: string): ListedSystem | undefined {
  const wanted = comparable(name);
  return SYSTEMS.find(({ wkt }) => comparable(wkt.split('"', 2)[1]) === wanted);
}

/** The systems of longitude and latitude on the datum of that name. */
export function systemsOnDatum(name: string): ListedSystem[] {
  const wanted = comparable(name);
  return SYSTEMS.filter(({ wkt }) => wkt.startsWith('GEOGCS') && comparable(wkt.split('"', 4)[3]) === wanted);
}
