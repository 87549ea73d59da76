import type { Column } from './table.js';

export const POSITION: Column<{ lon: number; lat: number }>[] = [
  { heading: 'lon', text: ({ lon }) => lon.toFixed(4), isNumeric: true },
  { heading: 'lat', text: ({ lat }) => lat.toFixed(4), isNumeric: true },
];
