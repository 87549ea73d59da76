import { decodeText } from '../../../base/encoding.js';
import { InputError } from '../../../base/errors.js';
import { sumOf } from '../../../base/sum.js';
import type { ReadSpec } from '../../../options/read-spec.js';
import type { InspectedFile } from '../byte-stream.js';
import type { ColumnConsumer } from '../column-batch.js';
import {
  failureOf,
  type ChunkBounds,
  type ChunkReport,
  type Format,
  type Inspection,
  type Selection,
} from '../format.js';
import { SAMPLE_RECORDS } from '../rows/read-rows.js';
import { sampleOf } from '../rows/records.js';
import { piecesOf } from '../streams.js';
import { cutsOfText, encodingOf, openChunk, piecesOfText } from '../text/text-file.js';
import { ShapedBatch } from './kernel/shaped-batch.js';
import { blocksOfLines, endOfLine, fieldsOfLine, unpaddedLine } from './lines.js';

interface LinesReading {
  encoding?: string;
}

const PIECE_BYTES = 512 * 1024;
const MOST_SAMPLE_BYTES = 4 * 1024 * 1024;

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

async function inspectLines(file: InspectedFile, spec: ReadSpec): Promise<Inspection<LinesReading>> {
  const { name } = file;
  const reading = { encoding: encodingOf(file.head, spec) };
  const texts: string[] = [];
  let bytes = 0;
  let mayGainFields = false;
  sampling: for await (const block of blocksOfLines(piecesOfText(file, reading.encoding))) {
    for (let start = 0, end; start < block.length; start = end) {
      end = endOfLine(block, start);
      const text = unpaddedLine(decodeText(block.subarray(start, end)));
      mayGainFields = texts.length === SAMPLE_RECORDS || bytes > MOST_SAMPLE_BYTES;
      if (mayGainFields) break sampling;
      if (text !== '') texts.push(text);
      bytes += end - start;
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
  const batch = new ShapedBatch(selection);
  let position = chunk.exact ? chunk.start : chunk.start - 1;
  let start = chunk.exact ? chunk.start : undefined;
  const failure = await failureOf(async () => {
    for await (const block of blocksOfLines(pieces)) {
      let at = start === undefined ? endOfLine(block, 0) : 0;
      start ??= position + at;
      const own = block.subarray(0, endOfLine(block, Math.max(0, chunk.end - 1 - position)));
      position += own.length;
      while (at < own.length) {
        at = batch.take(own, at);
        if (!consume(batch)) return;
      }
      if (position >= chunk.end) return;
    }
  });
  const extent = start !== undefined && start < chunk.end ? { start, end: position } : undefined;
  return { failure, extent, lines: batch.lines };
}
