import { gzipFormat } from './archive/gzip-format.js';
import type { Format } from './format.js';
import { containerOf } from './magic.js';
import { textFormat } from './text/text-format.js';

/** Libraries load only for the formats in use. */
const FORMATS: Record<string, () => Promise<Format>> = {
  parquet: async () => (await import('./parquet/parquet-format.js')).parquetFormat,
  gzip: () => Promise.resolve(gzipFormat),
  zip: async () => (await import('./archive/zip-format.js')).zipFormat,
  text: () => Promise.resolve(textFormat),
};

export function formatNameOf(head: Buffer): string {
  const container = containerOf(head);
  return container && container in FORMATS ? container : 'text';
}

export function loadFormat(name: string): Promise<Format> {
  return FORMATS[name]();
}
