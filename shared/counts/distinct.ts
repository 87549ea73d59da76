import { MAX_DISTINCT_ROWS } from '../base/limits.js';
import { grouped } from '../base/text.js';
import { FILTERED, KEPT, NOT_A_ROW, type EventBatch } from '../input/events/batch.js';
import type { CountSpec } from '../options/spec.js';
import { isPosition } from '../space/geometry.js';
import type { Zone } from '../space/zones/zone.js';
import {
  lacksWeight,
  problemOf,
  type BadRow,
  type CountedBatches,
  type Targets,
  badRowOf,
} from './counter.js';
import type { PartialCounts } from './counts.js';
import { IdTable, type IdPage } from './id-table.js';
import { NamedZones, NO_ID, UNKNOWN_ID } from './named-zones.js';
import { MOST_BAD_ROWS, noRows, type RowTally } from './row-tally.js';
import { weightAt } from './weights.js';

/* Under `distinct` no chunk can tell which of its rows are events. It keeps them by id, and they are counted later. */

export const TOO_MANY_DISTINCT_ROWS = `--distinct takes at most ${grouped(MAX_DISTINCT_ROWS)} rows, with those of a baseline. Analyse fewer files at once, or remove the repeats beforehand.`;

/** What is added to a row's rank, so that it gives way to one that can be counted. */
const RANKS = { filtered: 4, noPlace: 2, noTime: 1 };
/** As the longitude of an id that no zone has. */
const EAST_OF_ALL = 360;

/** Collects one chunk's rows. Where they name their zones, `lon` is the zone's western edge and `lat` its number. */
export class DistinctRows {
  private readonly rows = noRows();
  private readonly badRows: BadRow[] = [];
  private readonly table: IdTable;
  private namedZones?: NamedZones;

  constructor(
    spec: CountSpec,
    private readonly targets: Targets,
  ) {
    this.table = new IdTable(spec.weighted);
  }

  get isOverLimit(): boolean {
    return this.rows.total > MAX_DISTINCT_ROWS;
  }

  add(batch: EventBatch): void {
    const { rows, badRows } = this;
    const { zones = [] } = this.targets;
    const { length, state, time, weight, zoneIds, idOf } = batch;
    const named = zoneIds && (this.namedZones ??= new NamedZones(zones));
    if (zoneIds) named?.resolve(zoneIds, batch);
    for (let row = 0; row < length; row++) {
      if (state[row] === NOT_A_ROW) continue;
      rows.total++;
      const problem = problemOf(batch, row);
      if (problem) {
        rows.malformed++;
        if (badRows.length < MOST_BAD_ROWS) badRows.push(badRowOf(batch, row, problem));
        continue;
      }
      const isKept = state[row] === KEPT;
      if (isKept && lacksWeight(batch, row)) {
        rows.missingWeight++;
        continue;
      }
      const lat = named ? named.zone[row] : batch.lat[row];
      const lon = !named ? batch.lon[row] : lat < 0 ? EAST_OF_ALL : zones[lat].bounds[0];
      const hasPlace = named ? lat !== NO_ID : isPosition(lon, lat);
      if (!isKept) rows.filtered++;
      else if (hasPlace) {
        rows.forZones++;
        named?.noteOutside(row);
        if (Number.isNaN(time[row])) rows.missingTime++;
        else this.notePlaced(time[row]);
      } else rows.missingPosition++;
      const rank =
        (isKept ? 0 : RANKS.filtered) +
        (hasPlace ? 0 : RANKS.noPlace) +
        (Number.isNaN(time[row]) ? RANKS.noTime : 0);
      this.table.addRow(idOf?.(row) ?? '', { rank, time: time[row], lon, lat }, isKept ? weight[row] : 0);
    }
  }

  /** As far as one row can tell, for the account of its own file. */
  private notePlaced(time: number): void {
    const { rows } = this;
    rows.placed++;
    rows.earliest = Math.min(rows.earliest, time);
    rows.latest = Math.max(rows.latest, time);
  }

  close(): CountedBatches & { counts: PartialCounts } {
    const { rows, badRows, table, targets } = this;
    const counts = { byId: { [targets.isBaseline ? 'baseline' : 'kept']: table.pages() } };
    return { rows, badRows, unknownIds: this.namedZones?.unknownIds(), counts };
  }
}

/** The events of all chunks, as if each had one row. `namedZones` are given where the rows named theirs. */
export function* distinctEvents(pages: IdPage[], namedZones?: readonly Zone[]): Generator<EventBatch> {
  // In the order of their numbers, which start at that of an unknown id.
  const texts = namedZones && ['\0', '', ...namedZones.map(({ id = '' }) => id)];
  for (const { rank, time, lon, lat, weightHigh, weightLow } of pages) {
    const zeros = new Float64Array(rank.length);
    yield {
      length: rank.length,
      state: rank.map((own) => (own >= RANKS.filtered ? FILTERED : KEPT)),
      time,
      weight: weightHigh && weightLow ? zeros.map((_, at) => weightAt({ weightHigh, weightLow }, at)) : zeros,
      ...(texts
        ? {
            lon: zeros,
            lat: zeros,
            zoneIds: { texts, codes: Int32Array.from(lat, (zone) => zone - UNKNOWN_ID) },
          }
        : { lon, lat }),
      describe: (line) => ({ line, text: '' }),
    };
  }
}

/** What became of all the rows, from the tally of their `chunks` and that of counting their `events`. */
export function distinctTally(chunks: RowTally, events: RowTally): RowTally {
  const { total, malformed, filtered, missingWeight } = chunks;
  const repeated = total - malformed - filtered - missingWeight - (events.total - events.filtered);
  return { ...events, total, malformed: malformed + events.malformed, filtered, missingWeight, repeated };
}
