import { crc32 } from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
// The library has no public way to a page. No other file uses its internals, which any release may change.
import { parquetHeader } from 'hyparquet/src/column.js';
import { convert } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { CODECS } from './codecs.js';
import { viewOf } from '../view-of.js';

export { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';

export type PageHeader = ReturnType<typeof parquetHeader>;
export type ColumnDecoder = Parameters<typeof convert>[1];

export interface StoredPage {
  header: PageHeader;
  body: Uint8Array;
}

/** The pages that hold a column chunk's first `values`. Throws at one that is cut short or fails its checksum. */
export function storedPages(chunk: Uint8Array, values: number): StoredPage[] {
  const reader = { view: viewOf(chunk), offset: 0 };
  const pages: StoredPage[] = [];
  for (let done = 0; done < values && reader.offset < chunk.length;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: length, crc } = header;
    const body = chunk.subarray(reader.offset, (reader.offset += length));
    if (body.length !== length)
      throw new Error(`a page is cut short, with ${body.length} of ${length} bytes`);
    if (crc !== undefined && crc32(body) !== crc >>> 0)
      throw new Error(`a page's checksum is ${hex(crc32(body))}, not ${hex(crc)} as its header says`);
    pages.push({ header, body });
    done += (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
  }
  return pages;
}

export function decompressed(bytes: Uint8Array, length: number, codec: CompressionCodec): Uint8Array {
  return decompressPage(bytes, length, codec, CODECS);
}

export function headerAt(stored: Uint8Array): { header: PageHeader; length: number } {
  const reader = { view: viewOf(stored), offset: 0 };
  return { header: parquetHeader(reader), length: reader.offset };
}

/* The library reads as far as a buffer goes. These two give it a copy, so that it throws at the end of the bytes. */

/** Which of a page's first rows have a value, and those values or their indices. */
export function pageStart(
  bytes: Uint8Array,
  rows: number,
  encoding: 'PLAIN' | 'RLE_DICTIONARY',
  decoder: ColumnDecoder,
): { isPresent: boolean[]; values: unknown[] } {
  const { definitionLevels: levels, dataPage } = readDataPage(
    new Uint8Array(bytes),
    { num_values: rows, encoding, definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' },
    decoder,
  );
  const isPresent = Array.from({ length: rows }, (_, row) => !levels?.length || levels[row] > 0);
  // It gives the whole of a run that goes on past them.
  const values = dataPage.slice(0, isPresent.filter(Boolean).length);
  return { isPresent, values: Array.from<unknown>(encoding === 'PLAIN' ? convert(values, decoder) : values) };
}

export function dictionaryStart(
  bytes: Uint8Array,
  entries: number,
  decoder: ColumnDecoder,
): ArrayLike<unknown> {
  const reader = { view: new DataView(new Uint8Array(bytes).buffer), offset: 0 };
  return convert(readPlain(reader, decoder.type, entries, decoder.element.type_length), decoder);
}

function hex(checksum: number): string {
  return (checksum >>> 0).toString(16).padStart(8, '0');
}
