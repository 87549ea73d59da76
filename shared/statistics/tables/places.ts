import { placeRecords } from '../records.js';
import { withComparison } from './table.js';
import type { Columns, Statistic } from './table.js';

const COLUMNS: Columns = {
  rank: 'integer',
  lon: 'degrees',
  lat: 'degrees',
  locations: 'integer',
  events: 'integer',
  share: 'number',
  peak_z: 'number',
  peak_time: 'text',
  steps_hot: 'integer',
  zone: 'text',
};

export const placeTables: Statistic = ({ cells, zones, countedRows }) => {
  if (!cells) return [];
  return [
    {
      name: 'hotspots',
      columns: withComparison(
        cells.cube.baseline ? { ...COLUMNS, observed: 'integer' } : COLUMNS,
        cells.cube,
      ),
      rows: () => placeRecords(cells.cube, cells.hotPlaces, countedRows, zones),
    },
  ];
};
