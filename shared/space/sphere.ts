import { RADIANS } from './geometry.js';
import type { Box, Position } from './geometry.js';

/** The radius of the sphere with the area of the WGS 84 ellipsoid. */
const EARTH_RADIUS_KM = 6371.0072;

/** The km² inside a ring of lon, lat, lon, lat, …, whose edges are straight in degrees. It may be open or closed. */
export function ringArea(ring: ArrayLike<number>): number {
  const base = Math.sin(ring[1] * RADIANS);
  let area = 0;
  for (let at = 0; at < ring.length; at += 2) {
    const next = (at + 2) % ring.length;
    const half = ((ring[next + 1] - ring[at + 1]) * RADIANS) / 2;
    const meanSine = Math.sin(ring[at + 1] * RADIANS + half) * (half === 0 ? 1 : Math.sin(half) / half);
    area += (ring[next] - ring[at]) * RADIANS * (meanSine - base);
  }
  return Math.abs(area) * EARTH_RADIUS_KM ** 2;
}

/** Along a great circle, by the haversine formula. */
export function metresBetween([lonA, latA]: Position, [lonB, latB]: Position): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const ofAngle =
    haversine(latB - latA) + Math.cos(latA * RADIANS) * Math.cos(latB * RADIANS) * haversine(lonB - lonA);
  return 2000 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(ofAngle)));
}

/** In which a great circle sets out, as degrees clockwise from north. */
export function bearing([lonA, latA]: Position, [lonB, latB]: Position): number {
  const [a, b, apart] = [latA * RADIANS, latB * RADIANS, (lonB - lonA) * RADIANS];
  const north = Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(apart);
  return (Math.atan2(Math.sin(apart) * Math.cos(b), north) / RADIANS + 360) % 360;
}

/** Holds every position within so many metres. It may reach past ±180°, and around a pole it has every longitude. */
export function boxAround([lon, lat]: Position, metres: number): Box {
  const angle = metres / (1000 * EARTH_RADIUS_KM);
  const [south, north] = [lat - angle / RADIANS, lat + angle / RADIANS];
  if (south <= -90 || north >= 90) return [-Infinity, south, Infinity, north];
  const reach = Math.asin(Math.sin(angle) / Math.cos(lat * RADIANS)) / RADIANS;
  return [lon - reach, south, lon + reach, north];
}
