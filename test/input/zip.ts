import { crc32, deflateRawSync } from 'node:zlib';

/** `declaredBytes` stands in for each member's true size. */
export function zip(members: Record<string, string | Buffer>, declaredBytes?: number) {
  const [parts, directory]: Buffer[][] = [[], []];
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  for (const [name, text] of Object.entries(members)) {
    const packed = deflateRawSync(text);
    const common = Buffer.concat([
      Buffer.from([20, 0, 0, 0, 8, 0]),
      words(0, crc32(text), packed.length, declaredBytes ?? text.length, name.length),
    ]);
    directory.push(
      Buffer.from('PK\x01\x02\x14\0'),
      common,
      Buffer.alloc(10),
      words(Buffer.concat(parts).length),
      Buffer.from(name),
    );
    parts.push(Buffer.from('PK\x03\x04'), common, Buffer.from(name), packed);
  }
  const [body, index] = [Buffer.concat(parts), Buffer.concat(directory)];
  return Buffer.concat([
    body,
    index,
    words(0x06054b50, 0, Object.keys(members).length * 0x10001, index.length, body.length),
    Buffer.alloc(2),
  ]);
}
