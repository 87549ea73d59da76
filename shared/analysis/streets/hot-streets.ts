import { sumOf } from '../../base/sum.js';
import { indicesWhere } from '../../counts/measures.js';
import { boxHolds, type Outline, type Position, type Box } from '../../space/geometry.js';
import { boxAround } from '../../space/streets/metres.js';
import { streetOf, junctionName } from '../../space/streets/street-names.js';
import { Streets } from '../../space/streets/streets.js';
import type { JunctionRecord, SegmentRecord, CorridorRecord } from '../record-types.js';
import { sixDigits } from '../records.js';
import type { StreetsSummary } from '../summary.js';
import { junctionRecord, segmentRecord, corridorRecord } from './street-records.js';
import type { StreetTotals } from './totals.js';

/** A cell that is wider is not named for one street. */
const WIDEST_NAMED_METRES = 1500;
/** A junction lends its name where it has so much of the events of the streets around. */
const JUNCTION_SHARE = 0.25;

/** One kind of thing on the streets, the worst first. Only those with events are ranked. */
export interface Ranked<Row> {
  length: number;
  record(rank: number): Row;
  outline(rank: number): Outline;
}

export function firstRecords<Row>(ranked: Ranked<Row>, most: number): Row[] {
  return Array.from({ length: Math.min(most, ranked.length) }, (_, rank) => ranked.record(rank));
}

export interface HotStreets {
  streets: Streets;
  junctions: Ranked<JunctionRecord>;
  segments: Ranked<SegmentRecord>;
  corridors: Ranked<CorridorRecord>;
  summary: StreetsSummary;
  /** For a cell of that width: its busiest junction or street, or else the nearest. */
  nameAt(position: Position, width: number): string | undefined;
}

export function rankStreets(streets: Streets, totals: StreetTotals, box: Box | undefined): HotStreets {
  const [junctions, segments] = [totals.junctions, totals.segments].map(({ events, values }) =>
    indicesWhere(events.length, (at) => events[at] > 0).sort(
      (a, b) => values[b] - values[a] || events[b] - events[a] || a - b,
    ),
  );
  const { corridors } = totals;
  // Beyond the box no event is counted, so those streets would pass for safe.
  const isCounted = (segment: number): boolean =>
    !box || totals.segments.events[segment] > 0 || boxHolds(box, streets.segments.positionAt(segment));
  const km = sumOf(streets.segments.metres.filter((_, segment) => isCounted(segment))) / 1000;
  return {
    streets,
    junctions: {
      length: junctions.length,
      record: (rank) => junctionRecord(streets, totals.junctions, junctions[rank], rank),
      outline: (rank) => ({ point: streets.centreOf(junctions[rank]) }),
    },
    segments: {
      length: segments.length,
      record: (rank) => segmentRecord(streets, totals.segments, segments[rank], rank),
      outline: (rank) => ({ lines: [streets.segments.line(segments[rank])] }),
    },
    corridors: {
      length: corridors.length,
      record: (rank) => corridorRecord(streets, corridors[rank], rank),
      outline: (rank) => ({
        lines: [streets.routes.line(corridors[rank].route, corridors[rank].from, corridors[rank].to)],
      }),
    },
    summary: {
      km: sixDigits(km),
      junctions: streets.network.junctionCount,
      segments: streets.segments.length,
      snapMetres: streets.network.snap,
      events: sumOf(totals.segments.events),
      tooFar: totals.tooFar,
      shareWithHalf: sixDigits(
        km && metresWithHalf(streets.segments.metres, totals.segments.events, segments) / 1000 / km,
      ),
    },
    nameAt: (position, width) =>
      width > WIDEST_NAMED_METRES ? undefined : nameAround(streets, totals, position, width),
  };
}

/** The length of the segments with the most events for a metre, until they hold half. */
function metresWithHalf(metres: Float64Array, events: Float64Array, segments: Int32Array): number {
  let [lacking, length] = [sumOf(events) / 2, 0];
  for (const segment of segments.toSorted((a, b) => events[b] / metres[b] - events[a] / metres[a] || a - b)) {
    if (lacking <= 0) break;
    lacking -= events[segment];
    length += metres[segment];
  }
  return length;
}

function nameAround(
  streets: Streets,
  totals: StreetTotals,
  position: Position,
  width: number,
): string | undefined {
  const { edges, junctionOf, snap } = streets.network;
  const box = boxAround(position, width / 2 + snap);
  const found = streets
    .index()
    .search(...box)
    .sort((a, b) => a - b);
  const junctions = found
    .flatMap((edge) => [junctionOf[edges.nodeOf[2 * edge]], junctionOf[edges.nodeOf[2 * edge + 1]]])
    .filter((junction) => junction >= 0 && boxHolds(box, streets.centreOf(junction)));
  const byStreet = new Map<string | undefined, number>();
  for (const segment of new Set(found.map((edge) => streets.segments.pathOf[edge]))) {
    const name = streetOf(streets, segment);
    byStreet.set(name, (byStreet.get(name) ?? 0) + totals.segments.events[segment]);
  }
  const { events } = totals.junctions;
  const worst = junctions.sort((a, b) => events[b] - events[a]).at(0);
  const isAtJunction = worst !== undefined && events[worst] > JUNCTION_SHARE * sumOf([...byStreet.values()]);
  byStreet.delete(undefined);
  if (byStreet.size === 0) return undefined;
  return isAtJunction ? junctionName(streets, worst) : [...byStreet].sort((a, b) => b[1] - a[1])[0][0];
}
