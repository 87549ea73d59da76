import { base64 } from '#sqlite';
import initSqlJs from 'sql.js';
import type { Database, ParamsObject, SqlValue } from 'sql.js';
import { InputError, messageOf } from '../../../base/errors.js';
import { mapped } from '../../../base/iterables.js';
import { MAX_UNCUT_FILE_BYTES } from '../../../base/limits.js';
import { fieldsOfFeature } from '../rows/records.js';
import { damagedError } from './damage.js';
import { layerFormat } from './layer-format.js';
import type { Feature, FeatureFile, Layer } from './layer.js';
import { plainValue } from './properties.js';
import { geometryOfWkb } from './wkb.js';
import { viewOf } from '../view-of.js';

/** By the code in a geometry's flags: section 2.1.3 of the GeoPackage standard. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const HEADER_BYTES = 8;
const POINT_BYTES = 21;
const POINT = new DataView(new ArrayBuffer(POINT_BYTES));
const IS_EMPTY = 0x10;
/** In SQLite's header. */
const WRITE_VERSION_AT = 18;
const WRITES_AHEAD = 2;
const LAYERS =
  'SELECT * FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY table_name';

/** The library's types lack the option that keeps 64-bit integers whole. */
interface ExactStatement {
  step(): boolean;
  get(parameters: null, options: { useBigInt: true }): SqlValue[];
}

interface OpenLayer {
  title: string;
  declaration?: string;
  features: Iterable<Feature>;
}

export const geoPackageFormat = layerFormat(
  async function* (file, wanted) {
    for await (const { features, ...layer } of openLayers(file, wanted))
      yield { ...layer, records: mapped(features, fieldsOfFeature) };
  },
  { mostBytes: MAX_UNCUT_FILE_BYTES },
);

export async function readLayers(file: FeatureFile): Promise<Layer[]> {
  const layers: Layer[] = [];
  for await (const { title, declaration, features } of openLayers(file))
    layers.push({ name: `${file.name}/${title}`, declaration, features: [...features] });
  return layers.length === 1 ? [{ ...layers[0], name: file.name }] : layers;
}

/** A layer's features are read as they are asked for, and only while the database is open. */
async function* openLayers(file: FeatureFile, wanted?: string[]): AsyncGenerator<OpenLayer> {
  const { name, bytes } = file;
  if (bytes[WRITE_VERSION_AT] === WRITES_AHEAD && (await file.beside('gpkg-wal'))?.length) {
    throw new InputError(
      `${name} has changes that are still in the -wal file beside it. Close it in the editor, or open and close it, and run again.`,
    );
  }
  const sqlite = await initSqlJs({ wasmBinary: Uint8Array.from(Buffer.from(base64, 'base64')).buffer });
  const database = new sqlite.Database(bytes);
  const query = <T>(read: () => Iterable<T>): Iterable<T> => reportingDamageIn(name, read);
  try {
    const [found] = query(() =>
      recordsOf(database, "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns'"),
    );
    if (!found) throw new InputError(`${name} is an SQLite database, but no GeoPackage of features.`);
    for (const table of query(() => recordsOf(database, LAYERS))) {
      const title = String(table.table_name);
      const features = query(() => featuresOf(database, title, String(table.column_name), wanted));
      yield { title, declaration: declarationOf(table), features };
    }
  } finally {
    database.close();
  }
}

function* reportingDamageIn<T>(name: string, read: () => Iterable<T>): Generator<T> {
  try {
    yield* read();
  } catch (error) {
    throw damagedError(name, 'GeoPackage', messageOf(error));
  }
}

function* recordsOf(database: Database, sql: string): Generator<ParamsObject> {
  const statement = database.prepare(sql);
  while (statement.step()) yield statement.getAsObject();
}

function* featuresOf(
  database: Database,
  table: string,
  geometryName: string,
  wanted?: string[],
): Generator<Feature> {
  const inQuotes = (name: string): string => `"${name.replaceAll('"', '""')}"`;
  const columns = database.prepare(`SELECT * FROM ${inQuotes(table)}`).getColumnNames();
  const geometry = columns.find((name) => name.toLowerCase() === geometryName.toLowerCase());
  if (geometry === undefined) throw new Error(`a layer lacks its column ${geometryName}`);
  const others = columns.filter((name) => name !== geometry && (wanted?.includes(name) ?? true));
  const statement: ExactStatement = database.prepare(
    `SELECT ${[...others, geometry].map(inQuotes).join()} FROM ${inQuotes(table)} NOT INDEXED`,
  );
  while (statement.step()) {
    const values = statement.get(null, { useBigInt: true });
    const properties: Feature['properties'] = {};
    others.forEach((name, at) => (properties[name] = plainValue(values[at])));
    yield { geometry: geometryOf(values[others.length]), properties };
  }
}

function declarationOf(system: ParamsObject): string | undefined {
  if (Number(system.srs_id) <= 0 || /^undefined/i.test(String(system.srs_name))) return undefined;
  const code = `${String(system.organization ?? 'SRID')}:${String(system.organization_coordsys_id ?? system.srs_id)}`;
  const wkt = [system.definition, system.definition_12_063].map(String).find((text) => text.includes('['));
  return code === 'EPSG:4326' ? code : (wkt ?? code);
}

function geometryOf(blob: unknown): unknown {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || String.fromCharCode(blob[0], blob[1]) !== 'GP')
    throw new Error('a geometry lacks its header');
  const flags = blob[3];
  if (flags & IS_EMPTY) return null;
  const start = HEADER_BYTES + ENVELOPE_BYTES[(flags >> 1) & 7];
  if (blob.length - start !== POINT_BYTES) return geometryOfWkb(viewOf(blob.subarray(start)));
  // A view of each point's own bytes would add a fifth to the run.
  for (let at = 0; at < POINT_BYTES; at++) POINT.setUint8(at, blob[start + at]);
  return geometryOfWkb(POINT);
}
