import { hotspot, type Case } from './case.js';
import { converted } from './files.js';
import { execute, type Contender } from './measure.js';
import { narrowFile, narrowRows } from './narrow-files.js';
import { copy, countPerCell, duckdb } from './peers.js';

const countsOf = (from: string): Contender => duckdb(countPerCell('lon', 'lat', 'day(time)', from));

/** `share` of the narrow rows, as GDAL writes them. GDAL's own time is that of reading every feature into memory. */
async function featuresCase(driver: string, share: number, rows: number): Promise<Case> {
  const source = await narrowFile('plain', Math.round(share * narrowRows(rows)));
  const points = [
    'X_POSSIBLE_NAMES=lon',
    'Y_POSSIBLE_NAMES=lat',
    'KEEP_GEOM_COLUMNS=NO',
    'AUTODETECT_TYPE=YES',
  ].flatMap((option) => ['-oo', option]);
  const file = await converted(source, driver.toLowerCase(), (path) =>
    execute(['ogr2ogr', '-f', driver, '-a_srs', 'EPSG:4326', '-nln', 'trips', ...points, path, source]),
  );
  const gdal = { name: 'GDAL', command: ['ogr2ogr', '-f', 'Memory', 'trips', file] };
  return {
    contenders: [gdal, hotspot('hotspot', file)],
    checked: [file],
    referee: countsOf(`read_csv('${source}')`),
  };
}

export const FORMAT_CASES: Record<string, (rows: number) => Promise<Case>> = {
  geopackage: (rows) => featuresCase('GPKG', 0.3, rows),
  geojson: (rows) => featuresCase('GeoJSON', 0.11, rows),

  async jsonLines(rows) {
    const source = await narrowFile('plain', narrowRows(rows));
    const file = await converted(source, 'jsonl', (path) => copy(source, path, 'json'));
    const columns = "{time: 'TIMESTAMP', lon: 'DOUBLE', lat: 'DOUBLE'}";
    const peer = countsOf(`read_ndjson('${file}', columns = ${columns})`);
    return { contenders: [peer, hotspot('hotspot', file)], checked: [file] };
  },

  async timeParts(rows) {
    const source = await narrowFile('plain', narrowRows(rows));
    const parts = ['year', 'month', 'day', 'hour', 'minute'].map((part) => `${part}(time) AS "${part}"`);
    const file = await converted(source, 'parts.csv', (path) =>
      copy(source, path, 'csv', `${parts.join()}, * EXCLUDE (time)`),
    );
    return {
      contenders: [hotspot('plain', source), hotspot('times in parts', file)],
      checked: [file],
      referee: countsOf(`read_csv('${source}')`),
    };
  },
};
