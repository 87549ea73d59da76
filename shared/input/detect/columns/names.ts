import { remembered } from '../../../base/remembered.js';
import type { Side } from '../../../options/presets.js';

/** What a column's name suggests. Values always have the last word. */

export type Axis = 'lon' | 'lat';

export interface AxisName {
  axis: Axis;
  /** 3 for the word itself, 2 for it glued to another, 1 for X and Y. */
  strength: number;
  /** The name without that word; the same for both columns of a pair. */
  rest: string;
}

/** Lower-case words without accents, from snake_case, camelCase or prose. Many files have the same names. */
export const wordsOf = remembered((name): readonly string[] => {
  return (
    name
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      // Hangul came apart too.
      .normalize()
      .replace(/([a-z\d])([A-Z])/g, '$1 $2')
      .replace(/([a-zA-Z])(\d)/g, '$1 $2')
      .toLowerCase()
      .split(/[^a-z\d\u00c0-\ufefe]+/)
      .filter(Boolean)
  );
});

/** Those words with spaces between them, for a pattern to test. */
export function phraseOf(name: string): string {
  return wordsOf(name).join(' ');
}

const AXIS_WORDS: [Axis, number, RegExp][] = [
  [
    'lon',
    3,
    /longitud(?:ine|e)?|lae?ngengrad|lengtegraad|долгота|[経经經]度|경도|\b(?:lon|lng|long|lae?nge)\b/,
  ],
  ['lat', 3, /latitud(?:ine|e)?|breitengrad|breedtegraad|широта|[緯纬]度|위도|\b(?:lat|breite)\b/],
  ['lon', 2, /(?:long?|lng)\b|\b(?:long?|lng)/],
  ['lat', 2, /lat\b|\blat/],
  ['lon', 1, /\bx\b|\beast(?:ing)?\b|^x|x$/],
  ['lat', 1, /\by\b|\bnorth(?:ing)?\b|^y|y$/],
];

export const axisNameOf = remembered((name): Readonly<AxisName> | undefined => {
  const words = phraseOf(name);
  const found = AXIS_WORDS.find(([, , pattern]) => pattern.test(words));
  return (
    found && { axis: found[0], strength: found[1], rest: words.replace(found[2], '').replaceAll(' ', '') }
  );
});

/** Whether the names plainly include both a longitude and a latitude. */
export function namesAxes(names: readonly string[]): boolean {
  return new Set(names.map(axisNameOf).flatMap((name) => (name?.strength === 3 ? name.axis : []))).size === 2;
}

/** The order that a name such as `lat_lon` or `LonLat` gives. */
export function orderInName(name: string): 'lonlat' | 'latlon' | undefined {
  const squashed = wordsOf(name).join('');
  if (/lat(?:itude)?(?:lon|lng)/.test(squashed)) return 'latlon';
  return /(?:lon|lng|long|longitude)lat|^xy$/.test(squashed) ? 'lonlat' : undefined;
}

const START =
  /pick ?up|start|begin|occur|observ|depart|\b(?:pu|orig|origin|from|fr|occ|incident|crash|event|inicio)\b/;
const CREATED = /creat|\b(?:open|opened|received|requested)\b/;
const END = /drop ?off|finish|arriv|\b(?:do|end|ended|stop|dest|destination|to|fin)\b|^(?:end|stop)(?:t|d|l)/;
const LATER = /clos|resol|complet|report|clear|\b(?:rpt|rptd|due)\b/;
const BOOKKEEPING =
  /updat|modif|edit|\bload|upload|ingest|extract|export|birth|expir|\b(?:last|dob|added|entered|inserted|(?:scrap|retriev)ed?|(?:crawl|fetch|download|sync|import)(?:ed)?)\b/;
const BARE_TIME = /^(?:date|time|date ?time|time ?stamp|datum|fecha|data|дата|日期)$/;

/** Higher for a name that speaks of the wanted end of the event, lower for the other end and for bookkeeping. */
export function relevanceOf(name: string, side: Side): number {
  const words = phraseOf(name);
  if (BOOKKEEPING.test(words)) return -3;
  if (LATER.test(words)) return -1;
  // The end is tested first for names such as `event_end`.
  if (END.test(words)) return side === 'end' ? 3 : -2;
  if (START.test(words)) return side === 'start' ? 3 : -2;
  return BARE_TIME.test(words) ? 2 : CREATED.test(words) ? 1 : 0;
}

/** The items that score highest, comparing scores place by place. */
export function best<T>(items: readonly T[], scoreOf: (item: T) => number[]): T[] {
  const compare = (a: T, b: T): number => {
    const other = scoreOf(a);
    return scoreOf(b).reduce((lead, score, index) => lead || score - other[index], 0);
  };
  const [first] = items.toSorted(compare);
  return items.filter((item) => compare(first, item) === 0);
}
