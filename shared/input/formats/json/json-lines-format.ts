import { InputError } from '../../../base/errors.js';
import { isRecord, parseExactly } from '../../../base/json.js';
import { sumOf } from '../../../base/sum.js';
import type { ReadSpec } from '../../../options/read-spec.js';
import type { InspectedFile } from '../byte-stream.js';
import type { ColumnConsumer } from '../column-batch.js';
import type { ChunkBounds, ChunkReport, Format, Inspection, Selection } from '../format.js';
import { readRows, SAMPLE_RECORDS } from '../rows/read-rows.js';
import { fieldsOf, rowMaker, rowOfNoObject, sampleOf, type Fields } from '../rows/records.js';
import type { Row } from '../rows/row-batch.js';
import { piecesOf } from '../streams.js';
import { cutsOfText, encodingOf, openChunk, piecesOfText } from '../text/text-file.js';
import { blocksOfLines, LINE_FEED, linesOf } from './lines.js';
import { LineShapes } from './shapes/line-shapes.js';

interface LinesReading {
  encoding?: string;
}

const PIECE_BYTES = 64 * 1024;
const MOST_SAMPLE_BYTES = 4 * 1024 * 1024;
/** Python writes NaN for a missing number, which JSON does not allow. */
const STRING_OR_NAN = /"(?:[^"\\]|\\.)*"|NaN/g;

/** An object on each line. JSON has no line break inside a value, so it can be cut at any byte. */
export const jsonLinesFormat: Format<LinesReading> = {
  inspect: async (file, spec) => [await inspectLines(file, spec)],
  read: (file, selection, chunk, consume) =>
    readLines(
      piecesOf(openChunk(file, selection.reading.encoding, chunk), PIECE_BYTES),
      selection,
      chunk,
      consume,
    ),
};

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

async function inspectLines(file: InspectedFile, spec: ReadSpec): Promise<Inspection<LinesReading>> {
  const { name } = file;
  const reading = { encoding: encodingOf(file.head, spec) };
  const texts: string[] = [];
  let bytes = 0;
  let mayGainFields = false;
  sampling: for await (const block of blocksOfLines(piecesOfText(file, reading.encoding))) {
    for (const text of linesOf(block)) {
      mayGainFields = texts.length === SAMPLE_RECORDS || bytes > MOST_SAMPLE_BYTES;
      if (mayGainFields) break sampling;
      if (text !== '') texts.push(text);
      bytes += Buffer.byteLength(text) + 1;
    }
  }
  const records = texts.map(fieldsOfLine).filter((fields) => fields !== undefined);
  if (2 * records.length < texts.length) {
    const problem = texts[0].includes('}\r{')
      ? 'its objects are parted by a carriage return alone, which ends no line of JSON'
      : 'most of its first lines are not JSON objects';
    throw new InputError(`${name}: ${problem}. Write one on each line, as jq -c does.`);
  }
  const rowBytes = sumOf(texts.map(({ length }) => length + 1)) / Math.max(1, texts.length);
  return {
    ...cutsOfText(file, reading.encoding),
    start: 0,
    firstLine: 1,
    name,
    reading,
    rowBytes,
    ...sampleOf(name, records, { mayGainFields }),
    details: {},
  };
}

/** Reads the lines that start in the chunk. Unless it is exact, the pieces start one byte before it. */
async function readLines(
  pieces: AsyncIterable<Uint8Array>,
  selection: Selection,
  chunk: ChunkBounds,
  consume: ColumnConsumer,
): Promise<ChunkReport> {
  const rowOf = rowMaker(selection);
  const shapes = new LineShapes((text) => {
    const fields = fieldsOfLine(text);
    return fields && rowOf(fields, 0).values;
  });
  let position = chunk.exact ? chunk.start : chunk.start - 1;
  let start = chunk.exact ? chunk.start : undefined;
  let count = 0;
  async function* rows(): AsyncGenerator<Row[]> {
    for await (const block of blocksOfLines(pieces)) {
      const endOfLineAt = (at: number): number => block.indexOf(LINE_FEED, at) + 1 || block.length;
      const first = start === undefined ? endOfLineAt(0) : 0;
      start ??= position + first;
      const end = Math.max(first, endOfLineAt(Math.max(0, chunk.end - 1 - position)));
      position += end;
      const found: Row[] = [];
      for (const text of linesOf(block.subarray(first, end))) {
        const line = count++;
        if (text === '') continue;
        const values = shapes.valuesOf(text);
        found.push(values ? { line, values } : rowOfNoObject(text, line));
      }
      yield found;
      if (position >= chunk.end) return;
    }
  }
  const report = await readRows(rows(), selection, consume);
  const extent = start !== undefined && start < chunk.end ? { start, end: position } : undefined;
  return { ...report, extent, lines: count };
}
