import { isRecord } from '../../../base/json.js';
import type { Properties } from '../../../space/zones/zone.js';

/** With only such values as JSON can hold. Bytes become null. */
export function plainProperties(values: Record<string, unknown>): Properties {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, plainValue(value)]));
}

export function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (value instanceof Date) return value.toJSON()?.replace(/T00:00:00\.000Z$/, '') ?? null;
  if (value === undefined || ArrayBuffer.isView(value)) return null;
  if (Array.isArray(value)) return value.map(plainValue);
  return isRecord(value) ? plainProperties(value) : value;
}
