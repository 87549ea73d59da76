import { deserialize, serialize } from 'node:v8';
import type { Zone } from '../space/zones/zone.js';
import { readWorkFile } from '../storage/read.js';
import type { Run } from './run.js';
import { writeByContent } from './work-files.js';

let last: { key: string; zones: Zone[] } | undefined;

/** Keeps the zones as plan read them, so that every step counts in the same ones whatever happens to their file. */
export function pinZones(run: Run, zones: Zone[]): Promise<string> {
  return writeByContent(run, 'zones', serialize(zones));
}

/** Keeps them for the next chunk. */
export async function loadZones({ storage }: Run, key: string): Promise<Zone[]> {
  if (last?.key !== key) last = { key, zones: deserialize(await readWorkFile(storage, key)) as Zone[] };
  return last.zones;
}
