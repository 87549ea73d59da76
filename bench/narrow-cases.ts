import { rmSync } from 'node:fs';
import { hotspot } from './case.js';
import type { Case } from './case.js';
import { BENCH_FOLDER } from './files.js';
import { execute } from './measure.js';
import { narrowFile, narrowRows, tinyFiles } from './narrow-files.js';
import { countPerCell, duckdb } from './peers.js';

/** A hundred rows in each, unless `--rows` says otherwise. */
async function filesCase(files: number, rows: number): Promise<Case> {
  const folder = await tinyFiles(files, Math.ceil(narrowRows(rows) / 100_000));
  const peer = duckdb(countPerCell('lon', 'lat', 'day(time)', `read_csv('${folder}/*.csv')`));
  const cache = `${BENCH_FOLDER}/cache`;
  const warm = hotspot('with a warm cache', folder, '--cache', cache);
  rmSync(cache, { recursive: true, force: true });
  execute(warm.command);
  return {
    contenders: [peer, hotspot('hotspot', folder), warm],
    checked: [folder],
  };
}

export const NARROW_CASES: Record<string, (rows: number) => Promise<Case>> = {
  tinyFiles: (rows) => filesCase(3000, rows),
  manyFiles: (rows) => filesCase(30_000, rows),

  async groups(rows) {
    const plain = await narrowFile('plain', narrowRows(rows));
    return {
      contenders: [
        hotspot('plain', plain),
        hotspot('--by, six groups', plain, '--by', 'passengers'),
        hotspot('--top 10', plain, '--top', '10'),
        hotspot('--explain all', plain, '--explain', 'all'),
      ],
    };
  },

  async narrow(rows) {
    const fileIn = (notation: Parameters<typeof narrowFile>[0]): Promise<string> =>
      narrowFile(notation, narrowRows(rows));
    const plain = await fileIn('plain');
    return {
      contenders: [
        hotspot('plain', plain),
        hotspot('--cell h3:8', plain, '--cell', 'h3:8'),
        hotspot('month names', await fileIn('monthNames')),
        hotspot('--where on text', plain, '--where', 'payment=card'),
        hotspot('--weight', plain, '--weight', 'fare'),
        hotspot('--crs, UTM', await fileIn('utm'), '--crs', 'EPSG:32618'),
        hotspot('--crs, State Plane', await fileIn('statePlane'), '--crs', 'EPSG:2263'),
      ],
    };
  },
};
