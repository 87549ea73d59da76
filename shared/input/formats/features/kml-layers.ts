import { isUtf8 } from 'node:buffer';
import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import type { Document } from '@xmldom/xmldom';
import { isNumber } from '../../../base/decimal.js';
import { decodeFile } from '../../../base/encoding.js';
import { InputError } from '../../../base/errors.js';
import { mapped } from '../../../base/iterables.js';
import { isRecord } from '../../../base/json.js';
import { counted, quoted } from '../../../base/text.js';
import { SAMPLE_RECORDS } from '../rows/read-rows.js';
import { fieldsOfFeature } from '../rows/records.js';
import { reportingDamage } from './damage.js';
import { layerFormat, type RecordLayer } from './layer-format.js';
import type { Feature, FeatureFile, Layer } from './layer.js';
import { plainProperties } from './properties.js';

/** What the library adds to a placemark's own data. */
const STYLE = /^(?:(?:stroke|fill|icon|label)-.*|stroke|fill|icon|styleUrl|styleHash|visibility)$/;

/** A parsed document takes over a hundred times its size in memory, where GeoJSON takes ten. */
const XML_WEIGHT = 16;

export const kmlFormat = layerFormat(
  async function* (file) {
    yield pointsOf(
      file,
      (await readLayers(file)).flatMap(({ features }) => features),
    );
  },
  { weight: XML_WEIGHT },
);

export const gpxFormat = layerFormat(
  async function* (file) {
    const { features } = await reportingDamage(file.name, 'GPX file', () => gpx(documentOf(file)));
    yield pointsOf(
      file,
      features.map(({ geometry, properties }) => ({ geometry, properties: properties ?? {} })),
    );
  },
  { weight: XML_WEIGHT },
);

/** The lines and areas of a map are no events. Where it has nothing else they stay, so that the run says what they are. */
function pointsOf({ name }: FeatureFile, features: Feature[]): RecordLayer {
  const points = features.filter(({ geometry }) => !isRecord(geometry) || geometry.type === 'Point');
  const kept = points.some(({ geometry }) => geometry) ? points : features;
  const others = features.length - kept.length;
  return {
    isAside: true,
    mayGainFields: kept.length > SAMPLE_RECORDS,
    warnings:
      others > 0
        ? [`Only the points of ${name} are events, and not its ${counted(others, 'other shape')}.`]
        : [],
    records: mapped(kept, fieldsOfFeature),
  };
}

function documentOf({ bytes, encoding }: FeatureFile): Document {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  const label = encoding ?? (isUtf8(bytes) ? undefined : declared);
  const text = label ? new TextDecoder(label).decode(bytes) : decodeFile(bytes);
  return new DOMParser({ onError: onErrorStopParsing }).parseFromString(
    withoutPrefix(text.trimStart()),
    'text/xml',
  );
}

/** Polygons are a layer of their own, since maps often have pins and lines beside them. */
export function readLayers(file: FeatureFile): Promise<Layer[]> {
  const { name } = file;
  return reportingDamage(name, 'KML file', () => {
    const document = documentOf(file);
    if (document.documentElement?.localName !== 'kml')
      throw new InputError(`${name} is XML, but not KML. Convert it, for example with ogr2ogr -f GPKG.`);
    tidyCoordinates(name, document);
    // The library makes polygons of their boxes too, and only placemarks are features.
    for (const tag of ['GroundOverlay', 'NetworkLink'])
      for (const element of [...document.getElementsByTagName(tag)]) element.parentNode?.removeChild(element);

    const [areas, others]: Feature[][] = [[], []];
    for (const { geometry, properties, id } of kml(document).features) {
      const parts = geometry?.type === 'GeometryCollection' ? geometry.geometries : [geometry];
      const polygons = parts.filter((part) => part?.type === 'Polygon');
      const feature = { properties: ownProperties(properties ?? {}), id };
      if (polygons.length > 0)
        areas.push({ ...feature, geometry: { type: 'GeometryCollection', geometries: polygons } });
      else others.push({ ...feature, geometry });
    }
    return [areas, others].filter(({ length }) => length > 0).map((features) => ({ name, features }));
  });
}

/** The library knows the elements by their bare names. */
function withoutPrefix(text: string): string {
  return text.replace(/<(\/?)kml:/g, '<$1');
}

/** The library would drop a point that it cannot read, and a ring with too few. */
function tidyCoordinates(file: string, document: Document): void {
  // The live list would be made anew after each change.
  for (const element of [...document.getElementsByTagName('coordinates')]) {
    const refusal = (problem: string): InputError =>
      new InputError(`${file}, line ${element.lineNumber}: ${problem}`);
    const points = (element.textContent ?? '').replace(/\s*,\s*/g, ',').match(/\S+/g) ?? [];
    const bad = points.find(
      (point) => !/^[^,]+(?:,[^,]+){1,2}$/.test(point) || !point.split(',').every(isNumber),
    );
    if (bad !== undefined) throw refusal(`${quoted(bad)} is not a longitude and a latitude.`);
    if (element.parentNode?.nodeName === 'LinearRing' && points.length < 3)
      throw refusal('a ring has fewer than three points.');
    element.textContent = points.join(' ');
  }
}

/** A description in HTML is a page to show, and no datum. */
function ownProperties(properties: Record<string, unknown>): Feature['properties'] {
  const { description } = properties;
  const text =
    typeof description === 'object' ? (description as { value?: unknown } | null)?.value : description;
  const own = Object.entries({ ...properties, description: text }).filter(([name, value]) =>
    name === 'description' ? typeof value === 'string' && !/<\w/.test(value) : !STYLE.test(name),
  );
  return plainProperties(
    Object.fromEntries(own.map(([name, value]) => [name, typeof value === 'string' ? value.trim() : value])),
  );
}
