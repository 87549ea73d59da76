import { shortened } from '../../base/text.js';
import { LONGEST_NAME } from '../../space/shapes.js';
import { packOutlines } from '../../space/zones/pack-outlines.js';
import type { HotZones } from '../../statistics/hot-zones.js';
import { zoneRecord } from '../../statistics/records.js';
import type { ZoneData } from './data.js';

const MOST_ZONES = 5000;

export function zoneData({ ranked }: HotZones): ZoneData {
  const kept = ranked.slice(0, MOST_ZONES);
  const listed = kept.map((count) => ({
    ...zoneRecord(count),
    zone: shortened(count.zone.name, LONGEST_NAME),
    zone_id: count.zone.id && shortened(count.zone.id, LONGEST_NAME),
  }));
  return { outlines: packOutlines(kept.map(({ zone }) => zone)), count: ranked.length, listed };
}
