import { parseDays, parseHours, type Shift } from '../time/shift.js';
import type { Options } from './options.js';
import { PRESETS } from './presets.js';
import type { Side } from './presets.js';
import { parseCondition, parseWeights } from './values.js';
import type { Condition } from './values.js';

/** A column's name, or its number from 1. */
export type ColumnReference = string | number;

/** All that finding files and reading them depends on, as plain JSON. What is absent is found from the file. */
export interface ReadSpec {
  /** A sheet, a layer or a zip's member. */
  table?: string;
  encoding?: string;
  quotes?: Options['quotes'];

  lon?: ColumnReference;
  lat?: ColumnReference;
  point?: ColumnReference;
  pointOrder?: 'lonlat' | 'latlon';
  crs?: string;
  zoneColumn?: ColumnReference;
  /** One column, several joined by `+`, or `none`. */
  time?: ColumnReference;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  timezone?: string;
  weight?: ColumnReference;
  /** Where its values are no numbers, but have these. */
  weights?: [value: string, weight: number][];
  /** A column, or `none`. */
  count?: ColumnReference;
  distinct?: ColumnReference;
  where: Condition[];
  shift?: Shift;
  by?: ColumnReference;
  /** Where rows' own values are wanted: the columns to explain by, and whether all are looked at. */
  shown?: { named: ColumnReference[]; explainsAll: boolean; listsAll?: boolean };
  /** Whether the time of day is all that the run needs, so that a table without dates may serve. */
  takesHoursAlone: boolean;

  /** The end of a trip that is wanted, where a row has both. */
  side: Side;
  /** A word in the name of the column that is the weight, unless `weight` names one. */
  weightWord?: string;
  /** Whether a preset was named, even `none`. Otherwise the course's files bring their own. */
  isPresetNamed: boolean;
  /** Whether the options or the named preset give the study area a box. */
  hasBox: boolean;

  /** The file of zones, and how to read it. */
  zones?: string;
  zoneId?: string;
  zoneName?: string;
  zonesCrs?: string;
  /** The file of streets, which is none of the events. */
  streets?: string;

  /** The folder that keeps each file's sample. */
  cache?: string;
}

function shiftOf({ hours, days }: Options): Shift | undefined {
  return (hours ?? days) === undefined
    ? undefined
    : { hours: parseHours(hours ?? ''), days: parseDays(days ?? '') };
}

/** Whether any option leaves out rows by what they are. */
export function isFiltered(options: Options): boolean {
  return [options.where ?? []].flat().length > 0 || shiftOf(options) !== undefined;
}

export function readSpecOf(options: Options): ReadSpec {
  const { table, encoding, quotes, lon, lat, point, pointOrder, crs, zoneColumn } = options;
  const { time, dateOrder, timezone, weight, zones, zoneId, zoneName, zonesCrs, cache } = options;
  const explain = [options.explain ?? []].flat();
  const preset = PRESETS[options.preset ?? 'none'];
  return {
    ...{ table, encoding, quotes, lon, lat, point, pointOrder, crs, zoneColumn },
    ...{ time, dateOrder, timezone, weight, zones, zoneId, zoneName, zonesCrs, cache },
    weights: options.weights === undefined ? undefined : parseWeights(options.weights),
    streets: options.streets,
    count: options.count,
    distinct: options.distinct,
    where: [options.where ?? []].flat().flatMap((text) => parseCondition(text) ?? []),
    shift: shiftOf(options),
    by: options.by,
    shown:
      explain.length > 0 || options.cases
        ? {
            named: explain.filter((column) => column !== 'all'),
            explainsAll: explain.includes('all'),
            listsAll: options.cases,
          }
        : undefined,
    takesHoursAlone: options.cycle === 'day' || options.hours !== undefined,
    ...preset.columns,
    isPresetNamed: options.preset !== undefined,
    hasBox: (options.bbox ?? preset.box) !== undefined,
  };
}

/** Whatever may be a column's name or number. A format that fetches each column apart must sample these. */
export function columnsNamedIn({
  lon,
  lat,
  point,
  zoneColumn,
  time,
  weight,
  count,
  distinct,
  by,
  where,
}: ReadSpec): ColumnReference[] {
  const timeParts = time === undefined ? [] : String(time).split('+');
  return [
    lon,
    lat,
    point,
    zoneColumn,
    time,
    ...timeParts,
    weight,
    count,
    distinct,
    by,
    ...where.map(({ column }) => column),
  ].filter((reference) => reference !== undefined);
}
