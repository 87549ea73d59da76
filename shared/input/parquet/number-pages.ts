import type { ColumnMetaData, CompressionCodec, SchemaElement } from 'hyparquet';
import { INTEGER_BYTES, NULL_BYTE } from './kernel/layout.js';
import { PageKernel, stretchOf } from './kernel/page-kernel.js';
import type { Levels, Stretch } from './kernel/page-kernel.js';
import { decompressed, storedPages } from './pages.js';
import type { PageHeader } from './pages.js';

/** One column of a row group, as its pages. */
export type Pages = ArrayLike<unknown>[];

const ARRAYS = { DOUBLE: Float64Array, FLOAT: Float32Array, INT32: Int32Array, INT64: BigInt64Array };
const INDEXED = ['PLAIN_DICTIONARY', 'RLE_DICTIONARY'];
/** The last two are those of the levels. */
const ENCODINGS = ['PLAIN', ...INDEXED, 'RLE', 'BIT_PACKED'];

let shared: PageKernel | undefined;

/** Whether a column is of numbers that mean what they say, in the encodings that most writers use. */
export function hasNumberPages(element: SchemaElement, { type, encodings }: ColumnMetaData): boolean {
  const { converted_type: converted, logical_type: logical } = element;
  return (
    type in ARRAYS &&
    type === element.type &&
    element.repetition_type !== 'REPEATED' &&
    (!converted || converted.startsWith('INT_')) &&
    (!logical || (logical.type === 'INTEGER' && logical.isSigned)) &&
    encodings.every((encoding) => ENCODINGS.includes(encoding))
  );
}

/** A page's value, with null for the NaN that stands for it. */
export function valueAt(page: ArrayLike<unknown>, at: number): unknown {
  if (!Number.isNaN(page[at]) || !(page instanceof Float64Array || page instanceof Float32Array))
    return page[at];
  const size = page.BYTES_PER_ELEMENT;
  return new Uint8Array(page.buffer, page.byteOffset + size * at, size).every((byte) => byte === NULL_BYTE)
    ? null
    : NaN;
}

/** Decodes such a column as the library does, but sooner and with no garbage. A null float becomes a NaN. */
export class NumberPages {
  private readonly kernel = (shared ??= new PageKernel());
  private readonly array: (typeof ARRAYS)[keyof typeof ARRAYS];
  private readonly size: number;
  private readonly isOptional: boolean;

  constructor(
    element: SchemaElement,
    private readonly codec: CompressionCodec,
  ) {
    this.array = ARRAYS[element.type as keyof typeof ARRAYS];
    this.size = this.array.BYTES_PER_ELEMENT;
    this.isOptional = element.repetition_type !== 'REQUIRED';
  }

  /** The first `rows` values, in `target`, which has eight bytes for each. Undefined at a page of another kind. */
  decode(chunk: Uint8Array, rows: number, target: ArrayBuffer): Pages | undefined {
    const pages: Pages = [];
    let dictionary: Stretch | undefined;
    let done = 0;
    for (const { header, body } of storedPages(chunk, rows)) {
      this.kernel.clear(dictionary);
      if (header.dictionary_page_header) {
        const entries = header.dictionary_page_header.num_values;
        dictionary = this.kernel.hold(
          firstOf(this.unpack(body, header.uncompressed_page_size), this.size * entries),
        );
        continue;
      }
      const page = header.data_page_header ?? header.data_page_header_v2;
      if (!page || !['PLAIN', ...INDEXED].includes(page.encoding)) return undefined;
      if (this.isOptional && header.data_page_header?.definition_level_encoding === 'BIT_PACKED')
        throw new Error('its nulls are in an obsolete encoding: BIT_PACKED, not RLE');

      const count = Math.min(page.num_values, rows - done);
      const { runs, data } = this.partsOf(header, body);
      const levels = this.isOptional ? this.kernel.levels(runs, count) : undefined;
      const values = this.valuesOf(data, levels?.present ?? count, page.encoding === 'PLAIN', dictionary);
      pages.push(this.withNulls(values, levels, new this.array(target, this.size * done, count)));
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
    return this.codec === 'SNAPPY'
      ? this.kernel.unsnap(bytes, length)
      : stretchOf(decompressed(bytes, length, this.codec));
  }

  private valuesOf(data: Stretch, count: number, isPlain: boolean, dictionary?: Stretch): Stretch {
    if (isPlain || count === 0) return firstOf(data, this.size * count);
    if (!dictionary) throw new Error(`a dictionary is missing for a page of ${count} indices`);
    return this.kernel.lookUp(data, count, dictionary, this.size);
  }

  private withNulls(
    values: Stretch,
    levels: Levels | undefined,
    page: InstanceType<typeof this.array>,
  ): ArrayLike<unknown> {
    const { kernel } = this;
    const hasNulls = levels && levels.present < levels.rows;
    const all = hasNulls ? kernel.spread(levels, values, this.size) : values;
    new Uint8Array(page.buffer, page.byteOffset, page.byteLength).set(kernel.bytesOf(all));
    if (!hasNulls || page instanceof Float64Array || page instanceof Float32Array) return page;
    const isPresent = kernel.bytesOf(levels);
    return Array.from({ length: page.length }, (_, row) =>
      isPresent[INTEGER_BYTES * row] ? page[row] : null,
    );
  }
}

function firstOf(bytes: Stretch, length: number): Stretch {
  const { start, end } = bytes;
  if (!(length >= 0 && length <= end - start))
    throw new Error(`a page has too few values, with ${end - start} of ${length} bytes`);
  return { ...bytes, end: start + length };
}
