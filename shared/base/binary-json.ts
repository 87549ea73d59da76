/**
 * JSON with typed arrays in it, as bytes: the length of the JSON in four bytes, the JSON, and then the arrays that it
 * refers to, little-endian. Each part starts at a multiple of eight. The report's page imports this file too.
 */

const ARRAYS = { Int8Array, Uint8Array, Uint16Array, Int32Array, Float32Array, Float64Array };

export type NumberArray = Int8Array | Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;

interface Reference {
  $array: keyof typeof ARRAYS;
  /** From the start of the first array. */
  offset: number;
  length: number;
}

const aligned = (length: number): number => 8 * Math.ceil(length / 8);

/** In pieces, which share the arrays' memory. */
export function toBinaryJson(value: unknown): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  const append = (bytes: Uint8Array): number => {
    pieces.push(bytes, new Uint8Array(aligned(bytes.length) - bytes.length));
    return aligned(bytes.length);
  };
  let offset = 0;
  const json = JSON.stringify(value, (_key, part: unknown) => {
    if (!ArrayBuffer.isView(part)) return part;
    const { length, constructor } = part as NumberArray;
    const reference: Reference = { $array: constructor.name as Reference['$array'], offset, length };
    offset += append(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    return reference;
  });
  const arrays = pieces.splice(0);
  const head = new TextEncoder().encode(`size${json}`);
  new DataView(head.buffer).setUint32(0, head.length - 4, true);
  append(head);
  return [...pieces, ...arrays];
}

/** The arrays are views of `bytes`, which must start at a multiple of eight in their buffer. */
export function fromBinaryJson<T>(bytes: Uint8Array<ArrayBuffer>): T {
  const { buffer, byteOffset } = bytes;
  const jsonEnd = 4 + new DataView(buffer, byteOffset).getUint32(0, true);
  // A reviver would take three times as long.
  const withArrays = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part;
    if (isReference(part))
      return new ARRAYS[part.$array](buffer, byteOffset + aligned(jsonEnd) + part.offset, part.length);
    const members = part as Record<string, unknown>;
    for (const key of Object.keys(members)) members[key] = withArrays(members[key]);
    return part;
  };
  return withArrays(JSON.parse(new TextDecoder().decode(bytes.subarray(4, jsonEnd)))) as T;
}

function isReference(value: object): value is Reference {
  return '$array' in value;
}
