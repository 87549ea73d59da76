import { boundsOf, EARTH, type Box } from '../geometry.js';
import { Keys } from '../keys.js';
import { NOWHERE } from '../nowhere.js';
import type { Space } from '../space.js';
import { ZoneIndex } from '../zones/zone-index.js';
import type { Zone } from '../zones/zone.js';
import { gridSpace } from './grid-space.js';
import type { Grid } from './grid.js';

/** The tiles of a grid whose centre lies in a zone, and in the grid's box if it has one. */
export function gridInZones(grid: Grid, zones: readonly Zone[]): Space {
  const boxes = zones.flatMap(({ polygons }) =>
    polygons.flatMap(([outer]) => within(boundsOf(outer), grid.box)),
  );
  const mostTiles = boxes.reduce((sum, box) => sum + grid.coverSize(box), 0);
  let tiles: Keys | undefined;
  const area = (): Keys => (tiles ??= tilesIn(grid, zones, boxes));
  return {
    ...gridSpace(grid),
    leastLocations: () => mostTiles,
    locate(points, length, keys) {
      const inZones = area();
      grid.locate(points, length, keys);
      for (let at = 0; at < 2 * length; at += 2)
        if (inZones.indexOf(keys[at], keys[at + 1]) < 0) keys[at] = NOWHERE;
    },
    area(_seen, _isWhole, checkLength) {
      checkLength(area().length);
      return area();
    },
  };
}

/** The part of `bounds` in the box, if there is any. */
function within(bounds: Box, box = EARTH): Box[] {
  const [west, south] = [Math.max(bounds[0], box[0]), Math.max(bounds[1], box[1])];
  const [east, north] = [Math.min(bounds[2], box[2]), Math.min(bounds[3], box[3])];
  return west <= east && south <= north ? [[west, south, east, north]] : [];
}

function tilesIn(grid: Grid, zones: readonly Zone[], boxes: Box[]): Keys {
  const covers = boxes.map((box) => grid.cover(box));
  const candidates = Keys.collect(
    covers.reduce((sum, { length }) => sum + length, 0),
    (add) => {
      for (const { x, y } of covers) x.forEach((_, at) => add(x[at], y[at]));
    },
  );
  const index = ZoneIndex.of(zones);
  const isInside = Array.from(
    candidates.x,
    (x, at) => index.zonesAt(...grid.centre(x, candidates.y[at])).length > 0,
  );
  const [x, y] = [candidates.x, candidates.y].map((column) => column.filter((_, at) => isInside[at]));
  return new Keys(x, y);
}
