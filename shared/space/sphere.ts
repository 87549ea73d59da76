/** The radius of the sphere with the area of the WGS 84 ellipsoid. */
const EARTH_RADIUS_KM = 6371.0072;
const RADIANS = Math.PI / 180;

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
