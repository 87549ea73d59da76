import { grouped } from '../../base/text.js';
import type { HotZones } from '../hot-zones.js';
import { zoneRecord } from '../records.js';
import { mapped } from './table.js';
import type { ResultTable, Statistic } from './table.js';

export const zoneTables: Statistic = ({ zones }) => {
  if (!zones) return [];
  return zones.areRectangles ? [zoneTable(zones), courseTable(zones)] : [zoneTable(zones)];
};

function zoneTable({ ranked }: HotZones): ResultTable {
  return {
    name: 'zones',
    columns: { zone: 'text', count: 'integer', share: 'number', per_km2: 'number' },
    rows: () => mapped(ranked, zoneRecord),
    features(limits) {
      let points = 0;
      const hottest = ranked.filter(({ zone }, rank) => {
        for (const rings of zone.polygons) for (const ring of rings) points += ring.length / 2;
        return rank === 0 || (rank < limits.features && points <= limits.points);
      });
      const kept = `the hottest ${grouped(hottest.length)} of ${grouped(ranked.length)} zones`;
      return {
        features: mapped(hottest, (found) => ({ row: zoneRecord(found), outline: found.zone.polygons })),
        abridged: hottest.length < ranked.length ? { kept, rowsHave: 'all' } : undefined,
      };
    },
  };
}

/** The course joins points to the lines of the zone file, so a rectangle listed twice counts twice. */
function courseTable({ ranked }: HotZones): ResultTable {
  const joined = new Map<string, number>();
  for (const { zone, count } of ranked) {
    const { rectangle } = zone;
    if (rectangle && count > 0)
      joined.set(rectangle.text, (joined.get(rectangle.text) ?? 0) + rectangle.listed * count);
  }
  return {
    name: 'hotzone',
    columns: { rectangle: 'numbers', count: 'integer' },
    lacksHeader: true,
    rows: () => [...joined.keys()].sort().map((rectangle) => ({ rectangle, count: joined.get(rectangle) })),
  };
}
