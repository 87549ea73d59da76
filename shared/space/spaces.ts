import type { Box } from './geometry.js';
import { gridSpace } from './grids/grid-space.js';
import { heightOf, SquareGrid } from './grids/square-grid.js';
import type { Space, SpaceSpec } from './space.js';

interface Kind {
  /** Its part of the message for a `--cell` that no kind takes. */
  spelling: string;
  takes(cell: string): boolean;
  /** A library loads only for the kind in use. */
  create(spec: SpaceSpec): Space | Promise<Space>;
}

const KINDS: Kind[] = [
  {
    spelling: 'degrees (0.000001 to 180), metres (250m, 2km)',
    takes: (cell) => heightOf(cell) > 0,
    create: (spec) => gridSpace(new SquareGrid(spec)),
  },
  {
    spelling: 'h3:0 to h3:15',
    takes: (cell) => /^h3:(\d|1[0-5])$/.test(cell),
    create: async (spec) => gridSpace(new (await import('./grids/hexagon-grid.js')).HexagonGrid(spec)),
  },
];

export const CELL_SPELLINGS = KINDS.map(({ spelling }) => spelling).join(' or ');

/** In the one spelling that the kinds know; undefined where none takes it. */
export function parseCell(value: string | number): string | undefined {
  const cell = String(value).trim().toLowerCase();
  return KINDS.some((kind) => kind.takes(cell)) ? cell : undefined;
}

/** Whether the user's zones are the locations. */
export function isZones(cell: string | number | undefined): boolean {
  return String(cell).trim().toLowerCase() === 'zones';
}

/** A size in metres holds at the box's centre, or else at the events' `usualLatitude`. */
export async function specOf(
  cell: string,
  box: Box | undefined,
  usualLatitude: () => Promise<number>,
): Promise<SpaceSpec> {
  if (!cell.endsWith('m')) return { cell, box };
  const centre = box ? (box[1] + box[3]) / 2 : await usualLatitude();
  // At a pole a cell would be infinitely wide.
  return { cell, box, latitude: Math.max(-89, Math.min(89, Math.round(centre))) };
}

let last: { key: string; space: Space } | undefined;

/** Keeps the space for the next chunk. */
export async function loadSpace(spec: SpaceSpec): Promise<Space> {
  const key = JSON.stringify(spec);
  if (last?.key === key) return last.space;
  const kind = KINDS.find((each) => each.takes(spec.cell));
  if (!kind) throw new Error(`There is no space for --cell ${spec.cell}.`);
  last = { key, space: await kind.create(spec) };
  return last.space;
}
