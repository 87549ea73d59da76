import { InputError } from '../../base/errors.js';
import type { ReadSpec } from '../../options/read-spec.js';
import type { SampleTable } from '../detect/columns/sample.js';
import type { ByteStream, InspectedFile } from './byte-stream.js';
import type { ColumnConsumer } from './column-batch.js';

/** The columns of one table that a format is to decode. */
export interface Selection<Reading = object> {
  name: string;
  /** What the format's inspection noted, to find its way again. */
  reading: Reading;
  /** Counted from 0, ascending, and at least one. */
  columns: number[];
  /** The header's name for each of them that has a role. Empty without a header. */
  names: Record<number, string>;
  /** The names of those that are only shown. No line is judged by them, so that it is read as it was counted. */
  shownNames?: Record<number, string>;
  /** Those of them that every row has, and by whose names a repeated header is known. */
  landmarks: number[];
  /** Those of them that are added up, where a cell that spans several rows must count once. */
  amounts?: number[];
  /** Whether a line that stray quotes have swallowed would be an event. A whole one has as many fields as the header. */
  looksLikeEvent: (fields: string[], isWhole: boolean) => boolean;
}

/** A table that a format found in a file. Positions are in the format's own unit: bytes, or rows. */
export interface Inspection<Reading = object> {
  name: string;
  /** That of its content, whatever its name and whatever archive holds it. No format sets this itself. */
  format?: string;
  reading: Reading;
  sample: SampleTable;
  /** What a place in it is counted in, for messages. */
  unit: 'line' | 'row';
  /** The rows lie in [start, end), and the first is on `firstLine`. */
  start: number;
  end: number;
  firstLine: number;
  /** Where chunks may end: at any byte, only at `end`, or after each of these pieces. */
  cuts: 'anywhere' | 'nowhere' | { end: number; bytes: number }[];
  storedBytes: number;
  expandedBytes?: number;
  /** About how large it is out of its archive, whether or not that says so. */
  unpackedBytes?: number;
  /** About how many of those bytes, or else of the stored ones, make a row. Absent where positions count rows. */
  rowBytes?: number;
  /** Where each column is fetched apart: those that could be chosen. */
  storedColumns?: (StoredColumn | undefined)[];
  /** How many bytes a task holds at once, where it cannot stream them. */
  heldBytes?: number;
  /** A sheet or a layer, which is never added to the other tables of its file. */
  standsAlone?: boolean;
  /** Part of a document that often comes with events, such as a map. Other files of events go before it. */
  isAside?: boolean;
  /** Its server said that it has more. */
  hasNextPage?: boolean;
  /** The column of a feature's own geometry. */
  geometry?: number;
  warnings?: string[];
  /** For the summary: the delimiter, the encoding and the like. */
  details: Record<string, string | number | boolean>;
}

export interface StoredColumn {
  bytes: number;
  /** Before they were compressed with `codec`. */
  unpackedBytes: number;
  codec: string;
  /** Whether its values are decoded as whole pages of numbers, and not one by one. */
  isNumeric: boolean;
}

/** The `end` of a table whose length is unknown until it has been read. It is one chunk. */
export const UNKNOWN_END = Number.MAX_SAFE_INTEGER;

/** A chunk has the rows that start in [start, end). */
export interface ChunkBounds {
  start: number;
  end: number;
  /** Whether a row starts at `start`. Otherwise the reader guesses, and verify checks it. */
  exact: boolean;
}

/** What decoding a chunk found besides its rows. Lines count from 0 at the first. */
export interface ChunkReport {
  /** From where its first row started to where its last ended. Absent where no row seemed to start in it. */
  extent?: { start: number; end: number };
  lines: number;
  /** Fails the run, but only once the chunk's start is verified. */
  failure?: { line?: number; problem: string };
}

/** Decodes one kind of file. It works inside gzip and zip files too, unless it asks for `storedOf` its file. */
export interface Format<Reading extends object = object> {
  /** Gives every table, such as each sheet. Throws an InputError or DamagedData for a file that cannot be used. */
  inspect(file: InspectedFile, spec: ReadSpec): Promise<Inspection<Reading>[]>;
  /** Errors in the data go into the report; only faults of the storage are thrown. */
  read(
    file: ByteStream,
    selection: Selection<Reading>,
    chunk: ChunkBounds,
    consume: ColumnConsumer,
  ): Promise<ChunkReport>;
}

/** The format of whatever an archive holds, which finds each file's own. */
export interface Contents extends Pick<Format, 'read'> {
  inspect(compressed: ByteStream, spec: ReadSpec): Promise<Inspection[]>;
}

/** How a format is recognised and loaded. Each lies beside its format and imports no library, so start-up stays quick. */
export interface FileType {
  name: string;
  /** `head` is the file's first 64 KB. */
  recognises(head: Buffer, fileName: string): boolean;
  /** An archive passes what it holds to `contents`. */
  load(contents: Contents): Promise<Format>;
  /** Such files are inspected one at a time, to bound the memory. */
  isReadWhole?: boolean;
}

/** Bytes that were fetched intact but cannot be decoded. Its message follows the file's name. */
export class DamagedData extends Error {
  /** `line` is that of the row at fault, if one is. */
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** For `catch`, where damage to the file of that name ends the run. */
export function refuseDamaged(name: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof DamagedData ? new InputError(`${name}: ${error.message}`) : error;
  };
}

/** Runs the reading of a chunk, and gives the damage that ended it, if any. */
export async function failureOf(read: () => Promise<void>): Promise<ChunkReport['failure']> {
  try {
    await read();
    return undefined;
  } catch (error) {
    if (error instanceof DamagedData) return { line: error.line, problem: error.message };
    throw error;
  }
}
