import type { Position } from './geometry.js';

/** A cell's outline as one or two rings between -180° and 180°. They are anticlockwise, and not closed. */
export function withinLongitudes(outline: Position[]): Position[][] {
  const ring = closedOverPole(outline);
  if (ring.every((corner) => Math.abs(corner[0]) <= 180)) return [ring];
  return [-360, 0, 360]
    .map((turn) => ring.map(([lon, lat]): Position => [lon + turn, lat]))
    .map((turned) => clipped(clipped(turned, 180), -180))
    .filter((part) => part.some(([lon]) => Math.abs(lon - part[0][0]) > 1e-7));
}

/** An outline that goes round a pole encloses nothing in degrees, until it is led along the map's edge. */
export function closedOverPole(outline: Position[]): Position[] {
  const next = (index: number): Position => outline[(index + 1) % outline.length];
  const jumps = outline.map((corner, index) => Math.round((next(index)[0] - corner[0]) / 361));
  const turns = jumps.reduce((sum, jump) => sum + jump, 0);
  if (turns === 0) return outline;

  // Anticlockwise is eastward about the north pole, and westward about the south pole.
  const east = -turns;
  const corners = outline
    .map(([lon, lat]): Position => [lon - 360 * Math.round(lon / 360), lat])
    .sort((a, b) => east * (a[0] - b[0]));
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const [, lat] = crossing(last, [first[0] + 360 * east, first[1]], 180 * east);
  return [
    [-180 * east, lat],
    ...corners,
    [180 * east, lat],
    [180 * east, 90 * east],
    [-180 * east, 90 * east],
  ];
}

function crossing([lon1, lat1]: Position, [lon2, lat2]: Position, lon: number): Position {
  return [lon, lat1 + ((lat2 - lat1) * (lon - lon1)) / (lon2 - lon1)];
}

/** The part of a convex ring on Greenwich's side of a meridian. */
function clipped(ring: Position[], meridian: number): Position[] {
  const side = ([lon]: Position): number => Math.sign((meridian - lon) * meridian);
  return ring.flatMap((corner, index) => {
    const next = ring[(index + 1) % ring.length];
    return [
      ...(side(corner) >= 0 ? [corner] : []),
      ...(side(corner) * side(next) < 0 ? [crossing(corner, next, meridian)] : []),
    ];
  });
}
