import { pages } from '#kernel';
import { once } from '../../../../base/once.js';
import { instantiate } from '../../../../base/webassembly.js';
import { EARLIEST_TIME, LATEST_TIME } from '../../../../time/calendar.js';
import { BOUNDS_BYTES, INTEGER_BYTES, SLACK_BYTES } from './layout.js';

/** The functions of assembly/index.ts. */
interface Functions {
  unsnap(source: number, sourceEnd: number, start: number, end: number): number;
  readRuns(source: number, end: number, width: number, target: number, count: number): number;
  findTexts(source: number, end: number, target: number, count: number): number;
  toSeconds(start: number, end: number, perSecond: number, earliest: number, latest: number): void;
  sum(levels: number, count: number): number;
  lookUp(
    indices: number,
    count: number,
    dictionary: number,
    entries: number,
    size: number,
    target: number,
  ): number;
  spread(levels: number, count: number, values: number, size: number, target: number): void;
}

/** Bytes in `buffer`, or without one in the kernel's memory. */
export interface Stretch {
  buffer?: ArrayBufferLike;
  start: number;
  end: number;
}

export function stretchOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Stretch {
  return { buffer, start: byteOffset, end: byteOffset + byteLength };
}

/** Which of a page's rows have a value. */
export interface Levels extends Stretch {
  rows: number;
  present: number;
}

const MOST_BYTES = 2 ** 31;

/** Decodes a page. Each method puts its result after the last, and throws at a page that is not sound. */
export class PageKernel {
  private readonly kernel = instantiate<Functions>(pages);
  private free = 0;

  /** Frees all that came after `kept`, or all. */
  clear(kept?: Stretch): void {
    this.free = kept ? kept.end + SLACK_BYTES : this.kernel.constant('MEMORY_END');
  }

  /** Good until the next call. */
  bytesOf({ buffer = this.kernel.buffer, start, end }: Stretch): Buffer {
    return Buffer.from(buffer, start, end - start);
  }

  /** The same bytes in the kernel's memory. */
  hold(bytes: Stretch): Stretch {
    if (!bytes.buffer) return bytes;
    const copy = this.take(bytes.end - bytes.start);
    this.bytesOf(copy).set(this.bytesOf(bytes));
    return copy;
  }

  unsnap(bytes: Uint8Array, length: number): Stretch {
    const [source, target] = [this.hold(stretchOf(bytes)), this.take(length)];
    if (!this.kernel.call.unsnap(source.start, source.end, target.start, target.end))
      throw new Error(`a page is not valid Snappy: its ${bytes.length} bytes do not give ${length}`);
    return target;
  }

  /** Up to `wanted` bytes, from the first stored bytes of a page. Frees all before it starts. */
  startOfSnappy(bytes: Uint8Array, wanted: number): Uint8Array {
    this.clear();
    const [source, { start, end }] = [this.hold(stretchOf(bytes)), this.take(wanted)];
    const isWhole = this.kernel.call.unsnap(source.start, source.end, start, end);
    return new Uint8Array(this.bytesOf({ start, end: isWhole ? end : this.kernel.constant('soundEnd') }));
  }

  levels(runs: Stretch, rows: number): Levels {
    const levels = this.readRuns(runs, 1, rows);
    return { ...levels, rows, present: this.kernel.call.sum(levels.start, rows) };
  }

  /** The bounds of its first `count` texts, from the start of `data`. */
  findTexts(data: Stretch, count: number): Stretch {
    const [{ start, end }, bounds] = [this.hold(data), this.take(BOUNDS_BYTES * count)];
    if (!this.kernel.call.findTexts(start, end, bounds.start, count))
      throw new Error(`a page has too few values: its ${end - start} bytes do not give ${count} texts`);
    return bounds;
  }

  /** `data` is the width of an index in bits, and then their runs. The kernel must hold `dictionary`. */
  lookUp(data: Stretch, count: number, dictionary: Stretch, size: number): Stretch {
    const width = this.bytesOf(data).readUInt8();
    const runs = { ...data, start: data.start + 1 };
    // With one entry there is nothing to read, and a writer may write nothing.
    const indices = width === 0 ? this.zeros(INTEGER_BYTES * count) : this.readRuns(runs, width, count);
    const values = this.take(size * count);
    const entries = (dictionary.end - dictionary.start) / size;
    if (!this.kernel.call.lookUp(indices.start, count, dictionary.start, entries, size, values.start))
      throw new Error(
        `a value is not in its dictionary: its index is ${this.greatestOf(indices)}, of ${entries} entries`,
      );
    return values;
  }

  /** Makes room among the values for the nulls, which have every bit set. */
  spread(levels: Levels, values: Stretch, size: number): Stretch {
    const all = this.take(size * levels.rows);
    this.kernel.call.spread(levels.start, levels.rows, this.hold(values).start, size, all.start);
    return all;
  }

  /** Frees all before it starts. A time that is out of range is UNREADABLE. */
  secondsOf(timestamps: BigInt64Array, perSecond: number): Float64Array {
    this.clear();
    const { start, end } = this.hold(stretchOf(timestamps));
    this.kernel.call.toSeconds(start, end, perSecond, EARLIEST_TIME, LATEST_TIME);
    return new Float64Array(this.kernel.buffer, start, timestamps.length);
  }

  private readRuns(runs: Stretch, width: number, count: number): Stretch {
    const { start, end } = this.hold(runs);
    const integers = this.take(INTEGER_BYTES * count);
    if (!this.kernel.call.readRuns(start, end, width, integers.start, count))
      throw new Error(
        `a page has too few levels or indices: its ${end - start} bytes do not give ${count} of ${width} bits`,
      );
    return integers;
  }

  private greatestOf({ start, end }: Stretch): number {
    return new Uint32Array(this.kernel.buffer.slice(start, end)).reduce((a, b) => Math.max(a, b), 0);
  }

  private zeros(length: number): Stretch {
    const zeros = this.take(length);
    this.bytesOf(zeros).fill(0);
    return zeros;
  }

  private take(length: number): Stretch {
    const taken = { start: this.free, end: this.free + length };
    this.clear(taken);
    if (!(length >= 0 && this.free < MOST_BYTES))
      throw new Error(`a page claims ${length} bytes, and may have from 0 to ${MOST_BYTES - taken.start}`);
    this.kernel.reach(this.free);
    return taken;
  }
}

/** The one that a thread shares. */
export const pageKernel = once(() => new PageKernel());
