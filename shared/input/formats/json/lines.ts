import { isRecord, parseExactly } from '../../../base/json.js';
import { MAX_ROW_BYTES } from '../../../base/limits.js';
import { DamagedData } from '../format.js';
import { fieldsOf, type Fields } from '../rows/records.js';
import { LINE_FEED } from '../text/quoting.js';

/** Python writes NaN for a missing number, which JSON does not allow. */
const STRING_OR_NAN = /"(?:[^"\\]|\\.)*"|NaN/g;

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

/** After the line feed, if it has one. */
export function endOfLine(block: Buffer, at: number): number {
  return block.indexOf(LINE_FEED, at) + 1 || block.length;
}

/** Without padding, a byte-order mark, or the record separator of RFC 8142. */
export function unpaddedLine(line: string): string {
  return line.replace('\x1e', '').trim();
}

export function fieldsOfLine(text: string): Fields | undefined {
  try {
    const value = parseExactly(
      text.includes('NaN')
        ? text.replace(STRING_OR_NAN, (found) => (found === 'NaN' ? 'null' : found))
        : text,
    );
    return isRecord(value) ? fieldsOf(value) : undefined;
  } catch {
    return undefined;
  }
}
