import { createReadStream, createWriteStream, existsSync, linkSync, mkdirSync, renameSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { LAYOUTS, type Layout } from '../test/support/trip-layouts.js';
import { trips } from '../test/support/trips.js';
import { writeStreets } from './synthetic-streets.js';
import { writeDiscs, writePolygons, writeRectangles } from './synthetic-zones.js';
import { writeLines } from './write-lines.js';

export const BENCH_FOLDER = '.cache/bench';

/** Each input is generated once, and kept. `make` writes to the path that it is given, which is renamed once whole. */
export async function cached(name: string, make: (path: string) => unknown): Promise<string> {
  const path = `${BENCH_FOLDER}/${name}`;
  if (!existsSync(path)) {
    console.error(`Generating ${path}`);
    await make(`${path}.part`);
    renameSync(`${path}.part`, path);
  }
  return path;
}

function writeTrips(path: string, layout: Layout, count: number, days: number): void {
  writeLines(path, layout.header, trips(count, Date.UTC(layout.year, 0) / 1000, days), (trip, index) =>
    layout.line(trip, index),
  );
}

export function tripsFile(layout: keyof typeof LAYOUTS, rows: number, days = 31): Promise<string> {
  return cached(`synthetic-${layout}-${rows}x${days}.csv`, (path) =>
    writeTrips(path, LAYOUTS[layout], rows, days),
  );
}

export function converted(
  source: string,
  extension: string,
  convert: (path: string) => unknown,
): Promise<string> {
  return cached(`${source.slice(BENCH_FOLDER.length + 1)}.${extension}`, convert);
}

export function gzipped(source: string): Promise<string> {
  return converted(source, 'gz', (path) =>
    pipeline(createReadStream(source), createGzip(), createWriteStream(path)),
  );
}

/** Ten times the rows, all still in the page cache. Each link is a partition of its own, or it would be a copy. */
export function tenfold(source: string): Promise<string> {
  return converted(source, 'tenfold', (path) => {
    for (let copy = 0; copy < 10; copy++) {
      const folder = `${path}/copy=${copy}`;
      mkdirSync(folder, { recursive: true });
      if (!existsSync(`${folder}/trips.csv`)) linkSync(source, `${folder}/trips.csv`);
    }
  });
}

export function rectanglesFile(count: number): Promise<string> {
  return cached(`synthetic-rectangles-${count}.csv`, (path) => writeRectangles(path, count));
}

export function polygonsFile(count: number, pointsPerSide?: number): Promise<string> {
  return cached(`synthetic-polygons-${count}.geojson`, (path) => writePolygons(path, count, pointsPerSide));
}

export function discsFile(count: number): Promise<string> {
  return cached(`synthetic-discs-${count}.geojson`, (path) => writeDiscs(path, count));
}

export function streetsFile(segments: number): Promise<string> {
  return cached(`synthetic-streets-${segments}.geojson`, (path) => writeStreets(path, segments));
}
