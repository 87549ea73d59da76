import type { StreetPart } from '../../shared/output/report/data.js';

/** A colour, or a gradient's from left to right. */
export type Fill = string | string[];

export interface LegendEntry {
  fill: string;
  glyph?: string;
  label: string;
  note?: string;
}

export interface Legend {
  title: string;
  caption?: string;
  /** Colours side by side, with a label on each or between them. */
  ramp?: { fills: Fill[]; labels: string[]; ends?: [string, string] };
  entries?: LegendEntry[];
}

/** One way to colour the map. */
export interface Layer {
  name: string;
  shows: 'cell' | 'flare' | 'zone' | StreetPart;
  /** What it ranks, where that is not the peaks of its cells or the events of its zones. */
  ranks?: 'top' | 'rates';
  followsTime: boolean;
  /** Undefined leaves a cell as part of the grey footprint, and a zone or a flare blank. */
  colour(index: number, frame?: number): string | undefined;
  glyph?(index: number): string | undefined;
  legend(frame?: number): Legend;
}
