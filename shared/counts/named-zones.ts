import { isNull, UNREADABLE } from '../base/decimal.js';
import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { shortened } from '../base/text.js';
import type { CodedColumn, EventBatch } from '../input/events/batch.js';
import { ByCode } from '../input/formats/by-code.js';
import type { Zone } from '../space/zones/zone.js';
import { IdIndex } from '../space/zones/zone-ids.js';

export const NO_ID = -1;
export const UNKNOWN_ID = -2;
/** Enough for any real gap in a zones file, and few enough for a partial's header. */
export const MOST_UNKNOWN_IDS = 1000;

/** Ids without a polygon, each with its rows. */
export type UnknownIds = [id: string, rows: number][];

/** A placeholder, such as 0 or 999, is the likeliest to be common. */
const isAfter = (id: string, other: string): boolean =>
  id.length === other.length ? id > other : id.length > other.length;

/** The shortest are kept, since no chunk can tell the commonest of all, and so their sums are exact. */
export function addUnknownIds(lists: UnknownIds[]): UnknownIds {
  const sums = new Map<string, number>();
  for (const list of lists) for (const [id, rows] of list) sums.set(id, (sums.get(id) ?? 0) + rows);
  return [...sums].sort(([a], [b]) => (isAfter(a, b) ? 1 : -1)).slice(0, MOST_UNKNOWN_IDS);
}

const indexes = new WeakMap<readonly Zone[], IdIndex>();

/** Finds the zones that one chunk's events name. Each spelling of an id is looked up once. */
export class NamedZones {
  /** For each row of the batch: the place of its zone, NO_ID, or another negative number. */
  readonly zone = new Int32Array(MAX_BATCH_ROWS);
  private column: CodedColumn = { codes: this.zone, texts: [] };
  private readonly zoneByCode: ByCode<number>;
  private unknown = new Map<string, number>();
  /** Once ids have been let go: the last that was kept. */
  private lastKept?: string;

  constructor(zones: readonly Zone[]) {
    const index =
      indexes.get(zones) ??
      new IdIndex(zones.map(({ id = '', polygons }) => (polygons.length > 0 ? id : '')));
    indexes.set(zones, index);
    this.zoneByCode = new ByCode((text) => {
      // A zone may be called NA.
      const found = index.indexOf(text);
      return found >= 0 ? found : isNull(text) ? NO_ID : UNKNOWN_ID;
    });
  }

  resolve({ codes, texts }: CodedColumn, { lon, length }: EventBatch): void {
    this.column = { codes, texts };
    const { zone } = this;
    const zoneByCode = this.zoneByCode.of(this.column);
    // A row that is cut short is malformed, and must not pass for an ordinary one.
    for (let row = 0; row < length; row++)
      zone[row] = lon[row] === UNREADABLE ? NO_ID : zoneByCode[codes[row]];
  }

  /** Notes a row that is outside the area, in case its id is to blame. */
  noteOutside(row: number): void {
    if (this.zone[row] !== UNKNOWN_ID) return;
    const id = shortened(this.column.texts[this.column.codes[row]], 40);
    if (this.lastKept !== undefined && isAfter(id, this.lastKept)) return;
    this.unknown.set(id, (this.unknown.get(id) ?? 0) + 1);
    if (this.unknown.size < 2 * MOST_UNKNOWN_IDS) return;
    const kept = this.unknownIds();
    [this.unknown, this.lastKept] = [new Map(kept), kept[kept.length - 1][0]];
  }

  unknownIds(): UnknownIds {
    return addUnknownIds([[...this.unknown]]);
  }
}
