import { decodeFile, decodeText } from '../../../base/encoding.js';
import { InputError, messageOf } from '../../../base/errors.js';
import { mapped } from '../../../base/iterables.js';
import { isRecord, parseExactly, parseJson } from '../../../base/json.js';
import { MAX_UNCUT_FILE_BYTES } from '../../../base/limits.js';
import { counted } from '../../../base/text.js';
import { checkWholeSize, type ByteStream } from '../byte-stream.js';
import { featureOf, layerOf } from '../features/geojson-layers.js';
import { tableOf, type RecordLayer } from '../features/layer-format.js';
import { DamagedData, type Format, type Selection } from '../format.js';
import { readRows, SAMPLE_RECORDS } from '../rows/read-rows.js';
import { fieldsOf, fieldsOfFeature, rowMaker, rowOfNoObject } from '../rows/records.js';
import type { Row } from '../rows/row-batch.js';
import { encodingOf, piecesOfText } from '../text/text-file.js';
import { ListCutter, type Part } from './list-cutter.js';

const GEO_TYPE = /^(?:Feature|Topology$|Geometry|(?:Multi)?(?:Point|LineString|Polygon)$)/;
const MOST_WRAPPINGS = 4;

interface JsonReading {
  encoding?: string;
  /** The number of the list that has the rows. Absent where the document is one feature or geometry. */
  list?: number;
  areFeatures: boolean;
}

interface JsonLayer extends RecordLayer {
  /** The keys that lead to its list. */
  path?: string[];
  areFeatures: boolean;
}

/** One document, of which each list of objects is a table. */
export const jsonFormat: Format<JsonReading> = {
  async inspect(file, spec) {
    const encoding = encodingOf(file.head, spec);
    const { abridged, numberAt } = await skim(file, encoding);
    return layersOf(file.name, abridged).map(({ path, areFeatures, ...layer }) => ({
      ...tableOf(file, layer),
      reading: { encoding, list: path && numberAt(path), areFeatures },
    }));
  },
  read: (file, selection, _chunk, consume) => readRows(rowsOf(file, selection), selection, consume),
};

async function* partsOf(file: ByteStream, encoding?: string): AsyncGenerator<Part> {
  checkWholeSize(file.name, file.size ?? 0, MAX_UNCUT_FILE_BYTES);
  const cutter = new ListCutter();
  let [bytes, uncut] = [0, 0];
  for await (const piece of piecesOfText(file, encoding)) {
    checkWholeSize(file.name, (bytes += piece.length), MAX_UNCUT_FILE_BYTES);
    const parts = cutter.cut(piece);
    checkWholeSize(`An object of ${file.name}`, (uncut = parts.length > 0 ? 0 : uncut + piece.length));
    yield* parts;
  }
  yield cutter.rest();
}

/** The document with no more of each list than a sample needs. It goes to the end, where a system may be declared. */
async function skim(
  file: ByteStream,
  encoding?: string,
): Promise<{ abridged: unknown; numberAt: (path: string[]) => number }> {
  const kept: Buffer[] = [];
  /** The same with each list's number as its only item. */
  const numbered: Buffer[] = [];
  let keptBytes = 0;
  let isAbridged = false;
  for await (const { bytes, list, itemsBefore } of partsOf(file, encoding)) {
    if (list !== undefined && itemsBefore > SAMPLE_RECORDS) {
      isAbridged = true;
      continue;
    }
    checkWholeSize(`The start of each list in ${file.name}`, (keptBytes += bytes.length));
    kept.push(bytes);
    if (list === undefined) numbered.push(bytes);
    else if (itemsBefore === 0) numbered.push(Buffer.from(String(list)));
  }
  const abridged = (isAbridged ? parseAbridged : parseJson)(Buffer.concat(kept), file.name);
  const numbers: unknown = JSON.parse(decodeFile(Buffer.concat(numbered)));
  const numberAt = (path: string[]): number =>
    Number(path.reduce((outer, key) => (outer as Record<string, unknown>)[key], numbers));
  return { abridged, numberAt };
}

function parseAbridged(bytes: Buffer, name: string): unknown {
  try {
    return parseExactly(decodeFile(bytes));
  } catch (error) {
    throw new InputError(
      `${name} is not valid JSON: ${withoutPosition(error)}. Check that it is not cut short.`,
    );
  }
}

/** A position in a part of a document is not that in its file. */
function withoutPosition(error: unknown): string {
  return messageOf(error)
    .replace(/(?: in JSON)? at position \d+.*/, '')
    .replace(/\s+/g, ' ');
}

function layersOf(name: string, json: unknown): JsonLayer[] {
  // ArcGIS servers end an answer after some thousand features, and say so only here.
  const hasNextPage =
    isRecord(json) &&
    [json, json.properties].some((part) => isRecord(part) && part.exceededTransferLimit === true);
  if (isRecord(json) && typeof json.type === 'string' && GEO_TYPE.test(json.type)) {
    const { declaration, features } = layerOf(name, json);
    const path = json.type === 'FeatureCollection' && Array.isArray(json.features) ? ['features'] : undefined;
    const mayGainFields = features.length > SAMPLE_RECORDS;
    const records = mapped(features, fieldsOfFeature);
    return [{ path, areFeatures: true, declaration, hasNextPage, mayGainFields, records }];
  }
  const lists = listsIn(json, []);
  if (lists.length === 0) {
    throw new InputError(
      `${name} is JSON, but neither GeoJSON nor a list of objects. Write an object for each event, in a list or one on each line.`,
    );
  }
  return lists.map(({ path, list }) => ({
    path,
    areFeatures: false,
    title: lists.length > 1 ? path.join('.') : undefined,
    isAside: path.length > 0,
    hasNextPage,
    mayGainFields: list.length > SAMPLE_RECORDS,
    records: mapped(list, fieldsOf),
  }));
}

/** An API wraps its list of objects in an object, beside a count and the like. */
function listsIn(value: unknown, path: string[]): { path: string[]; list: Record<string, unknown>[] }[] {
  if (Array.isArray(value)) return value.length > 0 && value.every(isRecord) ? [{ path, list: value }] : [];
  if (!isRecord(value) || path.length === MOST_WRAPPINGS) return [];
  return Object.entries(value).flatMap(([key, inner]) => listsIn(inner, [...path, key]));
}

async function* rowsOf(file: ByteStream, selection: Selection<JsonReading>): AsyncGenerator<Iterable<Row>> {
  const { encoding, list, areFeatures } = selection.reading;
  const rowOf = rowMaker(selection);
  if (list === undefined) {
    const [{ records }] = layersOf(file.name, (await skim(file, encoding)).abridged);
    yield Array.from(records, rowOf);
    return;
  }
  for await (const part of partsOf(file, encoding)) {
    if (part.list !== list) continue;
    yield itemsOf(part).map((item, at) =>
      isRecord(item)
        ? rowOf(areFeatures ? fieldsOfFeature(featureOf(item)) : fieldsOf(item), part.itemsBefore + at)
        : rowOfNoObject(JSON.stringify(item), part.itemsBefore + at),
    );
  }
}

function itemsOf({ bytes, itemsBefore }: Part): unknown[] {
  try {
    return parseExactly(`[${decodeText(bytes.subarray(itemsBefore > 0 ? 1 : 0))}]`) as unknown[];
  } catch (error) {
    throw new DamagedData(
      `it is not valid JSON, soon after its first ${counted(itemsBefore, 'object')}: ${withoutPosition(error)}.`,
    );
  }
}
