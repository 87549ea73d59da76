import { parquetMetadataAsync, parquetRead, parquetSchema } from 'hyparquet';
import type { AsyncBuffer, FileMetaData, RowGroup } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { messageOf } from '../../errors.js';
import { readRange } from '../../storage/read.js';
import type { Storage, StoredObject } from '../../storage/storage.js';
import { DamagedData } from '../format.js';
import { isTemporal, pointOfWkb, typeOf, typeOfColumn } from './column-types.js';
import type { ColumnType } from './column-types.js';

/** One column of a row group, as its pages. */
export type Pages = ArrayLike<unknown>[];

const PARSERS = {
  timestampFromNanoseconds: (nanoseconds: bigint) => nanoseconds,
  geometryFromBytes: pointOfWkb,
  geographyFromBytes: pointOfWkb,
};

/** Enough for a column's dictionary and first page, as the common writers size them. */
const FIRST_PAGES_BYTES = 2.5 * 1024 * 1024;

class StorageFault extends Error {}

/** The library's errors mean that the file is damaged; the storage's pass through as they are. */
async function decoding<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof StorageFault) throw error.cause;
    throw new DamagedData(
      `the Parquet file is truncated or damaged (${messageOf(error)}). Download or write it again.`,
    );
  }
}

function bufferOf(storage: Storage, object: StoredObject): AsyncBuffer {
  return {
    byteLength: object.size,
    async slice(start, end) {
      try {
        return (await readRange(storage, object, Math.max(0, start), end)).buffer;
      } catch (cause) {
        throw new StorageFault('', { cause });
      }
    },
  };
}

let lastFooter: { identity: string; metadata: FileMetaData } | undefined;

/** A Parquet file's top-level columns and row groups. */
export class ParquetFile {
  readonly names: string[];
  readonly types: ColumnType[];
  readonly groups: RowGroup[];
  private readonly metadata: FileMetaData;

  /** Keeps the footer, which the file's next chunk needs too. */
  static async open(storage: Storage, object: StoredObject): Promise<ParquetFile> {
    const file = bufferOf(storage, object);
    const identity = JSON.stringify(object);
    return decoding(async () => {
      const metadata =
        lastFooter?.identity === identity ? lastFooter.metadata : await parquetMetadataAsync(file);
      lastFooter = { identity, metadata };
      return new ParquetFile(file, metadata);
    });
  }

  private constructor(
    private readonly file: AsyncBuffer,
    metadata: FileMetaData,
  ) {
    const columns = parquetSchema(metadata).children;
    this.names = columns.map(({ element }) => element.name);
    this.types = columns.map(typeOfColumn);
    this.groups = metadata.row_groups.filter((group) => group.num_rows > 0);
    // Without its annotation a time stays an integer, and the library makes no Date of each.
    const schema = metadata.schema.map((element) =>
      isTemporal(typeOf(element))
        ? { ...element, converted_type: undefined, logical_type: undefined }
        : element,
    );
    this.metadata = { ...metadata, schema };
  }

  /** Fetches only this column. */
  read(group: RowGroup, column: number, rows = Number(group.num_rows)): Promise<Pages> {
    return decoding(async () => {
      const pages: Pages = [];
      await parquetRead({
        file: this.file,
        metadata: { ...this.metadata, row_groups: [group], num_rows: group.num_rows },
        columns: [this.names[column]],
        rowEnd: rows,
        compressors,
        parsers: PARSERS,
        onChunk: ({ columnData }) => pages.push(columnData),
      });
      const length = pages.reduce((sum, page) => sum + page.length, 0);
      if (length < rows) throw new Error(`column ${this.names[column]} has ${length} of ${rows} values`);
      return pages;
    });
  }

  /** The column's first values, if possible without fetching the rest of a large row group. */
  async head(column: number, most: number): Promise<unknown[]> {
    const [group] = this.groups;
    const rows = Math.min(most, Number(group.num_rows));
    const columns = group.columns.map((chunk) => {
      if (!chunk.meta_data || chunk.meta_data.total_compressed_size < FIRST_PAGES_BYTES) return chunk;
      return {
        ...chunk,
        meta_data: { ...chunk.meta_data, total_compressed_size: BigInt(FIRST_PAGES_BYTES) },
      };
    });
    const pages = await this.read({ ...group, columns }, column, rows).catch((error: unknown) => {
      if (error instanceof DamagedData) return this.read(group, column, rows);
      throw error;
    });
    const first = (page: ArrayLike<unknown>): unknown[] =>
      Array.from({ length: Math.min(rows, page.length) }, (_, row) => page[row]);
    return pages.slice(0, rows).flatMap(first).slice(0, rows);
  }
}
