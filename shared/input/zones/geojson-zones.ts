import { InputError } from '../../base/errors.js';
import { isRecord, parseJsonObject } from '../../base/json.js';
import { counted } from '../../base/text.js';
import { boundsOf, unionOf } from '../../space/geometry.js';
import type { Polygon, Ring } from '../../space/geometry.js';
import { isInDegrees } from '../../space/zones/zone.js';
import type { Zone } from '../../space/zones/zone.js';
import { chooseNameField } from './zone-name.js';

type Json = Record<string, unknown>;

export function readGeoJsonZones(
  file: string,
  bytes: Uint8Array,
  nameField: string | undefined,
  warnings: string[],
): Zone[] {
  const features = featuresOf(file, parseJsonObject(bytes, file));
  const properties = features.map((feature) => (isRecord(feature.properties) ? feature.properties : {}));
  const fields = [...new Set(properties.flatMap(Object.keys))];
  const field = chooseNameField(file, fields, (each) => properties.map((values) => values[each]), nameField);
  const zones = features.map((feature, index): Zone => {
    const refusal = (problem: string): InputError =>
      new InputError(`${file}, feature ${index + 1}: ${problem}`);
    const polygons = polygonsOf(feature.geometry, refusal);
    const bounds = unionOf(polygons.flat().map(boundsOf));
    if (!isInDegrees(bounds)) {
      throw refusal(
        'its coordinates are not longitude and latitude. Reproject them, for example with ogr2ogr -t_srs EPSG:4326.',
      );
    }
    const name = [field === undefined ? undefined : properties[index][field], feature.id].find(isName);
    return { name: String(name ?? `zone ${index + 1}`), properties: properties[index], bounds, polygons };
  });
  const empty = zones.filter(({ polygons }) => polygons.length === 0).length;
  if (empty > 0)
    warnings.push(`${file} has ${counted(empty, 'feature')} without a geometry, where nothing is counted.`);
  return zones;
}

function isName(value: unknown): value is string | number {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

function featuresOf(file: string, json: Json): Json[] {
  if (json.type === 'Feature') return [json];
  if (json.type === 'FeatureCollection' && Array.isArray(json.features) && json.features.every(isRecord))
    return json.features;
  if ('coordinates' in json || 'geometries' in json) return [{ geometry: json }];
  throw new InputError(`${file} is JSON, but not GeoJSON. Convert it, for example with ogr2ogr -f GeoJSON.`);
}

function polygonsOf(geometry: unknown, refusal: (problem: string) => InputError): Polygon[] {
  if (geometry === null || geometry === undefined) return [];
  const listOf = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw refusal('its coordinates are not nested as its type requires.');
  };
  const ringOf = (value: unknown): Ring => {
    const points = listOf(value);
    if (points.length < 3) throw refusal('a ring has fewer than three points.');
    const ring = new Float64Array(2 * points.length + 2);
    // The first point comes again, in case the file left the ring open.
    for (let index = 0; index <= points.length; index++) {
      const point = listOf(points[index % points.length]);
      if (typeof point[0] !== 'number' || typeof point[1] !== 'number')
        throw refusal('a point is not two numbers.');
      ring[2 * index] = point[0];
      ring[2 * index + 1] = point[1];
    }
    return ring;
  };
  const { type, coordinates, geometries } = isRecord(geometry) ? geometry : ({} as Json);
  if (type === 'GeometryCollection') return listOf(geometries).flatMap((part) => polygonsOf(part, refusal));
  if (type !== 'Polygon' && type !== 'MultiPolygon') {
    throw refusal(`its type is ${JSON.stringify(type)}, and a zone must be a Polygon or a MultiPolygon.`);
  }
  const polygons = (type === 'Polygon' ? [coordinates] : listOf(coordinates)).map((rings) =>
    listOf(rings).map(ringOf),
  );
  return polygons.filter((rings) => rings.length > 0);
}
