import { MAX_BATCH_ROWS } from '../../base/kernel-constants.js';
import { shortened } from '../../base/text.js';
import type { Storage } from '../../storage/storage.js';
import { noEvidence } from '../../time/written-time.js';
import type { Selection } from '../formats/format.js';
import { readColumns } from '../formats/formats.js';
import { KEPT, type BatchConsumer, type CodedColumn, type EventBatch } from './batch.js';
import type { Chunk, EventsReport } from './chunk.js';
import { Fields } from './fields.js';
import { landmarksOf, looksLikeEvent } from './layout.js';
import { LocalTimes } from './local-times.js';
import { sumOfLongitudes, tallyLongitudes, westOfGreenwich } from './longitudes.js';
import { clearPlaceholders } from './placeholders.js';
import { inDegrees } from './project-batches.js';
import { readersOf, usedColumns, columnsAtFault } from './roles.js';
import type { Draft } from './roles/role.js';
import type { Source } from './source.js';

const ZEROS = new Float64Array(MAX_BATCH_ROWS);
const LONGEST_FAULT = 200;
/** A column of ids or of free text has new values without end. */
const MOST_SHOWN_TEXTS = 20_000;
const LACKING: CodedColumn = { codes: new Int32Array(MAX_BATCH_ROWS), texts: [''] };

/** Gives one chunk's rows to `consume`, whatever their format, with positions in degrees and without placeholders. */
export async function readEvents(
  storage: Storage,
  source: Source,
  chunk: Chunk,
  consume: BatchConsumer,
): Promise<EventsReport> {
  const { position } = source.columns;
  if ('zone' in position) return readRoles(storage, source, chunk, consume);
  const projected = await inDegrees(position.crs, consume);
  const placeholders = { rows: 0 };
  const longitudes = position.runsTo360 === undefined ? undefined : sumOfLongitudes();
  const runsTo360 = chunk.runsTo360 ?? position.runsTo360;
  const report = await readRoles(storage, source, chunk, (batch) => {
    const { lon, length } = batch;
    if (position.placeholders) clearPlaceholders(batch, position.placeholders, placeholders);
    if (longitudes) tallyLongitudes(longitudes, batch, length);
    if (runsTo360) for (let row = 0; row < length; row++) lon[row] = westOfGreenwich(lon[row]);
    return projected(batch);
  });
  return { ...report, longitudes, placeholders: placeholders.rows > 0 ? placeholders : undefined };
}

/** Has the format decode the columns, and each role read its own. Positions stay as they are written. */
async function readRoles(
  storage: Storage,
  source: Source,
  chunk: Chunk,
  consume: BatchConsumer,
): Promise<EventsReport> {
  const { name, reading, columns } = source;
  const times = new LocalTimes(chunk.timezone);
  const readers = readersOf(columns, { chunk, times });
  const selection: Selection = {
    name,
    reading,
    columns: usedColumns(columns, chunk.shown),
    names: columns.names,
    shownNames: chunk.shownNames,
    landmarks: landmarksOf(columns),
    amounts: [columns.count, columns.weight].flatMap((role) => role?.column ?? []),
    looksLikeEvent: (fields, isWhole) => looksLikeEvent(columns, fields, isWhole),
  };
  const state = new Uint8Array(MAX_BATCH_ROWS);
  let fields: Fields | undefined;
  const decoding = await readColumns(storage, source, selection, chunk, (batch) => {
    if (fields?.batch !== batch) fields = new Fields(batch, columns.fixed);
    const own = fields;
    const events: Draft = {
      length: batch.length,
      state: state.fill(KEPT),
      lon: ZEROS,
      lat: ZEROS,
      time: ZEROS,
      weight: ZEROS,
      shown: chunk.shown && shownIn(own, chunk.shown),
      describe: (row, fault) => ({
        ...batch.describe(row),
        text: shortened(
          columnsAtFault(columns, fault)
            .map((column) => own.text(column, row))
            .join(', '),
          LONGEST_FAULT,
        ),
      }),
    };
    for (const reader of readers) reader.read(fields, events);
    return consume(events);
  });
  return readers.reduce<EventsReport>((report, reader) => ({ ...report, ...reader.report?.() }), {
    ...decoding,
    dates: noEvidence(),
    filterDates: [],
    seenValues: [],
    guessedZones: [...times.guessedZones],
  });
}

function shownIn(fields: Fields, columns: number[]): EventBatch['shown'] {
  return {
    codes: (nth) =>
      columns[nth] < 0 ? LACKING : fields.codes(columns[nth], { mostTexts: MOST_SHOWN_TEXTS }),
    text: (nth, row) => (columns[nth] < 0 ? '' : fields.text(columns[nth], row)),
  };
}
