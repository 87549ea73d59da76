import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { MOST_CODED_TEXTS } from '../events/batch.js';
import type { CodedColumn } from '../events/batch.js';

/** Whole numbers below this, which most ids are, need no hashing. */
const SMALL = 2 ** 17;

/** Numbers the distinct values of a column, so that only a new one is made into text. */
export class ValueCodes implements CodedColumn {
  readonly codes = new Int32Array(MAX_BATCH_ROWS);
  texts: string[] = [];
  private readonly ofSmall = new Int32Array(SMALL).fill(-1);
  private readonly ofOthers = new Map<unknown, number>();

  constructor(
    private readonly textOf: (value: unknown) => string,
    private readonly mostTexts = MOST_CODED_TEXTS,
  ) {}

  read(page: ArrayLike<unknown>, start: number, rows: number): void {
    if (this.texts.length > this.mostTexts) this.forget();
    if (page instanceof Int32Array || page instanceof BigInt64Array)
      return this.readIntegers(page, start, rows);
    for (let row = 0; row < rows; row++) this.codes[row] = this.codeOf(page[start + row]);
  }

  codeOf(value: unknown): number {
    const isSmall = typeof value === 'number' && (value & (SMALL - 1)) === value;
    let code = isSmall ? this.ofSmall[value] : (this.ofOthers.get(value) ?? -1);
    if (code >= 0) return code;
    code = this.texts.push(this.textOf(value)) - 1;
    if (isSmall) this.ofSmall[value] = code;
    else this.ofOthers.set(value, code);
    return code;
  }

  /** Reading 64 bits as two words makes no BigInt of each. */
  private readIntegers(page: Int32Array | BigInt64Array, start: number, rows: number): void {
    const size = page.BYTES_PER_ELEMENT;
    const words = new Int32Array(page.buffer, page.byteOffset + size * start, (size / 4) * rows);
    const isWide = page instanceof BigInt64Array;
    for (let row = 0; (row = this.readKnown(words, isWide, row, rows)) < rows; row++) {
      const isShort = isWide && words[2 * row + 1] === words[2 * row] >> 31;
      this.codes[row] = this.codeOf(isShort ? words[2 * row] : page[start + row]);
    }
  }

  /** As far as the next value that is new or not small, in a loop that makes no call. */
  private readKnown(words: Int32Array, isWide: boolean, row: number, rows: number): number {
    const { codes, ofSmall } = this;
    for (; row < rows; row++) {
      const value = isWide ? words[row << 1] : words[row];
      if ((value & -SMALL) !== 0 || (isWide && words[(row << 1) | 1] !== 0)) break;
      if ((codes[row] = ofSmall[value]) < 0) break;
    }
    return row;
  }

  private forget(): void {
    this.texts = [];
    this.ofSmall.fill(-1);
    this.ofOthers.clear();
  }
}
