import { viewOf } from './view-of.js';

/** A point in well-known binary. PostGIS's extension of it may name a coordinate system. */
export interface WkbPoint {
  x: number;
  y: number;
  srid?: number;
}

const HAS_SRID = 0x2000_0000;
const MULTIPOINT = 4;
const LEAST_BYTES = 21;
const MOST_BYTES = 41;
const HEX = /^(?:\\x|0x)?(0[01](?:[\da-f]{2}){20,49})$/i;

/** A multipoint of one is that point. Undefined for any other geometry, and for bytes that are none. */
export function readWkbPoint(bytes: Uint8Array): WkbPoint | undefined {
  if (bytes.length < LEAST_BYTES || bytes[0] > 1) return undefined;
  const view = viewOf(bytes);
  const isLittleEndian = bytes[0] === 1;
  const code = view.getUint32(1, isLittleEndian);
  const start = code & HAS_SRID ? 9 : 5;
  // The thousands, or else the highest bits, say whether a height and a measure follow.
  const type = code & 0x1fff_ffff;
  // To PostGIS, 0 is none.
  const srid = (code & HAS_SRID && view.getUint32(5, isLittleEndian)) || undefined;
  if (type % 1000 === MULTIPOINT && view.getUint32(start, isLittleEndian) === 1) {
    const only = readWkbPoint(bytes.subarray(start + 4, start + 4 + MOST_BYTES));
    return only && { ...only, srid };
  }
  if (type % 1000 !== 1 || type > 3001 || bytes.length < start + 16) return undefined;
  return { x: view.getFloat64(start, isLittleEndian), y: view.getFloat64(start + 8, isLittleEndian), srid };
}

/** As databases export it to text. */
export function readHexPoint(text: string): WkbPoint | undefined {
  const digits = HEX.exec(text)?.[1];
  return digits === undefined ? undefined : readWkbPoint(Buffer.from(digits, 'hex'));
}
