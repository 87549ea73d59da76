import { OUTSIDE_AREA } from '../../shared/output/report/data.js';
import type { CellData, PlaceData } from '../../shared/output/report/data.js';
import { unpackShapes } from '../../shared/space/shapes.js';
import type { Shapes } from '../../shared/space/shapes.js';
import type { Pattern } from '../../shared/statistics/patterns.js';
import { Clock } from './clock.js';
import { Shape } from './shapes.js';
import type { Point } from './shapes.js';

export const SIDES = ['hot', 'cold'] as const;
export type Side = (typeof SIDES)[number];

/** A location in one frame: the cell of its most significant step, and its `total` value over all the frame's. */
export interface Reading {
  step: number;
  total: number;
  value: number;
  sum: number;
  /** With a baseline. */
  expected?: number;
  z: number;
  bin: number;
}

export class Cells {
  readonly locations: Omit<Shapes, 'outlines'>;
  readonly shapes: Shape[];
  readonly clock: Clock;
  /** The locations of each listed place. */
  readonly members: Record<Side, number[][]>;
  /** Enough to tell one cell's centre from the next. */
  readonly decimals: number;
  /** What a cell's value is. */
  readonly valueName: string;

  constructor(readonly data: CellData) {
    const { shapes, time, weight } = data;
    const { outlines, ...locations } = unpackShapes(shapes);
    this.locations = locations;
    this.shapes = outlines.map((rings) => new Shape(rings));
    this.members = { hot: membersOf(data.hot), cold: membersOf(data.cold) };
    this.clock = new Clock(time);
    this.decimals = Math.max(1, Math.min(7, Math.ceil(-Math.log10(locations.spacing / 4)) || 1));
    const name =
      weight === undefined ? 'Events' : `Sum of ${/^\d+$/.test(weight) ? `column ${weight}` : weight}`;
    this.valueName = time.cycle && !data.baseline ? `${name}, on average` : name;
  }

  /** Without a frame, over the whole period. Undefined outside the area, and where the series was left out. */
  reading(location: number, frame?: number): Reading | undefined {
    if (frame !== undefined && location >= this.data.followed) return undefined;
    const { step, total, value, sum, expected, z, bin } =
      frame === undefined ? this.data.whole : this.data.series;
    const at = frame === undefined ? location : location * this.clock.frames + frame;
    if (bin[at] === OUTSIDE_AREA) return undefined;
    return {
      step: step?.[at] ?? frame ?? 0,
      total: (total ?? value)[at],
      value: value[at],
      sum: sum[at],
      expected: expected?.[at],
      z: z[at],
      bin: bin[at],
    };
  }

  patternAt(location: number): Pattern | undefined {
    const { emerging } = this.data;
    return emerging?.pattern[location] ? emerging.patterns[emerging.pattern[location] - 1].name : undefined;
  }

  /** Of a listed place. Any of its locations that the page lacks is taken to be like the others. */
  km2(side: Side, place: number): number {
    const members = this.members[side][place];
    const known = members.length > 0 ? members : [0];
    const mean = known.reduce((sum, location) => sum + this.locations.areas[location], 0) / known.length;
    return mean * this.data[side].listed[place].locations;
  }

  /** The location that holds a point or, failing that, the nearest within `reach`; or -1. */
  at(point: Point, reach: number): number {
    let nearest = -1;
    for (const [location, shape] of this.shapes.entries()) {
      if (shape.contains(point)) return location;
      const distance = shape.distanceTo(point);
      if (distance < reach) [nearest, reach] = [location, distance];
    }
    return nearest;
  }
}

function membersOf({ listed, rank }: PlaceData): number[][] {
  const members = listed.map((): number[] => []);
  rank.forEach((own, location) => members[own - 1]?.push(location));
  return members;
}
