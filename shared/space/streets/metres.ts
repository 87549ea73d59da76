import Flatbush from 'flatbush';
import { RADIANS, type Box, type Position } from '../geometry.js';

/* Streets are measured on the WGS 84 ellipsoid, in the plane that touches it nearby. */

const EQUATOR_METRES = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

export function metresEastOfDegree(lat: number): number {
  const cosine = Math.cos(lat * RADIANS);
  return (RADIANS * EQUATOR_METRES * cosine) / Math.sqrt(1 - ECCENTRICITY_SQUARED * (1 - cosine * cosine));
}

export function metresNorthOfDegree(lat: number): number {
  const rest = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS) ** 2;
  return (RADIANS * EQUATOR_METRES * (1 - ECCENTRICITY_SQUARED)) / (rest * Math.sqrt(rest));
}

/** It reaches so many metres to each side. */
export function boxAround([lon, lat]: Position, metres: number): Box {
  const [east, north] = [metres / metresEastOfDegree(lat), metres / metresNorthOfDegree(lat)];
  return [lon - east, lat - north, lon + east, lat + north];
}

/** From one of the `positions`, which are lon, lat, lon, lat, …, to another. */
export function metresTowards(
  positions: ArrayLike<number>,
  from: number,
  to: number,
): [east: number, north: number] {
  const lat = (positions[2 * from + 1] + positions[2 * to + 1]) / 2;
  return [
    (positions[2 * to] - positions[2 * from]) * metresEastOfDegree(lat),
    (positions[2 * to + 1] - positions[2 * from + 1]) * metresNorthOfDegree(lat),
  ];
}

export function metresApart(positions: ArrayLike<number>, from: number, to: number): number {
  const [east, north] = metresTowards(positions, from, to);
  return Math.sqrt(east * east + north * north);
}

/** Finds, among some `positions`, those within so many metres of one of them. */
export function finderAmong(positions: ArrayLike<number>): (at: number, metres: number) => number[] {
  const index = new Flatbush(positions.length / 2);
  for (let at = 0; at < positions.length; at += 2) index.add(positions[at], positions[at + 1]);
  index.finish();
  return (at, metres) =>
    index.search(
      ...boxAround([positions[2 * at], positions[2 * at + 1]], metres),
      (other) => metresApart(positions, at, other) <= metres,
    );
}
