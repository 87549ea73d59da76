import type { Pattern } from '../../statistics/patterns.js';
import type { CalendarSpec } from '../../time/axis.js';
import type { PlaceRecord, ZoneRecord } from '../summary.js';

/** What the engine hands to the page in report/. Both are built together, so this is no stored format. */

export const COLUMN_TYPES = {
  Int8Array,
  Uint8Array,
  Int32Array,
  Float32Array,
  Float64Array,
};
export type ColumnType = keyof typeof COLUMN_TYPES;
export type Column = Int8Array | Uint8Array | Int32Array | Float32Array | Float64Array;

/**
 * A pack is the length of a JSON text as four bytes, that text, and then the columns that it refers to.
 * Each part starts at a multiple of `ALIGNMENT`.
 */
export const ALIGNMENT = 8;
export interface ColumnReference {
  column: ColumnType;
  /** From the start of the first column. */
  offset: number;
  length: number;
}

/** Zones' points are whole numbers of this part of a degree. */
export const UNITS_PER_DEGREE = 1e7;

export interface ReportData {
  cells?: CellData;
  zones?: ZoneData;
  run: RunData;
  /** Absent for the default. */
  basemap?: { url: string; attribution: string } | 'none';
}

/**
 * A frame is one step, or a run of steps. For each location it holds one true cell of the cube: that of the
 * most significant step, and of those the one with the largest |z|.
 */
export interface Frames {
  /** Both absent where each frame is one step. `total` is the value over all of a frame's steps. */
  step?: Column;
  total?: Column;
  value: Column;
  sum: Column;
  /** NaN where Gi* is undefined. */
  z: Column;
  /** `gi_bin`, or `OUTSIDE_AREA`. */
  bin: Column;
}

export const OUTSIDE_AREA = -128;

export interface CellData {
  /** Like every column below, in the order of the locations that the page has. */
  shapes: Squares | Hexagons;
  events: Column;
  hotSteps: Column;
  coldSteps: Column;
  /** One frame for each location. */
  whole: Frames;
  /** `time.events.length` frames for each of the first `followed` locations. */
  series: Frames;
  followed: number;
  time: TimeData;
  hot: PlaceData;
  cold: PlaceData;
  emerging?: EmergingData;
  /** The weight's column, where values are its sums. */
  weight?: string;
  cell: string;
  correction: 'strict' | 'fdr' | 'none';
}

export interface Squares {
  kind: 'square';
  width: number;
  height: number;
  x: Column;
  y: Column;
}

export interface Hexagons {
  kind: 'h3';
  names: string[];
  /** lon, lat, lon, lat, … */
  centres: Column;
  /** The number of each one's corners, and then all of them as lon and lat from its centre. */
  corners: Column;
  offsets: Column;
}

export interface TimeData {
  steps: number;
  stepsPerFrame: number;
  /** In each frame; in a cycle, each time that it comes round. */
  events: Column;
  cycle?: 'day' | 'week';
  /** The steps' names or, since a calendar may have a million, the means to make them. */
  names: string[] | { calendar: CalendarSpec; first: number };
}

export interface PlaceData {
  /** How many there are, of which `listed` are the first. `peak` is -1 for a location that the page lacks. */
  count: number;
  listed: (PlaceRecord & { peak: number; peakStep: number })[];
  /** Of each location's place, or 0. */
  rank: Column;
  events: number;
}

export interface EmergingData {
  /** With the number of locations that have each. */
  patterns: { name: Pattern; locations: number }[];
  /** Counts from 1 in `patterns`; 0 for a location that is never hot or cold. */
  pattern: Column;
  trendZ: Column;
}

export interface ZoneData {
  /** How many there are, of which `listed` are the hottest. */
  count: number;
  listed: ZoneRecord[];
  /** The number of each zone's rings, the number of each ring's points, and each point's lon and lat. */
  rings: Column;
  points: Column;
  coordinates: Column;
  isSimplified: boolean;
}

export interface RunData {
  /** The inputs in a few words. */
  source: string;
  inputs: string[];
  columns: string[];
  rows: { total: number; counted: number; dropped: string[] };
  cube?: { locations: number; n: number; mean: number; deviation: number };
  warnings: string[];
  badRows: string[];
  omitted: string[];
  command: string;
}
