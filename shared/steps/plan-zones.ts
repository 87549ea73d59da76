import { InputError } from '../base/errors.js';
import { quoted } from '../base/text.js';
import type { Inspected } from '../input/inspect.js';
import type { IdProperties } from '../input/zones/zone-id-property.js';
import type { Options } from '../options/options.js';
import { isZones } from '../space/spaces.js';

/** Adds what follows from events that name their zones, and the zones' id where they need one. */
export function withZoneOptions(
  options: Options,
  tables: Inspected[],
  properties: IdProperties | undefined,
): Options {
  const named = tables.filter(({ chosen }) => chosen.zoneId !== undefined);
  if (named.length === 0) {
    const needsId = isZones(options.cell) || options.zoneId !== undefined;
    return needsId ? { ...options, zoneId: properties?.likeliest() } : options;
  }
  const [{ source, chosen }] = named;
  if (options.cell !== undefined && !isZones(options.cell)) {
    throw new InputError(
      `${source.name} has zone ids and no positions, so it cannot be counted in --cell ${options.cell}. Leave that out, or pass --cell zones.`,
    );
  }
  const other = named.find((table) => table.chosen.zoneId !== chosen.zoneId);
  if (other) {
    throw new InputError(
      `${source.name} names its zones by ${quoted(chosen.zoneId ?? '')}, and ${other.source.name} by ${quoted(other.chosen.zoneId ?? '')}. Choose one with --zone-id.`,
    );
  }
  return { ...options, cell: 'zones', zoneId: chosen.zoneId };
}
