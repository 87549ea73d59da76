import { isNull, MISSING, readDecimal, UNREADABLE } from '../base/decimal.js';

export type PointOrder = 'lonlat' | 'latlon';

const WKT = /^(?:SRID=\d+;)?POINT\s*(?:ZM?|M)?\s*\(\s*([^\s()]+)\s+([^\s()]+)(?:\s+[^\s()]+){0,2}\s*\)$/i;
const GEOJSON = /^\{.*["']coordinates["']\s*:\s*\[([^,\]]+),([^,\]]+)[^\]]*\]/s;
/** Open-data portals put an address on the lines before the brackets. */
const BRACKETED = /(?:^|\n)[([]([^()[\]]*)[)\]]$/;
const EMPTY = /^(?:POINT\s*EMPTY|[([]\s*[)\]])$/i;

/** Whether the notation itself says that longitude comes first. */
export function isLongitudeFirst(text: string): boolean {
  return WKT.test(text) || GEOJSON.test(text);
}

/** The coordinate system that EWKT names. To PostGIS, 0 is none. */
export function systemOfPoint(text: string): string | undefined {
  const code = /^SRID=0*([1-9]\d*);/i.exec(text)?.[1];
  return code && `EPSG:${code}`;
}

/** The two numbers of a position in one field, in the order written. */
export function readPoint(text: string): [number, number] {
  if (isNull(text) || EMPTY.test(text)) return [MISSING, MISSING];
  const parts =
    (WKT.exec(text) ?? GEOJSON.exec(text))?.slice(1) ?? (BRACKETED.exec(text)?.[1] ?? text).split(/[,;]/);
  if (parts.length !== 2) return [UNREADABLE, UNREADABLE];
  return [readDecimal(parts[0].trim(), '.'), readDecimal(parts[1].trim(), '.')];
}

/** Stricter than `readPoint`, because 13,34 is far more often one number than two. */
export function isPoint(text: string): boolean {
  return /[.([]/.test(text) && readPoint(text).every(Number.isFinite);
}
