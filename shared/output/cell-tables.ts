import { grouped } from '../base/text.js';
import type { Cube } from '../statistics/cube.js';
import { allCellsRanked, MOST_SIGNIFICANT_CELLS, TOP_CELLS } from '../statistics/survey.js';
import { csvFile } from './csv.js';
import { cellRecord, emergingRecord, placeRecords } from './records.js';
import type { Output } from './results.js';

function withH3<const Columns extends string[]>(cube: Cube, columns: Columns): (Columns[number] | 'h3')[] {
  return cube.grid.spec.kind === 'h3' ? [...columns, 'h3'] : columns;
}

export const hotcellCsv: Output = ({ cells }) =>
  cells &&
  csvFile(withH3(cells.cube, ['x', 'y', 't']), cells.topNonEmpty, (cell) => cellRecord(cells.cube, cell), '');

export const cellsCsv: Output = ({ cells, settings, summary }) => {
  if (!cells) return undefined;
  const { cube, significantCells } = cells;
  const wantsAll = settings.options.cells === 'all';
  if (!wantsAll && significantCells > MOST_SIGNIFICANT_CELLS) {
    summary.omitted.push(
      `cells.csv has the ${grouped(MOST_SIGNIFICANT_CELLS)} of ${grouped(significantCells)} significant cells with the largest |z|. --cells all writes every cell.`,
    );
  }
  return csvFile(
    withH3(cube, [
      'x',
      'y',
      't',
      'lon',
      'lat',
      'start',
      'value',
      'neighborhood_value',
      'z_score',
      'p_value',
      'gi_bin',
    ]),
    wantsAll ? allCellsRanked(cells.significance) : cells.cells,
    (cell) => cellRecord(cube, cell),
  );
};

export const hotspotsCsv: Output = ({ cells, zones, summary }) =>
  cells &&
  csvFile(
    ['rank', 'lon', 'lat', 'locations', 'events', 'share', 'peak_z', 'peak_time', 'steps_hot', 'zone'],
    placeRecords(cells.cube, cells.hotPlaces, summary.rows.counted, zones),
    (record) => record,
  );

export const emergingCsv: Output = ({ cells }) =>
  cells?.emerging &&
  csvFile(
    withH3(cells.cube, ['x', 'y', 'lon', 'lat', 'pattern', 'trend_z', 'trend_p', 'hot_share']),
    cells.emerging.locations,
    (location) => emergingRecord(cells.cube, location),
  );

export const giscupCsv: Output = ({ cells, settings }) => {
  if (!cells || settings.options.preset !== 'giscup') return undefined;
  const columns = withH3(cells.cube, ['cell_x', 'cell_y', 'time_step', 'zscore', 'pvalue']);

  return csvFile(columns, cells.cells.slice(0, TOP_CELLS), (cell) => {
    const { x, y, t, z_score, p_value, h3 } = cellRecord(cells.cube, cell);
    return { cell_x: x, cell_y: y, time_step: t - 1, zscore: z_score, pvalue: p_value, h3 };
  });
};
