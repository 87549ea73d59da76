import { isUtf8 } from 'node:buffer';

/** What Windows puts at 0x80 to 0x9F. Some releases of Node decode these bytes as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export type Utf16 = 'utf-16le' | 'utf-16be';

/** UTF-8 where the bytes are that, and else Latin-1. Deciding for each value needs no look at the whole file. */
export function decodeText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Goes by the byte-order mark or, without one, by the zero half of ASCII characters. */
export function utf16Of(head: Uint8Array): Utf16 | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(head.length, 512) >> 1;
  const isText = (byte: number): boolean => byte >= 32 || byte === 9 || byte === 10 || byte === 13;
  let [little, big] = [0, 0];
  for (let index = 0; index < 2 * pairs; index += 2) {
    if (isText(head[index]) && head[index + 1] === 0) little++;
    if (head[index] === 0 && isText(head[index + 1])) big++;
  }
  return little > pairs * 0.8 ? 'utf-16le' : big > pairs * 0.8 ? 'utf-16be' : undefined;
}

export function utf8BomLength(head: Uint8Array): number {
  return head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
}

/** A whole small file, in any of the encodings, as text without a byte-order mark. */
export function decodeFile(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  return decodeText(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(utf8BomLength(bytes)));
}
