import { InputError } from '../../../base/errors.js';
import { isRecord } from '../../../base/json.js';
import { MAX_COLUMNS } from '../../../base/limits.js';
import { counted, grouped } from '../../../base/text.js';
import { featureOf } from '../features/geojson-layers.js';
import type { Feature } from '../features/layer.js';
import type { Inspection, Selection } from '../format.js';
import { scalarOf, type Row, type Scalar, type Value } from './row-batch.js';

/** Objects and features as rows. A nested field is a column with a name such as `place.lat`. */

export type Fields = Record<string, unknown>;

const GEOMETRY = 'geometry';
const GEOMETRY_TYPES = ['Point', 'LineString', 'Polygon'].flatMap((type) => [type, `Multi${type}`]);
/** An object's `type` has no other value that changes what its fields are. */
export const SHAPING_TYPES = ['Feature', ...GEOMETRY_TYPES];
const MOST_LEVELS = 8;
/** Rows times columns. Objects with keys of their own make a sample that is huge and nearly empty. */
const MOST_SAMPLE_VALUES = 1_000_000;

/** A feature's own geometry, which is one field whatever it holds. */
class Geometry {
  constructor(readonly value: Value) {}
}

export function fieldsOfFeature({ geometry, properties, id }: Feature): Fields {
  const fields = Object.assign({}, properties);
  if (id !== undefined && !('id' in fields)) fields.id = valueOf(id);
  fields[GEOMETRY] = new Geometry(isRecord(geometry) ? valueOfGeometry(geometry) : valueOf(geometry));
  return fields;
}

export function fieldsOf(record: Record<string, unknown>): Fields {
  if (record.type === 'Feature') return fieldsOfFeature(featureOf(record));
  return isGeometry(record) ? { [GEOMETRY]: record, ...record } : record;
}

function isNested(value: unknown, level: number): value is Fields {
  return isRecord(value) && level < MOST_LEVELS && !(value instanceof Geometry) && !isGeometry(value);
}

function namesIn(fields: Fields, level = 0): string[] {
  return Object.entries(fields).flatMap(([key, value]) =>
    isNested(value, level) ? namesIn(value, level + 1).map((name) => `${key}.${name}`) : key,
  );
}

/** Any dot in the name may lead into a nested object, or be part of a key. */
function valueIn(fields: Fields, name: string, level = 0): Value | undefined {
  const value = Object.hasOwn(fields, name) ? fields[name] : undefined;
  if (value !== undefined && !isNested(value, level)) return valueOf(value);
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const inner = fields[name.slice(0, dot)];
    const found = isNested(inner, level) ? valueIn(inner, name.slice(dot + 1), level + 1) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

function isGeometry({ type, coordinates }: Record<string, unknown>): boolean {
  return typeof type === 'string' && GEOMETRY_TYPES.includes(type) && Array.isArray(coordinates);
}

function valueOf(value: unknown): Value {
  if (value instanceof Geometry) return value.value;
  return isRecord(value) && isGeometry(value) ? valueOfGeometry(value) : plainValueOf(value);
}

function plainValueOf(value: unknown): Scalar {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'boolean') return String(value);
  if (value === null || value === undefined) return '';
  // A list of two numbers is written as a point is.
  return Array.isArray(value) && !value.some((item) => typeof item === 'object')
    ? `[${value.join(', ')}]`
    : '{…}';
}

/** Any geometry but a point gives only its type, which no reader takes for a position. */
function valueOfGeometry({ type, coordinates }: Record<string, unknown>): Value {
  if (!Array.isArray(coordinates)) return String(type);
  const point: unknown =
    type === 'MultiPoint' && coordinates.length === 1 ? coordinates[0] : type === 'Point' && coordinates;
  if (!Array.isArray(point)) return coordinates.length === 0 ? '' : String(type);
  if (Number.isFinite(point[0]) && Number.isFinite(point[1]))
    return { x: Number(point[0]), y: Number(point[1]) };
  const [x, y] = point.slice(0, 2).map((axis) => (Number.isNaN(axis) ? '' : plainValueOf(axis)));
  return point.length === 0 || x === '' || y === '' ? '' : `POINT (${x} ${y})`;
}

/** The columns are the fields that any of these first records has. `mayGainFields` says that later ones could have others. */
export function sampleOf(
  name: string,
  first: Fields[],
  { declaration, mayGainFields }: { declaration?: string; mayGainFields?: boolean },
): Pick<Inspection, 'sample' | 'geometry'> {
  const seen = new Set<string>();
  const records = first.filter((fields, index) => {
    for (const field of namesIn(fields)) seen.add(field);
    return (index + 1) * seen.size <= MOST_SAMPLE_VALUES;
  });
  if (seen.size > MAX_COLUMNS)
    throw new InputError(
      `${name} has over ${grouped(MAX_COLUMNS)} columns, the limit. Keep only those you need.`,
    );
  const names = [...new Set(records.flatMap((fields) => namesIn(fields)))];
  const laterColumns =
    mayGainFields || names.length < seen.size
      ? `Only the fields of the first ${counted(records.length, 'object')} are known. To use a later one, move an object that has it to the top.`
      : undefined;
  const rows = records.map((fields) => names.map((field) => String(scalarOf(valueIn(fields, field)))));
  const column = names.indexOf(GEOMETRY);
  const hasShapes =
    column >= 0 &&
    rows.some((row) => /^POINT \(|^\w*(?:Point|String|Polygon|Curve|Surface|Collection)$/.test(row[column]));
  const declarations = names.map((field) => (field === GEOMETRY ? declaration : undefined));
  return {
    sample: { names: records.length > 0 ? names : undefined, rows, declarations, laterColumns },
    geometry: hasShapes ? column : undefined,
  };
}

/** The fields that the run uses, which are known by name. */
export function usedFields({ columns, names, shownNames }: Selection): { column: number; name: string }[] {
  const all = { ...shownNames, ...names };
  return columns.filter((column) => column in all).map((column) => ({ column, name: all[column] }));
}

export function rowMaker(selection: Selection): (fields: Fields, line: number) => Row {
  const used = usedFields(selection);
  const width = 1 + Math.max(...selection.columns);
  return (fields, line) => {
    const values = new Array<Value | undefined>(width);
    for (const { column, name } of used) values[column] = valueIn(fields, name);
    return { line, values };
  };
}

export function rowOfNoObject(text: string, line: number): Row {
  return { line, values: [], fault: { text, problem: 'it is not a JSON object' } };
}
