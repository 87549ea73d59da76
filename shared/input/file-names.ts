const DATA_NAME = /^[^.]*$|\.(?:csv|tsv|tab|psv|txt|dat|gz|zip|parquet|geoparquet|pq|\d+)$/i;
const PROSE_NAME = /^(?:read_?me|licen[cs]e|notice|changelog|copying|citations?|rights|codebook)\b/i;
const PLAIN_TEXT_NAME = /^[^.]*$|\.(?:txt|\d+)$/i;
const HOUSEKEEPING_NAME =
  /^(?:|\..*|_SUCCESS|_(?:common_)?metadata|_(?:started|committed)_.*|.*_\$folder\$|Thumbs\.db|desktop\.ini|hotspot\.json)$/s;
const HIDDEN_FOLDER = /(?:^|\/)(?:\.[^/.][^/]*|__MACOSX|_temporary|_delta_log|_spark_metadata)\//;

export function nameOf(key: string): string {
  return key.slice(key.lastIndexOf('/') + 1);
}

/** Folder markers, and what tools leave beside data. `path` is relative to the folder that holds the data. */
export function isHousekeeping(path: string): boolean {
  return HOUSEKEEPING_NAME.test(nameOf(path)) || HIDDEN_FOLDER.test(path);
}

/** Only its content tells `citations.txt` or `licence-checks.csv` from prose, and the second is less likely to be. */
export function kindOfName(path: string): 'data' | 'likelyData' | 'likelyProse' | 'other' {
  const name = nameOf(path);
  if (!DATA_NAME.test(name)) return 'other';
  if (!PROSE_NAME.test(name)) return 'data';
  if (!PLAIN_TEXT_NAME.test(name)) return 'likelyData';
  // It may quote a table's first rows.
  return /^read/i.test(name) ? 'other' : 'likelyProse';
}
