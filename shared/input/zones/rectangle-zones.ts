import { eitherMark, isNull, isNumber } from '../../base/decimal.js';
import { InputError } from '../../base/errors.js';
import { quoted } from '../../base/text.js';
import type { Box } from '../../space/geometry.js';
import { isInDegrees, type Zone } from '../../space/zones/zone.js';
import { phraseOf } from '../detect/columns/names.js';
import { whyNotText } from '../formats/text/binary.js';
import { splitFields } from '../formats/text/fields.js';
import { splitRows } from '../formats/text/quoting.js';
import { OPEN_QUOTE_PROBLEM } from '../formats/text/scan.js';
import { sniffRows, type SampleRow } from '../formats/text/sniff.js';
import { chooseNameField } from './zone-name.js';

const EXPECTED =
  'A zone is four numbers: the longitude and latitude of one corner, then of the opposite one.';

const CORNER_NAMES = [
  [
    /(?:\b|min|max)(?:lon|long|longitude|lng|x)(?:\b|min|max)/,
    /(?:\b|min|max)(?:lat|latitude|y)(?:\b|min|max)/,
  ],
  [/\b(?:west|east|left|right|w|e)\b/, /\b(?:south|north|bottom|top|s|n)\b/],
];

/** One rectangle a line, perhaps with a header, titles and a name. `text` is UTF-8. */
export function readRectangleZones(
  file: string,
  text: Buffer,
  nameField: string | undefined,
  needsDegrees: boolean,
): Zone[] {
  const rows = rowsOf(file, text);
  const firstZone = rows.findIndex(
    (row, index) => couldBeZone(row) && !isNumberedHeader(row, rows.at(index + 1)),
  );
  if (firstZone < 0 && rows.length > 0)
    throw badLine(file, rows.find((row) => row.fields.some(isNumber)) ?? rows[0], EXPECTED);
  const headings = rows.slice(0, Math.max(0, firstZone));
  const body = rows
    .slice(headings.length)
    .filter((row) => !headings.some(({ text }) => text === row.text.replace(/^\ufeff/, '')));
  if (body.length === 0) return [];

  const header = headings.findLast((row) => row.fields.filter(Boolean).length >= 4)?.fields ?? [];
  const corners = cornersByName(header) ?? cornersByValue(file, body);
  const others = (header.length > 0 ? header : body[0].fields)
    .map((_, column) => column)
    .filter((column) => !corners.includes(column));
  const labelOf = (column: number): string => header[column] ?? String(column + 1);
  const columnOf = (label: string | undefined): number =>
    others.find((column) => labelOf(column) === label) ?? -1;
  const valuesOf = (label: string): string[] => body.map(({ fields }) => fields[columnOf(label)]);
  const nameColumn = columnOf(chooseNameField(file, others.map(labelOf), valuesOf, nameField));

  const zones = new Map<string, Zone>();
  for (const row of body) {
    const hasExtraNumber = row.fields.some(
      (field, column) => !corners.includes(column) && !others.includes(column) && isNumber(field),
    );
    if (hasExtraNumber) throw badLine(file, row, EXPECTED);
    const zone = rectangleOf(file, row, corners, row.fields[nameColumn]);
    if (needsDegrees && !isInDegrees(zone.bounds))
      throw badLine(
        file,
        row,
        `Its numbers are not within ±180° by ±90°. ${EXPECTED} Metres or feet need --zones-crs.`,
      );
    const properties = others.map((column): [string, string] => [labelOf(column), row.fields[column] ?? '']);
    if (header.length > 0) zone.properties = Object.fromEntries(properties);
    const key = JSON.stringify([zone.name, zone.rectangle.text]);
    const earlier = zones.get(key)?.rectangle;
    if (earlier) earlier.listed++;
    else zones.set(key, zone);
  }
  return [...zones.values()];
}

function rowsOf(file: string, text: Buffer): SampleRow[] {
  const problem = whyNotText(text);
  if (problem)
    throw new InputError(
      `${file}: ${problem.replace(/Pass a CSV.*/, 'Zones are a shapefile, GeoPackage, KML, GeoParquet, GeoJSON or CSV.')}`,
    );
  const { delimiter, rows } = sniffRows(text, true, Infinity);
  const end = splitRows(text, delimiter.charCodeAt(0), true).at(-1)?.end ?? 0;
  if (text.toString('latin1', end).trim() !== '') {
    const line = text.toString('latin1', 0, end).split(/\r\n?|\n/).length + Number(end > 0);
    throw new InputError(`${file}, line ${line}: ${OPEN_QUOTE_PROBLEM}`);
  }
  // A spreadsheet that took each line for one cell saves it inside quotes.
  const isOneCell = ({ fields }: SampleRow): boolean =>
    /^(?:[-+\d. ]+,){3}[-+\d. ]+$/.test(fields[0] ?? '') && !fields.slice(1).some(Boolean);
  return rows.map((row) => (isOneCell(row) ? { ...row, fields: splitFields(row.fields[0], ',') } : row));
}

/** Generous, so that a damaged first zone is refused and not skipped as a title. */
function couldBeZone({ fields, text }: SampleRow): boolean {
  const isDamaged =
    fields.length >= 4 &&
    (fields.some(isNumber) || fields.filter((field) => field && isNull(field)).length >= 2);
  return isDamaged || fields.filter(isNumber).length >= 2 || /^[\s"(]*-?\d+[.,]\d+\W+\d/.test(text);
}

/** What pandas writes over columns without names. */
function isNumberedHeader({ fields }: SampleRow, next?: SampleRow): boolean {
  return (
    /^,?0,1,2,3(?:,4)?$/.test(fields.join()) &&
    next !== undefined &&
    next.fields.some((field) => /\d[.,]\d/.test(field))
  );
}

/** The columns of lon, lat, lon, lat. */
function cornersByName(header: string[]): number[] | undefined {
  const named = (pattern: RegExp): number[] =>
    header.flatMap((name, column) => (pattern.test(phraseOf(name)) ? column : []));
  // `south_west_lon` has two compass words, so they count only where the axes are not named.
  for (const [lon, lat] of CORNER_NAMES) {
    const [lons, lats] = [named(lon), named(lat)];
    if (lons.length === 2 && lats.length === 2) return [lons[0], lats[0], lons[1], lats[1]];
  }
  return undefined;
}

function cornersByValue(file: string, body: SampleRow[]): number[] {
  const sample = body.slice(0, 100);
  const width = Math.max(...sample.map(({ fields }) => fields.length));
  const mostly = (test: (value: string) => boolean): number[] =>
    Array.from({ length: width }, (_, column) => column).filter(
      (column) => 2 * sample.filter(({ fields }) => test(fields[column] ?? '')).length > sample.length,
    );
  // Beside four columns with fractions, whole numbers are identifiers.
  const columns = [mostly(isNumber), mostly((value) => isNumber(value) && /[.,]/.test(value))].find(
    ({ length }) => length === 4,
  );
  if (columns) return columns;
  throw badLine(file, body.find(({ fields }) => fields.filter(isNumber).length !== 4) ?? body[0], EXPECTED);
}

function rectangleOf(
  file: string,
  row: SampleRow,
  corners: number[],
  name = '',
): Zone & Required<Pick<Zone, 'rectangle'>> {
  const written = corners.map((column) => row.fields[column] ?? '');
  const [x1, y1, x2, y2] = written.map(eitherMark);
  if (!Number.isFinite(x1 + y1 + x2 + y2)) throw badLine(file, row, EXPECTED);
  const bounds: Box = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  const [west, south, east, north] = bounds;
  const text = written.map((number) => number.replace(',', '.')).join(',');
  const ring = Float64Array.of(west, south, east, south, east, north, west, north, west, south);
  return { name: name || text, bounds, polygons: [[ring]], rectangle: { text, listed: 1 } };
}

function badLine(file: string, row: SampleRow, cure: string): InputError {
  return new InputError(`${file}, line ${row.line}: ${quoted(row.text)} is not a rectangle. ${cure}`);
}
