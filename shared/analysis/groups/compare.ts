import { sumOf } from '../../base/sum.js';
import { NO_COUNTS } from '../../counts/counts.js';
import { cellsWhere, type Cells } from '../../counts/measures.js';
import { cubeCountsOf, cubeOf, type Cube } from '../../statistics/cube.js';
import { FLARE_LEVEL } from '../../statistics/flares/levels.js';
import { TIMELESS } from '../../time/timeline.js';
import type { Analysis } from '../analyse.js';
import { findHotCells } from '../hot-cells.js';
import { nameFindings, namingIn, type Namer } from '../naming.js';
import type { GroupOfValues, PlaceRecord } from '../record-types.js';
import { placeRecords, sixDigits } from '../records.js';

/** A row of groups.csv. */
export function describeGroup(
  group: string,
  folder: string,
  own: Analysis,
  whole: Analysis,
  namer: Namer,
): GroupOfValues {
  const nameOf = (found?: { name: string | null; lon: number; lat: number }): string | null =>
    found ? (found.name ?? `${found.lon.toFixed(4)} ${found.lat.toFixed(4)}`) : null;
  const place = whole.cells && firstPlaceAgainstOthers(own, whole.cells.cube, namer);
  return {
    group,
    events: own.allEvents,
    share: sixDigits(own.allEvents / whole.allEvents),
    folder,
    peak: nameOf(own.summary.top.peaks.at(0)),
    flares: own.flares?.listed.filter(({ record }) => record.p_value <= FLARE_LEVEL).length ?? null,
    stands_out_at: nameOf(place),
    ratio: place?.ratio ?? null,
  };
}

/** As `--baseline all` would find it over the whole period. */
function firstPlaceAgainstOthers(
  { cells, zones, spec, allEvents }: Analysis,
  whole: Cube,
  namer: Namer,
): PlaceRecord | undefined {
  if (!cells || sumOf(whole.eventsAtStep) <= allEvents) return undefined;
  const { locations, space, eventsAtLocation } = cells.cube;
  const { keys } = whole.locations;
  const inOneStep = (events: Float64Array): Cells =>
    cellsWhere(
      {
        keys: new Int32Array(3 * keys.length).map(
          (_, at) => [keys.x, keys.y][at % 3]?.[Math.floor(at / 3)] ?? 0,
        ),
        measures: { events },
      },
      (location) => events[location] > 0,
    );
  const own = whole.eventsAtLocation.map(
    (_, at) => eventsAtLocation[locations.keys.indexOf(keys.x[at], keys.y[at])] ?? 0,
  );
  const others = inOneStep(whole.eventsAtLocation.map((events, at) => events - own[at]));
  const parts = {
    events: { ...NO_COUNTS, cells: inOneStep(own) },
    others,
    othersAre: 'rest',
    isListedOnly: false,
  } as const;
  const cube = cubeOf(
    cubeCountsOf(parts, TIMELESS, () => ({ area: keys })),
    space,
    TIMELESS,
    spec.analysis.radius,
  );
  const found = findHotCells(cube, spec.analysis, [allEvents]);
  nameFindings(found, namingIn(cube, zones, namer));
  return placeRecords(cube, found.hotPlaces.slice(0, 1), allEvents).at(0);
}
