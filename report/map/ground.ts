import { countryShapes } from '../model/countries.js';
import { worldPixels } from '../model/shapes.js';
import type { Shape } from '../model/shapes.js';
import type { Zones } from '../model/zones.js';
import type { Pen } from './pen.js';

const LAND = '#fdfdfb';
const BEYOND = '#e8edf1';
const BORDER = '#c9d1d8';
/** Fewer zones than this are no map of a region. */
const LEAST_ZONES = 12;
/** Closer than this, the coarse outlines of countries would put coastal towns at sea. */
const CLOSEST_COUNTRY_ZOOM = 6;

let countries: Shape[] | undefined;

/** Stands in for a street map: the countries from afar, and the zones from near. */
export function paintGround(view: Pen, zones?: Zones): void {
  const isFar = view.scale <= worldPixels(CLOSEST_COUNTRY_ZOOM);
  const region = zones && zones.shapes.length >= LEAST_ZONES ? zones.shapes : [];
  const lands = isFar ? (countries ??= countryShapes()) : region;
  view.context.fillStyle = lands.length > 0 ? BEYOND : LAND;
  view.context.fillRect(0, 0, ...view.size);
  for (const pen of view.copies()) {
    for (const shape of lands) {
      if (!pen.trace(shape)) continue;
      pen.fill(LAND);
      if (isFar) pen.stroke(BORDER, 0.6);
    }
  }
}
