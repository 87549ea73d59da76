import { greatestItems } from '../../base/greatest.js';
import { grouped } from '../../base/text.js';
import type { Polygon } from '../../space/geometry.js';
import type { HotCells } from '../hot-cells.js';
import { allCellsRanked, MOST_SIGNIFICANT_CELLS, TOP_CELLS } from '../overview.js';
import { keyOf } from '../ranking.js';
import type { ScoredCell } from '../ranking.js';
import { cellRecord } from '../records.js';
import { mapped, withLabels } from './table.js';
import type { Columns, Feature, ResultTable, Statistic } from './table.js';

const INDICES: Columns = { x: 'integer', y: 'integer', t: 'integer' };
const COLUMNS: Columns = {
  ...INDICES,
  lon: 'degrees',
  lat: 'degrees',
  start: 'text',
  value: 'number',
  neighborhood_value: 'number',
  z_score: 'number',
  p_value: 'number',
  gi_bin: 'integer',
};
const GIS_CUP_COLUMNS: Columns = {
  cell_x: 'integer',
  cell_y: 'integer',
  time_step: 'integer',
  zscore: 'number',
  pvalue: 'number',
};

export const cellTables: Statistic = ({ cells, options }) => {
  if (!cells) return [];
  const gisCup = options.preset === 'giscup' ? [gisCupTable(cells)] : [];
  return [cellTable(cells, options.cells === 'all'), courseTable(cells), ...gisCup];
};

function cellTable(found: HotCells, wantsAll: boolean): ResultTable {
  const { cube, cells, scores, significance, significantCells } = found;
  const strongest = (kept: number): string =>
    `the ${grouped(kept)} of ${grouped(significantCells)} significant cells with the largest |z|`;
  const isAbridged = !wantsAll && significantCells > MOST_SIGNIFICANT_CELLS;
  return {
    name: 'cells',
    columns: withLabels(COLUMNS, cube.locations),
    rows: () => mapped(wantsAll ? allCellsRanked(significance) : cells, (cell) => cellRecord(cube, cell)),
    abridged: isAbridged ? `${strongest(MOST_SIGNIFICANT_CELLS)}. --cells all writes every cell` : undefined,
    features({ features: most }) {
      if (wantsAll && scores.n <= most) return { features: featuresOf(found, allCellsRanked(significance)) };
      const features = featuresOf(
        found,
        greatestItems(cells, most, ({ z }) => keyOf(Math.abs(z))),
      );
      if (cells.length > most) return { features, abridged: { kept: strongest(most), rowsHave: 'more' } };
      const kept = `the significant cells and the top ${TOP_CELLS}, not all ${grouped(scores.n)}`;
      return { features, abridged: wantsAll ? { kept, rowsHave: 'all' } : undefined };
    },
  };
}

/** The cells of one location share one outline, which a writer then need convert only once. */
function featuresOf({ cube }: HotCells, cells: Iterable<ScoredCell>): Iterable<Feature> {
  const outlines = new Map<number, Polygon[]>();
  return mapped(cells, (cell) => {
    let outline = outlines.get(cell.location);
    if (!outline) outlines.set(cell.location, (outline = cube.locations.outline(cell.location)));
    return { row: cellRecord(cube, cell), outline };
  });
}

function courseTable({ cube, topNonEmpty }: HotCells): ResultTable {
  return {
    name: 'hotcell',
    columns: withLabels(INDICES, cube.locations),
    lacksHeader: true,
    rows: () => topNonEmpty.map((cell) => cellRecord(cube, cell)),
  };
}

function gisCupTable({ cube, cells }: HotCells): ResultTable {
  return {
    name: 'giscup',
    columns: withLabels(GIS_CUP_COLUMNS, cube.locations),
    rows: () =>
      cells.slice(0, TOP_CELLS).map((cell) => {
        const record = cellRecord(cube, cell);
        const { x, y, t, z_score, p_value } = record;
        return { ...record, cell_x: x, cell_y: y, time_step: t - 1, zscore: z_score, pvalue: p_value };
      }),
  };
}
