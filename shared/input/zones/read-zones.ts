import { decodeFile } from '../../base/encoding.js';
import { InputError } from '../../base/errors.js';
import { MAX_ZONE_FILE_BYTES } from '../../base/limits.js';
import type { Options } from '../../options/options.js';
import type { Zone } from '../../space/zones/zone.js';
import { readRange } from '../../storage/read.js';
import type { Storage } from '../../storage/storage.js';
import { containerOf } from '../magic.js';
import { readGeoJsonZones } from './geojson-zones.js';
import { readRectangleZones } from './rectangle-zones.js';

/** A line of rectangles may start with a brace too, around an identifier. */
const JSON_START = /^\s*\{(?![\w-]+\})/;

export async function readZones(
  storage: Storage,
  key: string,
  { zoneName: nameField }: Options,
  warnings: string[],
): Promise<Zone[]> {
  const object = await storage.stat(key);
  if (!object) throw new InputError(`The zones file ${key} does not exist. Check the name.`);
  if (object.size > MAX_ZONE_FILE_BYTES) {
    throw new InputError(
      `${key} is over ${MAX_ZONE_FILE_BYTES / 1024 ** 2} MB, the limit for zones. Simplify or split it.`,
    );
  }
  const bytes = await readRange(storage, object);
  if (containerOf(bytes)) {
    throw new InputError(
      `${key} is an archive, a spreadsheet or a shapefile. Save the zones as CSV or GeoJSON.`,
    );
  }
  const zones = JSON_START.test(decodeFile(bytes.subarray(0, 1024)))
    ? readGeoJsonZones(key, bytes, nameField, warnings)
    : readRectangleZones(key, Buffer.from(decodeFile(bytes)), nameField);
  if (!zones.some(({ polygons }) => polygons.length > 0)) throw new InputError(`${key} holds no zones.`);
  return zones;
}
