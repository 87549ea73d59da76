import { wkbToGeojson } from 'hyparquet/src/wkb.js';

/** ISO's codes, from 8 on. */
const CURVES = ['CircularString', 'CompoundCurve', 'CurvePolygon', 'MultiCurve', 'MultiSurface'];

/** A curve gives only its type, for whoever cannot use it to name. */
export function geometryOfWkb(view: DataView): unknown {
  const curve = CURVES[(view.getUint32(1, view.getUint8(0) === 1) % 1000) - 8] as string | undefined;
  return curve ? { type: curve } : wkbToGeojson({ view, offset: 0 });
}
