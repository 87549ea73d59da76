import type { Options } from '../options/options.js';
import { readRange } from '../storage/read.js';
import type { Storage, StoredObject } from '../storage/storage.js';
import { gzipFormat } from './archive/gzip-format.js';
import { withSystems } from './crs/column-systems.js';
import type { Format, Inspection } from './format.js';
import { containerOf } from './magic.js';
import { SAMPLE_BYTES } from './text/inspect-text.js';
import { textFormat } from './text/text-format.js';

/** Libraries load only for the formats in use. */
const FORMATS: Record<string, () => Promise<Format>> = {
  parquet: async () => (await import('./parquet/parquet-format.js')).parquetFormat,
  gzip: () => Promise.resolve(gzipFormat),
  zip: async () => (await import('./archive/zip-format.js')).zipFormat,
  text: () => Promise.resolve(textFormat),
};

function formatNameOf(head: Buffer): string {
  const container = containerOf(head);
  return container && container in FORMATS ? container : 'text';
}

export function loadFormat(name: string): Promise<Format> {
  return FORMATS[name]();
}

/** Finds a file's format, and its tables. */
export async function inspectFile(
  storage: Storage,
  object: StoredObject,
  options: Options,
): Promise<{ format: string; unit: Format['unit']; tables: Inspection[] }> {
  const head = await readRange(storage, object, 0, SAMPLE_BYTES);
  const name = formatNameOf(head);
  const format = await loadFormat(name);
  const tables = await format.inspect(storage, object, head, options);
  for (const table of tables) table.sample = await withSystems(storage, table.name, table.sample, options);
  return { format: name, unit: format.unit, tables };
}
