import { parquetMetadata, parquetReadObjects, parquetSchema } from 'hyparquet';
import { InputError } from '../../../base/errors.js';
import { isRecord } from '../../../base/json.js';
import { sumOf } from '../../../base/sum.js';
import { followed, GREAT_CIRCLE, leapsAntimeridian } from '../../../space/curves.js';
import type { Position } from '../../../space/geometry.js';
import { CODECS } from '../parquet/codecs.js';
import { typeOf } from '../parquet/column-types.js';
import { declarationOf, geoMetadata } from '../parquet/geo-metadata.js';
import { reportingDamage } from './damage.js';
import type { FeatureFile, Layer } from './layer.js';
import { plainProperties } from './properties.js';
import { geometryOfWkb } from './wkb.js';
import { checkZoneFileSize } from './zone-file.js';
import { viewOf } from '../view-of.js';

/** GeoParquet's encodings as nested lists of x and y. */
const NATIVE_TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];

const fromWkb = (bytes?: Uint8Array): unknown => bytes && geometryOfWkb(viewOf(bytes));

export function readLayers({ name, bytes }: FeatureFile): Promise<Layer[]> {
  return reportingDamage(name, 'Parquet file', async () => {
    const file = Uint8Array.from(bytes).buffer;
    const metadata = parquetMetadata(file);
    const unpackedBytes = sumOf(metadata.row_groups.map((group) => Number(group.total_byte_size)));
    checkZoneFileSize(`Unpacked, ${name}`, unpackedBytes);
    const geo = geoMetadata(metadata);
    const elements = parquetSchema(metadata).children.map(({ element }) => element);
    const geometries = elements.filter(
      (each) => Object.hasOwn(geo.columns, each.name) || typeOf(each).kind === 'geometry',
    );
    const main = geometries.find((each) => each.name === geo.primary) ?? geometries.at(0);
    if (!main)
      throw new InputError(`${name} is Parquet without a column of geometries. Save it as GeoParquet.`);

    const description = geo.columns[main.name];
    const {
      encoding,
      covering,
      edges = 'planar',
    } = isRecord(description) ? description : ({} as Record<string, unknown>);
    const type = NATIVE_TYPES.find((each) => each.toLowerCase() === encoding);
    const others = elements.filter(
      (each) => !geometries.includes(each) && each.name !== boxColumnOf(covering),
    );
    const rows = await parquetReadObjects({
      file,
      metadata,
      columns: [main, ...others].map((each) => each.name),
      compressors: CODECS,
      parsers: { geometryFromBytes: fromWkb, geographyFromBytes: fromWkb },
    });
    const features = (rows as Record<string, unknown>[]).map(({ [main.name]: value, ...properties }) => ({
      geometry: type && value ? { type, coordinates: coordinatesOf(value) } : value,
      properties: plainProperties(properties),
    }));
    if (edges !== 'planar' || main.logical_type?.type === 'GEOGRAPHY')
      for (const { geometry } of features) curve(geometry, name);
    return [{ name, declaration: declarationOf(metadata, main), features }];
  });
}

/** The column that only repeats each geometry's bounds. */
function boxColumnOf(covering: unknown): unknown {
  return (covering as { bbox?: { xmin?: unknown[] } } | undefined)?.bbox?.xmin?.[0];
}

function coordinatesOf(value: unknown): unknown {
  return isRecord(value) ? [value.x, value.y] : Array.isArray(value) ? value.map(coordinatesOf) : value;
}

/** Lays the edges of a geometry, as BigQuery and Snowflake mean them, along great circles. */
function curve(geometry: unknown, file: string): void {
  const curved = (list: unknown): unknown => {
    if (!Array.isArray(list) || !Array.isArray(list[0])) return list;
    if (typeof list[0][0] !== 'number') return list.map(curved);
    const corners = list as Position[];
    if (corners.some(([lon], at) => at > 0 && leapsAntimeridian(corners[at - 1][0], lon)))
      throw new InputError(
        `${file} has a spherical edge that crosses the 180th meridian. Cut its shape there.`,
      );
    return followed(corners, GREAT_CIRCLE);
  };
  if (!isRecord(geometry) || geometry.type === 'MultiPoint') return;
  if (Array.isArray(geometry.geometries)) for (const part of geometry.geometries) curve(part, file);
  else geometry.coordinates = curved(geometry.coordinates);
}
