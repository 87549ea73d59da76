import type { ColumnMetaData, CompressionCodec, SchemaElement } from 'hyparquet';
import { pageKernel, stretchOf } from './kernel/page-kernel.js';
import type { Levels, Stretch } from './kernel/page-kernel.js';
import { decompressed, storedPages } from './pages.js';
import type { PageHeader } from './pages.js';

const INDEXED = ['PLAIN_DICTIONARY', 'RLE_DICTIONARY'];
/** The last two are those of the levels. */
const ENCODINGS = ['PLAIN', ...INDEXED, 'RLE', 'BIT_PACKED'];

/** Whether a column has one value or null in each row, in the encodings that most writers use. */
export function hasFlatPages(element: SchemaElement, { type, encodings }: ColumnMetaData): boolean {
  return (
    type === element.type &&
    element.repetition_type !== 'REPEATED' &&
    encodings.every((encoding) => ENCODINGS.includes(encoding))
  );
}

/** A page's rows, in `bytes` from `start` on. A null has every bit set. */
export interface DecodedRows {
  bytes: ArrayBuffer;
  start: number;
  count: number;
  isIndexed: boolean;
  /** Only if some are null. */
  levels?: Levels;
}

/** Decodes such a column as the library does, but sooner and with no garbage. */
export abstract class FlatPages<Page> {
  protected readonly kernel = pageKernel();
  private readonly isOptional: boolean;

  /** Each decoded value has `size` bytes: 4 or 8. */
  protected constructor(
    element: SchemaElement,
    private readonly codec: CompressionCodec,
    protected readonly size: number,
  ) {
    this.isOptional = element.repetition_type !== 'REQUIRED';
  }

  /** The first `count` values of a dictionary, or of a page that needs none. */
  protected abstract plainValues(data: Stretch, count: number, isDictionary: boolean): Stretch;

  protected abstract pageOf(rows: DecodedRows): Page;

  /** The first `rows` values, in `target`, which has eight bytes for each. Undefined at a page of another kind. */
  decode(chunk: Uint8Array, rows: number, target: ArrayBuffer): Page[] | undefined {
    const { kernel, size } = this;
    const pages: Page[] = [];
    let dictionary: Stretch | undefined;
    let done = 0;
    for (const { header, body } of storedPages(chunk, rows)) {
      kernel.clear(dictionary);
      if (header.dictionary_page_header) {
        const data = this.unpack(body, header.uncompressed_page_size);
        dictionary = kernel.hold(this.plainValues(data, header.dictionary_page_header.num_values, true));
        continue;
      }
      const page = header.data_page_header ?? header.data_page_header_v2;
      if (!page || !['PLAIN', ...INDEXED].includes(page.encoding)) return undefined;
      if (this.isOptional && header.data_page_header?.definition_level_encoding === 'BIT_PACKED')
        throw new Error('its nulls are in an obsolete encoding: BIT_PACKED, not RLE');

      const count = Math.min(page.num_values, rows - done);
      const { runs, data } = this.partsOf(header, body);
      const found = this.isOptional ? kernel.levels(runs, count) : undefined;
      const levels = found && found.present < count ? found : undefined;
      const present = levels?.present ?? count;
      const isIndexed = page.encoding !== 'PLAIN' && present > 0;
      const values = isIndexed
        ? this.lookUp(data, present, dictionary)
        : this.plainValues(data, present, false);
      const all = levels ? kernel.spread(levels, values, size) : values;
      new Uint8Array(target, size * done, size * count).set(kernel.bytesOf(all));
      pages.push(this.pageOf({ bytes: target, start: size * done, count, isIndexed, levels }));
      done += count;
    }
    return pages;
  }

  /** The first version of a page compresses its levels' runs with its data, and the second does not. */
  private partsOf(header: PageHeader, body: Uint8Array): { runs: Stretch; data: Stretch } {
    const { data_page_header_v2: second, uncompressed_page_size: length } = header;
    if (second) {
      const start = second.repetition_levels_byte_length;
      const end = start + second.definition_levels_byte_length;
      const isPlain = second.is_compressed === false || length === end;
      const data = isPlain ? stretchOf(body.subarray(end)) : this.unpack(body.subarray(end), length - end);
      return { runs: stretchOf(body.subarray(start, end)), data };
    }
    const page = this.unpack(body, length);
    if (!this.isOptional) return { runs: firstOf(page, 0), data: page };
    const { end } = firstOf(page, 4 + this.kernel.bytesOf(firstOf(page, 4)).readUInt32LE());
    return { runs: { ...page, start: page.start + 4, end }, data: { ...page, start: end } };
  }

  private unpack(bytes: Uint8Array, length: number): Stretch {
    const { codec } = this;
    if (codec === 'SNAPPY') return this.kernel.unsnap(bytes, length);
    return stretchOf(decompressed(bytes, length, codec));
  }

  private lookUp(data: Stretch, count: number, dictionary?: Stretch): Stretch {
    if (!dictionary) throw new Error(`a dictionary is missing for a page of ${count} indices`);
    return this.kernel.lookUp(data, count, dictionary, this.size);
  }
}

export function firstOf(bytes: Stretch, length: number): Stretch {
  const { start, end } = bytes;
  if (!(length >= 0 && length <= end - start))
    throw new Error(`a page has too few values, with ${end - start} of ${length} bytes`);
  return { ...bytes, end: start + length };
}
