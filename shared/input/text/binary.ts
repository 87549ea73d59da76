/* eslint-disable no-control-regex -- magic bytes and control characters are what is looked for */

import { containerOf } from '../magic.js';

const SAVE_AS_CSV = 'Save it as CSV, and pass that.';
const UNPACK = 'Unpack it, or pack it with gzip or zip.';

export const SPREADSHEET_PROBLEM = `it is a spreadsheet in its own format. ${SAVE_AS_CSV}`;

const KNOWN: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, SPREADSHEET_PROBLEM],
  [/^BZh\d1AY&SY/, `it is packed with bzip2. ${UNPACK}`],
  [/^\xfd7zXZ/, `it is packed with xz. ${UNPACK}`],
  [/^\(\xb5\/\xfd/, `it is packed with zstd. ${UNPACK}`],
  [/^7z\xbc\xaf/, `it is packed with 7-Zip. ${UNPACK}`],
  [/^.{257}ustar(?: {2})?\0/s, 'it is a tar archive. Unpack it, and pass the folder.'],
  [/^SQLite format 3\0/, `it is a GeoPackage or another SQLite database. ${SAVE_AS_CSV}`],
  [
    /^(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*"/,
    `it is JSON or GeoJSON, which is read only for zones. ${SAVE_AS_CSV}`,
  ],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html)/i,
    'it is XML or a web page, not a table. Check the download.',
  ],
];

/** Why the bytes are not delimited text, if they are not. */
export function whyNotText(head: Buffer): string | undefined {
  const container = containerOf(head);
  if (container === 'shapefile') return `it is binary: a shapefile. ${SAVE_AS_CSV}`;
  if (container) return 'it is an archive or a Parquet file inside an archive. Unpack it, and pass that.';
  const start = head.toString('latin1', 0, 4096);
  const known = KNOWN.find(([pattern]) => pattern.test(start));
  if (known) return known[1];
  const controls = start.match(/[\x00-\x08\x0e-\x19\x1b-\x1f]/g)?.length ?? 0;
  return controls > start.length / 50
    ? 'it is binary, not text. Pass a CSV file (plain, gzip or zip) or a Parquet file.'
    : undefined;
}
