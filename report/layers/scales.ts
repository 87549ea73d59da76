import { amount, brief } from '../format.js';
import type { Legend } from './layer.js';

/** From ColorBrewer (Cynthia Brewer, Penn State), whose RdBu, PuOr and Purples hold up under colour blindness. */
export const REDS = ['#fddbc7', '#f4a582', '#d6604d', '#b2182b', '#67001f'];
export const BLUES = ['#d1e5f0', '#92c5de', '#4393c3', '#2166ac', '#053061'];
export const ORANGES = ['#fee0b6', '#fdb863', '#e08214', '#b35806'];
export const PURPLES = ['#dadaeb', '#bcbddc', '#9e9ac8', '#807dba', '#6a51a3', '#54278f', '#3f007d'];
export const NEUTRAL = '#e3e3e0';

/** Classes of values. A value that equals a break belongs to the class above it. */
export class ColourScale {
  constructor(
    private readonly breaks: number[],
    private readonly fills: string[],
    private readonly labels = breaks.map(brief),
  ) {}

  static sequential(least: number, most: number, palette: string[]): ColourScale {
    const breaks = roundBreaks(least, most, palette.length).slice(1);
    const labels = breaks.length > 0 ? undefined : [`up to ${amount(most)}`];
    return new ColourScale(breaks, spread(palette, breaks.length + 1), labels);
  }

  /** The same classes on both sides of 0, as far as the values reach. Within ±`least` is neutral. */
  static diverging(least: number, [low, high]: Range, below: string[], above: string[]): ColourScale {
    const breaks = roundBreaks(least, Math.max(-low, high), Math.min(below.length, above.length));
    const reached = (limit: number): number => Math.max(1, breaks.filter((each) => each <= limit).length);
    const [down, up] = [reached(-low), reached(high)];
    return new ColourScale(
      [
        ...breaks
          .slice(0, down)
          .map((each) => -each)
          .reverse(),
        ...breaks.slice(0, up),
      ],
      [
        ...spread(below, breaks.length).slice(0, down).reverse(),
        NEUTRAL,
        ...spread(above, breaks.length).slice(0, up),
      ],
    );
  }

  colour(value: number): string {
    const above = this.breaks.findIndex((each) => each > value);
    return this.fills[above < 0 ? this.breaks.length : above];
  }

  get ramp(): NonNullable<Legend['ramp']> {
    return { fills: this.fills, labels: this.labels };
  }
}

type Range = [low: number, high: number];

/** Always holds 0, and passes over NaN. */
export function rangeOf(values: Iterable<number>): Range {
  let [low, high] = [0, 0];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Up to `count` round numbers from `least`, each about the same multiple of the last, since counts are skewed. */
function roundBreaks(least: number, most: number, count: number): number[] {
  const ratio = Math.max(1, most / least) ** (1 / count);
  return [
    ...new Set(Array.from({ length: count }, (_, index) => Number((least * ratio ** index).toPrecision(1)))),
  ];
}

function spread(palette: string[], count: number): string[] {
  if (count === 1) return [palette[palette.length >> 1]];
  return Array.from(
    { length: count },
    (_, index) => palette[Math.round((index * (palette.length - 1)) / (count - 1))],
  );
}

/** The colour at `share`, from 0 to 1, along a palette. */
function along(palette: string[], share: number): string {
  const position = Math.max(0, Math.min(1, share)) * (palette.length - 1);
  const [from, to] = [palette[Math.floor(position)], palette[Math.ceil(position)]];
  const channels = [1, 3, 5].map((at) => {
    const [low, high] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(low + (high - low) * (position % 1));
  });
  return `rgb(${channels.join(' ')})`;
}

/** `along` in steps, for what is asked once for each cell. */
export function shades(palette: string[]): (share: number) => string {
  const steps = Array.from({ length: 33 }, (_, step) => along(palette, step / 32));
  return (share) => steps[Math.round(32 * Math.max(0, Math.min(1, share || 0)))];
}
