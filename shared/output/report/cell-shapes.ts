import { closedOverPole } from '../../space/antimeridian.js';
import type { Cube } from '../../statistics/cube.js';
import type { Hexagons, Squares } from './data.js';

export function cellShapes({ grid, locations }: Cube, kept: number[]): Squares | Hexagons {
  const x = new Int32Array(kept.map((location) => locations.x[location]));
  const y = new Int32Array(kept.map((location) => locations.y[location]));
  if (grid.spec.kind === 'square')
    return { kind: 'square', width: grid.spec.width, height: grid.spec.height, x, y };

  const centres = kept.map((_, index) => grid.centre(x[index], y[index]));
  const outlines = centres.map((centre, index) =>
    closedOverPole(grid.outline(x[index], y[index])).flatMap(([lon, lat]) => [
      lon - centre[0],
      lat - centre[1],
    ]),
  );
  return {
    kind: 'h3',
    names: kept.map((_, index) => grid.name(x[index], y[index]).h3 ?? ''),
    centres: new Float64Array(centres.flat()),
    corners: new Uint8Array(outlines.map((outline) => outline.length / 2)),
    offsets: new Float32Array(outlines.flat()),
  };
}
