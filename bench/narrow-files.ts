import { mkdirSync } from 'node:fs';
import proj4 from 'proj4';
import { isoTime } from '../test/support/trip-layouts.js';
import { trips, type Trip } from '../test/support/trips.js';
import { cached } from './files.js';
import { writeLines } from './write-lines.js';

/** Trips in seven narrow columns, on points that do not repeat. With so little text, any slow step shows. */

const HEADER = 'time,lon,lat,payment,fare,passengers,zone_id\n';
const PAYMENTS = ['card', 'cash', 'card', 'voucher'];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
export const ZONES = 263;
const UTM = '+proj=utm +zone=18 +datum=WGS84';
const STATE_PLANE =
  '+proj=lcc +lat_0=40.1666666666667 +lon_0=-74 +lat_1=41.0333333333333 +lat_2=40.6666666666667 +x_0=300000 +datum=NAD83 +units=us-ft';

interface Notation {
  header?: string;
  time?: (seconds: number) => string;
  position?: (from: Trip['from']) => string;
}

function projected(system: string): Notation {
  const projection = proj4(system);
  return {
    header: HEADER.replace('lon,lat', 'x,y'),
    position: (from) =>
      from[0] === 0
        ? ','
        : projection
            .forward(from)
            .map((length) => length.toFixed(1))
            .join(),
  };
}

const NOTATIONS = {
  plain: {},
  monthNames: {
    time(seconds) {
      const iso = isoTime(seconds);
      return `${iso.slice(8, 10)}-${MONTHS[Number(iso.slice(5, 7)) - 1]}-${iso.slice(0, 4)}${iso.slice(10)}`;
    },
  },
  utm: projected(UTM),
  statePlane: projected(STATE_PLANE),
} satisfies Record<string, Notation>;

function write(
  path: string,
  { header = HEADER, time = isoTime, position = String }: Notation,
  rows: Iterable<Trip>,
): void {
  writeLines(path, header, rows, ({ pickup, from, passengers, distance }, index) => {
    const zone = 1 + (Math.abs(Math.floor(from[0] * 50) * 17 + Math.floor(from[1] * 50)) % ZONES);
    return `${time(pickup)},${position(from)},${PAYMENTS[index % 4]},${3 + distance / 4},${passengers},${zone}\n`;
  });
}

function monthOfTrips(rows: number, seed = 1): Iterable<Trip> {
  return trips(rows, Date.UTC(2015, 0) / 1000, 31, seed);
}

export function narrowFile(notation: keyof typeof NOTATIONS, rows: number): Promise<string> {
  return cached(`synthetic-narrow-${notation}-${rows}-1.csv`, (path) =>
    write(path, NOTATIONS[notation], monthOfTrips(rows)),
  );
}

/** Ten million for the usual fourteen. */
export const narrowRows = (rows: number): number => Math.round((rows * 5) / 7);

export function tinyFiles(files: number, rows: number): Promise<string> {
  return cached(`synthetic-narrow-${files}x${rows}`, (folder) => {
    mkdirSync(folder, { recursive: true });
    for (let file = 0; file < files; file++)
      write(`${folder}/${file}.csv`, {}, monthOfTrips(rows, 7919 * (file + 1)));
  });
}
