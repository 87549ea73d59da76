import pMap from 'p-map';
import { InputError } from '../base/errors.js';
import { listed } from '../base/text.js';
import type { Options } from '../options/options.js';
import { PARALLEL_READS } from '../storage/read.js';
import type { Storage, StoredObject } from '../storage/storage.js';

const DATA_NAME = /^[^.]*$|\.(?:csv|tsv|tab|psv|txt|dat|gz|zip|parquet|geoparquet|pq|\d+)$/i;
const PROSE_NAME = /^(?:read_?me|licen[cs]e|notice|changelog|copying|citations?|rights|codebook)\b/i;
const HOUSEKEEPING_NAME =
  /^(?:|\..*|_SUCCESS|_(?:common_)?metadata|_(?:started|committed)_.*|.*_\$folder\$|Thumbs\.db|desktop\.ini|hotspot\.json)$/s;
const HIDDEN_FOLDER = /(?:^|\/)(?:\.[^/.][^/]*|__MACOSX|_temporary|_delta_log|_spark_metadata)\//;

function nameOf(key: string): string {
  return key.slice(key.lastIndexOf('/') + 1);
}

/** Folder markers, and what tools leave beside data. `path` is relative to the folder that holds the data. */
export function isHousekeeping(path: string): boolean {
  return HOUSEKEEPING_NAME.test(nameOf(path)) || HIDDEN_FOLDER.test(path);
}

/** Sorts what a folder or an archive holds into data and the names of the rest. `pathOf` is relative to it. */
export function pickData<T>(
  items: readonly T[],
  pathOf: (item: T) => string,
): { data: T[]; others: string[] } {
  const visible = items.filter((item) => !isHousekeeping(pathOf(item)));
  const isData = (item: T): boolean =>
    DATA_NAME.test(nameOf(pathOf(item))) && !PROSE_NAME.test(nameOf(pathOf(item)));
  return { data: visible.filter(isData), others: visible.filter((item) => !isData(item)).map(pathOf) };
}

export function passedOver(container: string, others: string[]): string[] {
  return others.length > 0
    ? [`Not read from ${container}, as they do not look like data: ${listed(others, 5)}.`]
    : [];
}

/** Pins the files that `names` stand for: each is a file, or a folder whose data files all count. */
export async function resolveInputs(
  storage: Storage,
  names: readonly string[],
  options: Options,
): Promise<{ inputs: StoredObject[]; warnings: string[] }> {
  const inputs = new Map<string, StoredObject>();
  const warnings: string[] = [];
  const zones = options.zones === undefined ? undefined : await storage.stat(options.zones);
  const isZones = (object: StoredObject): boolean =>
    nameOf(object.key) === nameOf(zones?.key ?? '') &&
    (object.key === zones?.key || object.version === zones?.version);
  const files = await pMap(names, (name) => (name.endsWith('/') ? undefined : storage.stat(name)), {
    concurrency: PARALLEL_READS,
  });
  for (const [index, name] of names.entries()) {
    const file = files[index];
    for (const object of file ? [file] : await dataIn(storage, name, warnings)) {
      if (!file && isZones(object)) continue;
      if (inputs.has(object.key))
        warnings.push(`${object.key} is named more than once, and is counted once.`);
      inputs.set(object.key, object);
    }
  }
  if (inputs.size === 0)
    throw new InputError('There is no input. Name a data file, or a folder that holds some.');
  return { inputs: [...inputs.values()], warnings };
}

async function dataIn(storage: Storage, name: string, warnings: string[]): Promise<StoredObject[]> {
  const folder = name.endsWith('/') ? name : `${name}/`;
  const objects = name === '' ? [] : await storage.list(folder);
  if (objects.length === 0)
    throw new InputError(`${name} does not exist, or is an empty folder. Check the name.`);
  const { data, others } = pickData(withoutResults(objects), (object) => object.key.slice(folder.length));
  if (data.length === 0) {
    throw new InputError(
      `${name} holds no CSV, gzip, zip or Parquet file. Name the files to read one by one.`,
    );
  }
  warnings.push(...passedOver(name, others));
  return data;
}

/** An earlier run's cells.csv has positions and times, and would be counted as events. */
function withoutResults(objects: StoredObject[]): StoredObject[] {
  const keys = new Set(objects.map((object) => object.key));
  const RESULT =
    /^(?:(?:cells|hotcell|hotzone|hotspots|zones|emerging|giscup)\.(?:csv|geojson)|report\.html|summary\.json)$/;
  return objects.filter(({ key }) => {
    const folder = key.slice(0, key.lastIndexOf('/') + 1);
    return !(
      RESULT.test(nameOf(key)) &&
      keys.has(`${folder}summary.json`) &&
      keys.has(`${folder}report.html`)
    );
  });
}
