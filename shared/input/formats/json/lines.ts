import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../../base/encoding.js';
import { MAX_ROW_BYTES } from '../../../base/limits.js';
import { DamagedData } from '../format.js';

export const LINE_FEED = 10;

/** The whole lines that each piece completes, with their line feeds. */
export async function* blocksOfLines(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let open: Uint8Array[] = [];
  let openBytes = 0;
  for await (const piece of pieces) {
    const bytes = Buffer.from(piece.buffer, piece.byteOffset, piece.length);
    if (openBytes + (bytes.indexOf(LINE_FEED) + 1 || bytes.length) > MAX_ROW_BYTES) {
      throw new DamagedData(
        `a line is longer than the limit of ${MAX_ROW_BYTES / 1024 ** 2} MB. Put each event on a line of its own.`,
      );
    }
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      yield Buffer.concat([...open, bytes.subarray(0, end)]);
      [open, openBytes] = [[], 0];
    }
    open.push(bytes.subarray(end));
    openBytes += bytes.length - end;
  }
  if (openBytes > 0) yield Buffer.concat(open);
}

/** Without padding, a byte-order mark, or the record separator of RFC 8142. */
export function linesOf(block: Buffer): string[] {
  const lines = isUtf8(block)
    ? block.toString().split('\n')
    : block
        .toString('latin1')
        .split('\n')
        .map((line) => decodeText(Buffer.from(line, 'latin1')));
  if (lines.at(-1) === '') lines.pop();
  return lines.map((line) => (line.startsWith('{') ? line : line.replace('\x1e', '')).trim());
}
