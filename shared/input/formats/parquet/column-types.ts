import type { SchemaElement, SchemaTree } from 'hyparquet';
import { MISSING, UNREADABLE } from '../../../base/decimal.js';
import { DAY, EARLIEST_TIME, isoTime, LATEST_TIME } from '../../../time/calendar.js';
import { isPointValue, textOfPoint, type Point } from '../point-value.js';
import { readWkbPoint } from '../wkb-point.js';

/** How a column's stored values are to be understood. Times are read as the integers that they are stored as. */
export type ColumnType =
  | { kind: 'time'; perSecond: number; isUtc: boolean }
  | { kind: 'clock'; perSecond: number }
  | { kind: 'date' | 'geometry' | 'float' | 'other' };

const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };

export function typeOf({
  type,
  converted_type: converted,
  logical_type: logical,
}: SchemaElement): ColumnType {
  if (logical?.type === 'TIMESTAMP') {
    return { kind: 'time', perSecond: PER_SECOND[logical.unit], isUtc: logical.isAdjustedToUTC };
  }
  if (logical?.type === 'TIME') return { kind: 'clock', perSecond: PER_SECOND[logical.unit] };
  const perSecond = converted?.endsWith('MILLIS') ? PER_SECOND.MILLIS : PER_SECOND.MICROS;
  if (converted?.startsWith('TIMESTAMP_')) return { kind: 'time', perSecond, isUtc: true };
  if (converted?.startsWith('TIME_')) return { kind: 'clock', perSecond };
  if (type === 'FLOAT') return { kind: 'float' };
  if (type === 'INT96') return { kind: 'time', perSecond: PER_SECOND.NANOS, isUtc: true };
  if (converted === 'DATE' || logical?.type === 'DATE') return { kind: 'date' };
  return { kind: logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY' ? 'geometry' : 'other' };
}

/** Only its fields tell GeoParquet's own encoding of points from any other struct. */
export function typeOfColumn({ element, children }: SchemaTree): ColumnType {
  const has = (field: string): boolean => children.some((child) => child.element.name === field);
  return has('x') && has('y') ? { kind: 'geometry' } : typeOf(element);
}

export function isTemporal({ kind }: ColumnType): boolean {
  return kind === 'time' || kind === 'date' || kind === 'clock';
}

/** Whole seconds, from a stored value of a temporal column. */
export function secondsOf(value: unknown, type: ColumnType): number {
  if (value === null || value === undefined) return MISSING;
  const perSecond = 'perSecond' in type ? type.perSecond : 1 / DAY;
  // Nanoseconds have more digits than a double.
  const seconds =
    typeof value === 'bigint' && perSecond === PER_SECOND.NANOS
      ? Number(value / 1_000_000_000n) - Number(value % 1_000_000_000n < 0n)
      : type.kind === 'date'
        ? Number(value) * DAY
        : Math.floor(Number(value) / perSecond);
  return seconds >= EARLIEST_TIME && seconds <= LATEST_TIME ? seconds : UNREADABLE;
}

/** Some writers leave the struct in place, and make its fields null. */
function isNullPoint(value: object): boolean {
  return 'x' in value && (value.x === null || value.x === undefined);
}

/** Any other geometry gives a name that no reader of points takes. */
export function pointOfWkb(bytes: Uint8Array | undefined): Point | string | undefined {
  return bytes && (readWkbPoint(bytes) ?? 'not a point');
}

const UTF_8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Bytes of no declared type are text, or points without GeoParquet's metadata. Hex keeps a point's system with it. */
export function textOrPoint(bytes: Uint8Array | undefined): Point | string | undefined {
  if (!bytes) return undefined;
  const point = readWkbPoint(bytes);
  if (!point) return UTF_8.decode(bytes);
  return point.srid === undefined ? point : Buffer.from(bytes).toString('hex');
}

/** A value as a CSV export would write it, so that detection and `where` treat both formats alike. */
export function textOf(value: unknown, type: ColumnType): string {
  if (value === null || value === undefined) return '';
  if (isTemporal(type)) {
    const seconds = secondsOf(value, type);
    if (seconds === UNREADABLE) return 'out of range';
    const text = isoTime(seconds);
    return type.kind === 'date' ? text.slice(0, 10) : type.kind === 'clock' ? text.slice(11) : text;
  }
  if (isPointValue(value)) return textOfPoint(value);
  if (typeof value === 'object' && isNullPoint(value)) return '';
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number' && type.kind === 'float') return String(shortestFloat(value));
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean'
    ? String(value)
    : '{…}';
}

/** 4.1, which as a 32-bit float is 4.099999904632568. */
function shortestFloat(value: number): number {
  return (
    [6, 7, 8, 9]
      .map((digits) => Number(value.toPrecision(digits)))
      .find((short) => Math.fround(short) === value) ?? value
  );
}
