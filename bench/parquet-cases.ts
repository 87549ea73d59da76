import { mkdirSync } from 'node:fs';
import { hotspot, type Case } from './case.js';
import { converted, polygonsFile } from './files.js';
import { narrowFile, narrowRows, ZONES } from './narrow-files.js';
import { copy, countPerCell, duckdb } from './peers.js';

interface Shape {
  codec: string;
  hasZoneIds?: boolean;
  hasTextTimes?: boolean;
}

/** The narrow rows of January, moved to each month in turn. Days that a month lacks become its last. */
async function monthlyFiles(name: string, shape: Shape, months: number, rows: number): Promise<string> {
  const source = await narrowFile('plain', narrowRows(rows));
  return converted(source, `${name}x${months}`, (folder) => {
    mkdirSync(folder, { recursive: true });
    for (let month = 0; month < months; month++) {
      const time = `(time + INTERVAL ${month} MONTH)${shape.hasTextTimes ? '::VARCHAR' : ''}`;
      const columns = `* ${shape.hasZoneIds ? 'EXCLUDE (lon, lat)' : ''} REPLACE (${time} AS time)`;
      copy(source, `${folder}/${month + 1}.parquet`, `parquet, COMPRESSION ${shape.codec}`, columns);
    }
  });
}

async function parquetCase(name: string, shape: Shape, months: number, rows: number): Promise<Case> {
  const folder = await monthlyFiles(name, shape, months, rows);
  const [from, day] = [`read_parquet('${folder}/*.parquet')`, 'dayofyear(time::TIMESTAMP)'];
  const zones = shape.hasZoneIds ? ['--zones', await polygonsFile(ZONES), '--zone-column', 'zone_id'] : [];
  const query = shape.hasZoneIds
    ? `SELECT zone_id, ${day}, COUNT(*) FROM ${from} GROUP BY ALL`
    : countPerCell('lon', 'lat', day, from);
  const checked = [folder, '--step', '1d', ...zones];
  return { contenders: [duckdb(query), hotspot('hotspot', ...checked)], checked };
}

const SHAPES: Record<string, Shape> = {
  zoneIds: { codec: 'zstd', hasZoneIds: true },
  zstd: { codec: 'zstd' },
  snappy: { codec: 'snappy' },
  textTimes: { codec: 'snappy', hasTextTimes: true },
};

/** Each shape has a case of one month, and one of ten. */
export const PARQUET_CASES = Object.fromEntries(
  Object.entries(SHAPES).flatMap(([name, shape]) => [
    [name, (rows: number) => parquetCase(name, shape, 1, rows)],
    [`${name}Months`, (rows: number) => parquetCase(name, shape, 10, rows)],
  ]),
);
