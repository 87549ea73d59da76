import type { Summary } from './summary.js';

/** What the terminal and the report call a zone, and how they say where a finding is. */

const ZONE_NOUN = /(?<![a-z])(?:tract|district|precinct|ward|beat|borough|postcode)(?=s?(?![a-z]))/g;

/** As "tract", where the column of ids or the zones' file has one such word in its name. */
export function zoneNoun({ inputs, options }: Pick<Summary, 'inputs' | 'options'>): string {
  const { zoneColumn, zoneId } = inputs.at(0)?.layout ?? {};
  const names = [zoneColumn, zoneId, options.zones?.replace(/.*[/\\]/, '')];
  const nouns = names.map((name) => [...(String(name).toLowerCase().match(ZONE_NOUN) ?? [])]);
  return nouns.find(({ length }) => length === 1)?.[0] ?? 'zone';
}

/** As 37, E05001234 or "37 (north)", none of which tells a reader where it is. */
export function isCode(name: string | null | undefined): boolean {
  return /^[A-Z]?\d[\d.]*(?: \(.*\))?$/.test(name ?? '');
}

export function zoneName(name: string, noun: string): string {
  return isCode(name) ? `${noun} ${name}` : name;
}

/** As "near Soho" and "2 km east of Soho" do, which need no preposition. */
export function saysWhere(name: string): boolean {
  return /^(?:near|[\d.]+ k?m [a-z-]+ of) /.test(name);
}

/** What has a zone's name is "in" it only if it is that one zone, or its figures would pass for the zone's. */
export function whereabouts(name: string, noun: string, isTheZone: boolean): string {
  if (saysWhere(name)) return name;
  return `${isTheZone ? 'in' : 'around'} ${zoneName(name, noun)}`;
}
