import { mapped } from '../../../base/iterables.js';
import { allBytes, checkWholeSize, type ByteStream } from '../byte-stream.js';
import type { Format, Inspection } from '../format.js';
import { oneChunk, readRows, SAMPLE_RECORDS } from '../rows/read-rows.js';
import { rowMaker, sampleOf, usedFields, type Fields } from '../rows/records.js';
import type { Row } from '../rows/row-batch.js';
import type { FeatureFile } from './layer.js';

export interface RecordLayer extends Pick<Inspection, 'warnings' | 'isAside' | 'hasNextPage'> {
  /** Its own name, in a format whose layers have one. */
  title?: string;
  declaration?: string;
  /** Whether records after the sample could have other fields. */
  mayGainFields?: boolean;
  records: Iterable<Fields>;
}

/** Gives the layers one by one. Each is valid only until the next is asked for. Its records need only the `wanted` fields. */
type RecordReader = (
  file: FeatureFile,
  wanted?: string[],
) => AsyncIterable<RecordLayer> | Iterable<RecordLayer>;

interface LayerReading {
  encoding?: string;
  title?: string;
}

/** Makes a format of events of one whose file is read whole. Each layer is a table. A byte counts `weight` times. */
export function layerFormat(
  readLayers: RecordReader,
  { weight = 1, mostBytes }: { weight?: number; mostBytes?: number } = {},
): Format<LayerReading> {
  return {
    async inspect(stream, { encoding }) {
      const file = await wholeFile(stream, encoding, mostBytes);
      if (weight > 1)
        checkWholeSize(`${stream.name}, at ${weight} times its size,`, (file.heldBytes *= weight));
      const tables = [];
      for await (const layer of readLayers(file))
        tables.push({
          ...tableOf(stream, layer),
          reading: { title: layer.title, encoding },
          heldBytes: file.heldBytes,
        });
      return tables;
    },

    read(stream, selection, _chunk, consume) {
      const { reading } = selection;
      async function* rows(): AsyncGenerator<Iterable<Row>> {
        const rowOf = rowMaker(selection);
        let line = 0;
        const file = await wholeFile(stream, reading.encoding, mostBytes);
        const wanted = usedFields(selection).map(({ name }) => name);
        for await (const { title, records } of readLayers(file, wanted))
          if (title === reading.title) yield mapped(records, (fields) => rowOf(fields, line++));
      }
      return readRows(rows(), selection, consume);
    },
  };
}

export function tableOf(
  stream: ByteStream,
  { title, records, declaration, mayGainFields, ...traits }: RecordLayer,
): Omit<Inspection, 'reading'> {
  const name = title === undefined ? stream.name : `${stream.name}/${title}`;
  const first: Fields[] = [];
  for (const fields of records) if (first.push(fields) === SAMPLE_RECORDS) break;
  const sample = sampleOf(name, first, { declaration, mayGainFields });
  return { ...oneChunk(stream), name, ...sample, ...traits, standsAlone: true, details: {} };
}

/** The limit is on the file and those beside it together. */
async function wholeFile(
  stream: ByteStream,
  encoding?: string,
  mostBytes?: number,
): Promise<FeatureFile & { heldBytes: number }> {
  const bytes = await allBytes(stream, mostBytes);
  const file = {
    name: stream.name,
    bytes,
    encoding,
    heldBytes: bytes.length,
    async beside(extension: string): Promise<Buffer | undefined> {
      const part = await stream.beside?.(extension);
      checkWholeSize(`${stream.name} with its .${extension}`, (file.heldBytes += part?.size ?? 0), mostBytes);
      return part && allBytes(part);
    },
  };
  return file;
}
