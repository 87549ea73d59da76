import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { MOST_CODED_TEXTS } from '../events/batch.js';
import type { CodedColumn } from '../events/batch.js';
import { viewOf } from './view-of.js';

const MOST_STORED_WORDS = 4 * 2 ** 20;

/** Numbers the distinct fields of a column by their bytes, so that only a new one is made into a string. */
export class FieldCodes implements CodedColumn {
  readonly codes = new Int32Array(MAX_BATCH_ROWS);
  texts: string[] = [];
  /** Open addressing, at most half full: where a field's record starts, or 0. */
  private slots = new Int32Array(1024);
  /** A record is a field's code, its hash, its length, and its bytes as words, which are four times as quick to compare. */
  private records = new Int32Array(1024);
  private end = 1;
  private readonly ofOthers = new Map<string, number>();

  constructor(private readonly mostTexts = MOST_CODED_TEXTS) {}

  /** `bounds` has each row's start and end in `bytes`. `textOf` reads a row's field, if it is new. */
  read(bytes: Buffer, bounds: Int32Array, rows: number, textOf: (row: number) => string): void {
    if (this.texts.length > this.mostTexts || this.end > MOST_STORED_WORDS) this.forget();
    const view = viewOf(bytes);
    for (let row = 0; row < rows; row++) {
      const start = bounds[2 * row];
      const length = Math.max(0, bounds[2 * row + 1] - start);
      let hash = Math.imul(length ^ lastWordOf(view, start, length), 0x9e3779b1);
      for (let at = 0; at + 4 < length; at += 4)
        hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(start + at, true), 0x9e3779b1);
      const code = this.find(hash, view, start, length);
      this.codes[row] = code >= 0 ? code : this.insert(hash, view, start, length, textOf(row));
    }
  }

  /** For a row whose bytes are not its field. */
  set(row: number, text: string): void {
    const code = this.ofOthers.get(text) ?? this.texts.push(text) - 1;
    this.ofOthers.set(text, (this.codes[row] = code));
  }

  private find(hash: number, view: DataView, start: number, length: number): number {
    const { slots, records } = this;
    for (let slot = this.firstSlot(hash); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const record = slots[slot];
      if (records[record + 1] !== hash || records[record + 2] !== length) continue;
      // Multiplying by an odd number loses nothing, so where all other words are alike the hash vouches for the last.
      let at = 0;
      while (at + 4 < length && view.getInt32(start + at, true) === records[record + 3 + (at >> 2)]) at += 4;
      if (at + 4 >= length) return records[record];
    }
    return -1;
  }

  private firstSlot(hash: number): number {
    return hash >>> (Math.clz32(this.slots.length) + 1);
  }

  private insert(hash: number, view: DataView, start: number, length: number, text: string): number {
    const record = this.end;
    this.end += 3 + (length >> 2);
    if (this.end > this.records.length) {
      const { records } = this;
      (this.records = new Int32Array(2 * this.end)).set(records);
    }
    const code = this.texts.push(text) - 1;
    this.records.set([code, hash, length], record);
    for (let at = 0; at + 4 < length; at += 4)
      this.records[record + 3 + (at >> 2)] = view.getInt32(start + at, true);
    if (2 * this.texts.length > this.slots.length) {
      const indexed = this.slots.filter((entry) => entry !== 0);
      this.slots = new Int32Array(4 * this.slots.length);
      for (const entry of indexed) this.index(entry);
    }
    this.index(record);
    return code;
  }

  private index(record: number): void {
    let slot = this.firstSlot(this.records[record + 1]);
    while (this.slots[slot] !== 0) slot = (slot + 1) & (this.slots.length - 1);
    this.slots[slot] = record;
  }

  private forget(): void {
    [this.texts, this.end] = [[], 1];
    this.slots.fill(0);
    this.ofOthers.clear();
  }
}

/** The last four bytes, or all of a shorter field's. */
function lastWordOf(view: DataView, start: number, length: number): number {
  if (length >= 4) return view.getInt32(start + length - 4, true);
  if (length === 0) return 0;
  return (
    view.getUint8(start) |
    (view.getUint8(start + (length >> 1)) << 8) |
    (view.getUint8(start + length - 1) << 16)
  );
}
