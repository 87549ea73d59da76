import { sumOf } from '../../base/sum.js';
import type { Inspected } from '../../input/detect/inspected.js';
import { MOST_FIRST_ROWS } from '../../input/events/first-rows.js';
import { usedColumns } from '../../input/events/roles.js';
import { columnsOfTime } from '../../input/events/time-layout.js';
import { SAMPLE_BYTES } from '../../input/formats/byte-stream.js';
import type { StoredColumn } from '../../input/formats/format.js';
import type { Options } from '../../options/options.js';
import { nanosecondsToLocate } from '../../space/locating-time.js';
import { isStreets } from '../../space/spaces.js';
import { PARALLEL_READS } from '../../storage/read.js';
import type { StoredObject } from '../../storage/storage.js';

/** What counting some input takes, as far as its sample and the options tell. Work adds up. */
export interface Work {
  /** Those that are fetched. */
  bytes: number;
  requests: number;
  /** Requests that are made together count once. */
  roundTrips: number;
  /** Of the processor that docs/internals/cost-model.md names. */
  seconds: number;
  /** The same where nearly every row is in a new cell and has new values, which no sample can rule out. */
  mostSeconds: number;
}

/* Nanoseconds of that processor. bench/cost-model.ts holds them against what it measures. */

const PER_REQUEST = 1_000_000;
const PER_BYTE = {
  /** Through the SDK, over TLS. */
  fetched: 2.4,
  /** The rest are for each byte once it is unpacked. */
  inflated: 3.5,
  decoded: 4,
  delimited: 0.9,
  /** JSON Lines that the kernel decodes. */
  shaped: 6,
  /** Any other JSON. */
  parsed: 36,
  /** Workbooks and layers. */
  held: 60,
};
const PER_PAGE_BYTE: Record<string, number> = { UNCOMPRESSED: 0.5, SNAPPY: 2, GZIP: 4, ZSTD: 4, other: 18 };
const PER_ROW = {
  counted: 90,
  zones: 100,
  /** For a search among the streets, and its counts. */
  streets: 2500,
  projected: 300,
  weight: 100,
  condition: 100,
  /** Such rows take the plain path. */
  count: 200,
  id: 900,
  /** A Parquet value that is no plain number. */
  libraryValue: 200,
  timeInParts: 300,
  writtenTime: 2000,
  writtenPosition: 7500,
  newCell: 600,
  newValue: 1700,
  /** A position that is left to proj4, and a weight that is left to the plain path. */
  rarelyProjected: 1000,
  rareWeight: 250,
  /** Plan notes the place, the time and the id of each of the first rows. */
  noted: 5000,
};
/** For a format whose sample does not tell. */
const USUAL_ROW_BYTES = 100;

/** For a large file. Parquet has four columns sampled, each with a dictionary, and is packed with Zstandard. */
const TO_INSPECT = {
  parquet: { bytes: 1.25e6, requests: 10, roundTrips: 4, seconds: 0.022 },
  other: { bytes: SAMPLE_BYTES, requests: 1, roundTrips: 1, seconds: 0.008 },
};
const LEAST_SECONDS_TO_INSPECT = 0.003;
/** Plan fetches the first rows of text in requests of this size. */
export const FIRST_ROWS_PART_BYTES = 4 * 2 ** 20;

/** That of one pass over a table, under resolved options. */
export function workOf(table: Inspected, options: Options): Work {
  const { rows, nanoseconds, ...fetching } = table.storedColumns
    ? readingColumns(table)
    : readingBytes(table);
  const usual =
    nanoseconds +
    fetching.bytes * PER_BYTE.fetched +
    fetching.requests * PER_REQUEST +
    rows * (perRowToParse(table) + perRowToCount(table, options));
  const toParse = table.format === 'jsonl' ? unpackedBytesOf(table) * PER_BYTE.parsed : 0;
  const unlucky = toParse + rows * perUnluckyRow(table, options);
  return { ...fetching, seconds: usual / 1e9, mostSeconds: (usual + unlucky) / 1e9 };
}

/** Plan's look at each file, from its name and size alone. */
export function workToInspect(objects: Pick<StoredObject, 'key' | 'size'>[]): Work {
  return totalWork(
    objects.map(({ key, size }) => {
      const most = /\.(?:geo)?(?:parquet|pq)$/i.test(key) ? TO_INSPECT.parquet : TO_INSPECT.other;
      const share = Math.min(1, size / most.bytes);
      const seconds = LEAST_SECONDS_TO_INSPECT + share * most.seconds;
      const { requests, roundTrips } = most;
      return {
        bytes: share * most.bytes,
        requests,
        roundTrips: roundTrips / PARALLEL_READS,
        seconds,
        mostSeconds: seconds,
      };
    }),
  );
}

/** Plan's reading of a table as far as `end`, to tell rows from events. One that is held whole costs all of itself. */
export function workOfFirstRows(table: Inspected, end: number): Work {
  const { storedColumns, unit, cuts, start } = table;
  const whole = storedColumns ? readingColumns(table) : readingBytes(table);
  const length = storedColumns
    ? table.end
    : (table.expandedBytes ?? table.unpackedBytes ?? table.storedBytes);
  const share = storedColumns || unit === 'line' ? Math.min(1, (end - start) / Math.max(1, length)) : 1;
  const bytes = share * whole.bytes;
  const groups = Array.isArray(cuts) ? cuts.filter((cut) => cut.end <= end).length : 0;
  // The last row of text may take one more.
  const roundTrips = 1 + (storedColumns ? groups : Math.ceil(bytes / FIRST_ROWS_PART_BYTES));
  const requests = storedColumns ? 1 + groups * usedColumns(table.source.columns).length : roundTrips;
  const rows = Math.min(MOST_FIRST_ROWS, share * whole.rows);
  const nanoseconds =
    share * whole.nanoseconds +
    bytes * PER_BYTE.fetched +
    requests * PER_REQUEST +
    rows * (perRowToParse(table) + PER_ROW.noted);
  return { bytes, requests, roundTrips, seconds: nanoseconds / 1e9, mostSeconds: nanoseconds / 1e9 };
}

/** About how many, as far as its sample tells. */
export function rowsIn(table: Inspected): number {
  return (table.storedColumns ? readingColumns(table) : readingBytes(table)).rows;
}

export function totalWork(works: Work[]): Work {
  return eachPart((part) => sumOf(works.map((work) => work[part])));
}

export function multipliedWork(work: Work, factor: number): Work {
  return eachPart((part) => factor * work[part]);
}

function eachPart(amount: (part: keyof Work) => number): Work {
  return {
    bytes: amount('bytes'),
    requests: amount('requests'),
    roundTrips: amount('roundTrips'),
    seconds: amount('seconds'),
    mostSeconds: amount('mostSeconds'),
  };
}

type Reading = Pick<Work, 'bytes' | 'requests' | 'roundTrips'> & { rows: number; nanoseconds: number };

function unpackedBytesOf({ expandedBytes, unpackedBytes, heldBytes, storedBytes }: Inspected): number {
  return expandedBytes ?? unpackedBytes ?? heldBytes ?? storedBytes;
}

function perByteToDecode(table: Inspected): number {
  if (isDelimited(table)) return PER_BYTE.delimited;
  return table.heldBytes !== undefined
    ? PER_BYTE.held
    : table.format === 'jsonl'
      ? PER_BYTE.shaped
      : PER_BYTE.parsed;
}

function readingBytes(table: Inspected): Reading {
  const { storedBytes, expandedBytes, unpackedBytes, rowBytes, source, details } = table;
  const bytes = unpackedBytesOf(table);
  const perByte =
    ((expandedBytes ?? unpackedBytes) === undefined ? 0 : PER_BYTE.inflated) +
    ((source.reading as { encoding?: string }).encoding ? PER_BYTE.decoded : 0) +
    perByteToDecode(table);
  const bytesPerLetter = String(details.encoding).startsWith('utf-16') ? 2 : 1;
  const rows = bytes / bytesPerLetter / (rowBytes || USUAL_ROW_BYTES);
  return { bytes: storedBytes, requests: 1, roundTrips: 1, rows, nanoseconds: bytes * perByte };
}

/** The footer is fetched first, and then each row group's columns together. */
function readingColumns({ source, storedColumns = [], cuts, end: rows }: Inspected): Reading {
  const columns = usedColumns(source.columns).flatMap((column) => storedColumns[column] ?? []);
  const toDecode = ({ unpackedBytes, codec, isNumeric }: StoredColumn): number =>
    unpackedBytes * (PER_PAGE_BYTE[codec] ?? PER_PAGE_BYTE.other) +
    (isNumeric ? 0 : rows * PER_ROW.libraryValue);
  return {
    bytes: sumOf(columns.map(({ bytes }) => bytes)),
    requests: 1 + cuts.length * columns.length,
    roundTrips: 1 + cuts.length,
    rows,
    nanoseconds: sumOf(columns.map(toDecode)),
  };
}

function isDelimited({ details }: Inspected): boolean {
  return details.delimiter !== undefined;
}

/** The scanner reads the common notations of delimited text, and of any time in one column, at no cost to speak of. */
function perRowToParse(table: Inspected): number {
  const { notations, storedColumns, source } = table;
  const { time, position } = source.columns;
  const isText = (column: number): boolean => !storedColumns?.[column]?.isNumeric;
  const hasWrittenTime =
    time !== undefined && (columnsOfTime(time).length > 1 || (!time.counts && isText(time.column)));
  const isScanned = hasWrittenTime && (isDelimited(table) || columnsOfTime(time).length === 1);
  const perTime =
    time?.month === undefined
      ? (isScanned ? notations.rareTimes : Number(hasWrittenTime)) * PER_ROW.writtenTime
      : PER_ROW.timeInParts;
  const hasWrittenPoint = !isDelimited(table) && 'point' in position;
  return (
    perTime +
    Number(hasWrittenPoint) * PER_ROW.writtenTime +
    notations.rarePositions * PER_ROW.writtenPosition
  );
}

function perRowToCount({ source }: Inspected, { cell, zones, streets }: Options): number {
  const { position, weight, where, count, distinct } = source.columns;
  return (
    PER_ROW.counted +
    (count ? PER_ROW.count : 0) +
    (distinct ? PER_ROW.id : 0) +
    nanosecondsToLocate(cell).usual +
    (zones === undefined ? 0 : PER_ROW.zones) +
    (Number(streets !== undefined) + Number(isStreets(cell))) * PER_ROW.streets +
    ('crs' in position && position.crs?.conversion ? PER_ROW.projected : 0) +
    (weight ? PER_ROW.weight : 0) +
    where.length * PER_ROW.condition
  );
}

/** What is added where no shortcut helps. */
function perUnluckyRow({ source }: Inspected, { cell }: Options): number {
  const { position, weight, where } = source.columns;
  const { usual, most } = nanosecondsToLocate(cell);
  return (
    PER_ROW.newCell +
    (most - usual) +
    ('crs' in position && position.crs?.conversion ? PER_ROW.rarelyProjected : 0) +
    (weight ? PER_ROW.rareWeight : 0) +
    where.length * PER_ROW.newValue
  );
}
