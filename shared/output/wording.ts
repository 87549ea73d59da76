import { grouped } from '../base/text.js';
import type { DropReason, InputSummary, Summary } from './summary.js';

/** Parts of the summary in words, for messages, the terminal and the report alike. */

const REASONS: Record<DropReason, string> = {
  malformed: 'malformed',
  filtered: 'left out by --where',
  missingPosition: 'without a position',
  missingTime: 'without a time',
  outsideTime: 'outside the period',
  outsideArea: 'outside the area',
};

/** As "12 without a position", for each reason that applies. */
export function droppedRows({ dropped }: Summary['rows']): string[] {
  return Object.entries(REASONS).flatMap(([reason, words]) => {
    const count = dropped[reason as DropReason];
    return count > 0 ? `${grouped(count)} ${words}` : [];
  });
}

export function columnsChosen({
  lon,
  lat,
  point,
  pointOrder,
  crs,
  zoneColumn,
  zoneId,
  time,
  dateOrder,
  weight,
}: InputSummary['layout']): string {
  const named = (column: string | number | undefined): string =>
    /^\d+$/.test(String(column)) ? `column ${column}` : `"${column}"`;
  const order = dateOrder === undefined ? '' : dateOrder === 'dmy' ? ' (day first)' : ' (month first)';
  return [
    zoneColumn !== undefined
      ? `zone ${named(zoneColumn)} (the zones' "${zoneId}")`
      : point === undefined
        ? `longitude ${named(lon)}, latitude ${named(lat)}`
        : `position ${named(point)} (${pointOrder === 'latlon' ? 'lat, lon' : 'lon, lat'})`,
    ...(crs === undefined ? [] : [`system ${crs}`]),
    time === 'none' ? 'no time' : `time ${named(time)}${order}`,
    ...(weight === undefined ? [] : [`weight ${named(weight)}`]),
  ].join(', ');
}
