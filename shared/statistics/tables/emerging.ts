import { greatestItems } from '../../base/greatest.js';
import { grouped } from '../../base/text.js';
import { emergingRecord } from '../records.js';
import { mapped, withLabels } from './table.js';
import type { Columns, ResultTable, Statistic } from './table.js';

const COLUMNS: Columns = {
  x: 'integer',
  y: 'integer',
  lon: 'degrees',
  lat: 'degrees',
  pattern: 'text',
  trend_z: 'number',
  trend_p: 'number',
  hot_share: 'number',
};

export const emergingTables: Statistic = ({ cells }) => {
  if (!cells?.emerging) return [];
  const { cube, hotPeak, coldPeak } = cells;
  const all = cells.emerging.locations;
  const table: ResultTable = {
    name: 'emerging',
    columns: withLabels(COLUMNS, cube.locations),
    rows: () => mapped(all, (found) => emergingRecord(cube, found)),
    features({ features: most }) {
      const strongest = greatestItems(all, most, ({ location }) =>
        Math.max(hotPeak[location], -coldPeak[location]),
      );
      const kept = `the ${grouped(most)} of ${grouped(all.length)} locations with the largest |z|`;
      return {
        features: mapped(strongest, (found) => ({
          row: emergingRecord(cube, found),
          outline: cube.locations.outline(found.location),
        })),
        abridged: all.length > most ? { kept, rowsHave: 'all' } : undefined,
      };
    },
  };
  return [table];
};
