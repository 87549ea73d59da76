import type { Grid, GridSpec } from './grid.js';
import { SquareGrid } from './square-grid.js';

let last: { key: string; grid: Grid } | undefined;

async function create(spec: GridSpec): Promise<Grid> {
  switch (spec.kind) {
    case 'square':
      return new SquareGrid(spec);
    case 'h3':
      return new (await import('./hexagon-grid.js')).HexagonGrid(spec);
  }
}

/** Loads a library only for the grid in use, and keeps the grid for the next chunk. */
export async function loadGrid(spec: GridSpec): Promise<Grid> {
  const key = JSON.stringify(spec);
  if (last?.key !== key) last = { key, grid: await create(spec) };
  return last.grid;
}
