import { deflateSync } from 'node:zlib';
import { ALIGNMENT } from './data.js';
import type { Column, ColumnReference, ColumnType, ReportData } from './data.js';

/** Up to here the page stays under 3 MB as it is, and deflating would take longer than all the rest. */
const MOST_PLAIN_BYTES = 1_800_000;

export interface Pack {
  bytes: Buffer;
  isDeflated: boolean;
}

export function pack(data: ReportData): Pack {
  const columns: Uint8Array[] = [];
  let offset = 0;
  const json = JSON.stringify(data, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const reference: ColumnReference = {
      column: value.constructor.name as ColumnType,
      offset,
      length: (value as Column).length,
    };
    const padding = paddingAfter(value.byteLength);
    columns.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), padding);
    offset += value.byteLength + padding.length;
    return reference;
  });
  const head = Buffer.from(`size${json}`);
  head.writeUInt32LE(head.length - 4);
  const bytes = Buffer.concat([head, paddingAfter(head.length), ...columns]);
  if (bytes.length <= MOST_PLAIN_BYTES) return { bytes, isDeflated: false };
  return { bytes: deflateSync(bytes, { level: 3 }), isDeflated: true };
}

function paddingAfter(length: number): Uint8Array {
  return new Uint8Array(-length & (ALIGNMENT - 1));
}
