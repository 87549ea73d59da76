import { greatest } from '../base/greatest.js';
import { grouped } from '../base/text.js';
import type { Cube } from '../statistics/cube.js';
import { keyOf } from '../statistics/ranking.js';
import { allCellsRanked } from '../statistics/survey.js';
import { inPieces } from './csv.js';
import { cellGeometry, geometryOf } from './geojson-geometry.js';
import { cellRecord, emergingRecord, zoneRecord } from './records.js';
import type { Output } from './results.js';

/** About 35 MB, which QGIS still opens in seconds. */
const MOST_FEATURES = 100_000;
/** About 50 MB. */
const MOST_ZONE_POINTS = 2_000_000;

export const cellsGeoJson: Output = ({ cells, settings, summary }) => {
  if (!cells) return undefined;
  const { cube, scores, significance, significantCells } = cells;
  const wantsAll = settings.options.cells === 'all';
  const hasAll = wantsAll && scores.n <= MOST_FEATURES;
  const kept = hasAll ? allCellsRanked(significance) : keptOf(cells.cells, ({ z }) => keyOf(Math.abs(z)));
  if (cells.cells.length > MOST_FEATURES) {
    summary.omitted.push(
      `cells.geojson has the ${grouped(MOST_FEATURES)} of ${grouped(significantCells)} significant cells with the largest |z|. cells.csv has more.`,
    );
  } else if (wantsAll && !hasAll) {
    summary.omitted.push(
      `cells.geojson has the significant cells and the top 50, not all ${grouped(scores.n)}. cells.csv has all.`,
    );
  }
  const geometries = new Map<number, string>();
  return featureCollection(
    kept,
    (cell) => cellRecord(cube, cell),
    ({ location }) => {
      let geometry = geometries.get(location);
      if (geometry === undefined) geometries.set(location, (geometry = geometryAt(cube, location)));
      return geometry;
    },
  );
};

export const emergingGeoJson: Output = ({ cells, summary }) => {
  if (!cells?.emerging) return undefined;
  const { cube, emerging, hotPeak, coldPeak } = cells;
  if (emerging.locations.length > MOST_FEATURES) {
    summary.omitted.push(
      `emerging.geojson has the ${grouped(MOST_FEATURES)} of ${grouped(emerging.locations.length)} locations with the largest |z|. emerging.csv has all.`,
    );
  }
  return featureCollection(
    keptOf(emerging.locations, ({ location }) => Math.max(hotPeak[location], -coldPeak[location])),
    (found) => emergingRecord(cube, found),
    ({ location }) => geometryAt(cube, location),
  );
};

export const zonesGeoJson: Output = ({ zones, summary }) => {
  if (!zones) return undefined;
  let points = 0;
  const kept = zones.ranked.filter(({ zone }, rank) => {
    for (const rings of zone.polygons) for (const ring of rings) points += ring.length / 2;
    return rank === 0 || (rank < MOST_FEATURES && points <= MOST_ZONE_POINTS);
  });
  if (kept.length < zones.ranked.length) {
    summary.omitted.push(
      `zones.geojson has the hottest ${grouped(kept.length)} of ${grouped(zones.ranked.length)} zones. zones.csv has all.`,
    );
  }
  return featureCollection(kept, zoneRecord, ({ zone }) => geometryOf(zone.polygons));
};

/** As many as a file holds, in their order. */
function keptOf<Item>(items: Item[], weightOf: (item: Item) => number): Item[] {
  if (items.length <= MOST_FEATURES) return items;
  return greatest(Float64Array.from(items, weightOf), MOST_FEATURES).map((index) => items[index]);
}

function geometryAt({ grid, locations }: Cube, location: number): string {
  return cellGeometry(grid.outline(locations.x[location], locations.y[location]));
}

/** A feature a line, so that line tools work on it too. */
function featureCollection<Item>(
  items: Iterable<Item>,
  propertiesOf: (item: Item) => object,
  geometryTextOf: (item: Item) => string,
): Iterable<string> {
  let written = 0;
  const lineOf = (item: Item): string =>
    `${written++ > 0 ? ',' : ''}\n{"type":"Feature","properties":${JSON.stringify(propertiesOf(item))},"geometry":${geometryTextOf(item)}}`;
  return inPieces(items, lineOf, '{"type":"FeatureCollection","features":[', '\n]}\n');
}
