import type * as L from 'leaflet';
import { roundNumberFrom } from '../../shared/base/text.js';
import { h } from '../dom.js';
import { amount } from '../format.js';
import { EQUATOR_KM, unproject, worldPixels } from '../model/shapes.js';
import type { Extent, Point } from '../model/shapes.js';
import type { Picked } from '../model/store.js';
import type { Basemap } from './basemap.js';
import type { Tag } from './labels.js';
import { Pen } from './pen.js';

/** Dots to a pixel. */
export const SHARPNESS = 2;
/** Width over height. It leaves a page room for the story and the legend. */
const SHAPE = 1.5;
const ROOM = 1.12;

export interface Picture {
  canvas: HTMLCanvasElement;
  /** For the street map, if it has one. */
  credit?: string;
  /** What has a tag in it. */
  tagged: Picked[];
}

export function blankPicture([width, height]: Point): CanvasRenderingContext2D {
  const canvas = Object.assign(h('canvas'), { width: SHARPNESS * width, height: SHARPNESS * height });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser gives no canvas.');
  context.scale(SHARPNESS, SHARPNESS);
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  return context;
}

/**
 * Paints the map anew, so that its names have one size whatever the window's. It has all that the window has or,
 * given a `subject`, the part around that. It never has more, since the tiles beyond are not loaded.
 */
export function pictureOf(
  map: L.Map,
  width: number,
  subject: Extent | undefined,
  basemap: Basemap | undefined,
  paint: (pen: Pen) => Tag[],
): Picture {
  const [corner, { x, y }] = [map.getPixelBounds().getTopLeft(), map.getSize()];
  const world = worldPixels(map.getZoom());
  const inView: Extent = [corner.x / world, corner.y / world, (corner.x + x) / world, (corner.y + y) / world];
  const [left, top, right, bottom] = subject ? around(subject, inView) : inView;
  const scale = width / (right - left);
  const size: Point = [width, Math.round(scale * (bottom - top))];
  const pen = new Pen(blankPicture(size), scale, [left * scale, top * scale], size);
  basemap?.paint(pen);
  const tagged = paint(pen).map(({ picked }) => picked);
  paintScale(pen);
  return { canvas: pen.context.canvas, credit: basemap?.credit, tagged };
}

function around([left, top, right, bottom]: Extent, limits: Extent): Extent {
  // A single point has no size to go by.
  const width = Math.max(ROOM * Math.max(right - left, SHAPE * (bottom - top)), (limits[2] - limits[0]) / 4);
  const span = (axis: number, middle: number, wanted: number): Point => {
    const length = Math.min(wanted, limits[axis + 2] - limits[axis]);
    const from = Math.max(limits[axis], Math.min(limits[axis + 2] - length, middle - length / 2));
    return [from, from + length];
  };
  const [across, down] = [span(0, (left + right) / 2, width), span(1, (top + bottom) / 2, width / SHAPE)];
  return [across[0], down[0], across[1], down[1]];
}

/** True at the middle's latitude. */
function paintScale(pen: Pen): void {
  const { context, scale, origin, size } = pen;
  const [, lat] = unproject([0, (origin[1] + size[1] / 2) / scale]);
  const kmPerPixel = (EQUATOR_KM * Math.cos((lat * Math.PI) / 180)) / scale;
  const km = roundNumberFrom(50 * kmPerPixel);
  const [right, bottom, length] = [size[0] - 10, size[1] - 8, km / kmPerPixel];
  pen.fillBox([right - length - 4, bottom - 18, right + 5, bottom + 5], 'rgb(255 255 255 / 0.85)', 0);
  pen.font(400, 11);
  Object.assign(context, { fillStyle: '#1c2630', textAlign: 'right' });
  context.fillRect(right - length, bottom - 1, length, 2);
  context.fillText(km < 1 ? `${amount(1000 * km)} m` : `${amount(km)} km`, right, bottom - 9);
}
