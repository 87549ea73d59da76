import { crc32 } from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
// The library has no public way to a page. No other file uses its internals, which any release may change.
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { CODECS } from './codecs.js';

export type PageHeader = ReturnType<typeof parquetHeader>;

export interface StoredPage {
  header: PageHeader;
  body: Uint8Array;
}

/** The pages that hold a column chunk's first `values`. Throws at one that is cut short or fails its checksum. */
export function storedPages(chunk: Uint8Array, values: number): StoredPage[] {
  const reader = { view: new DataView(chunk.buffer, chunk.byteOffset, chunk.length), offset: 0 };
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

function hex(checksum: number): string {
  return (checksum >>> 0).toString(16).padStart(8, '0');
}
