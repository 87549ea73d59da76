import * as L from 'leaflet';
import { byId, h } from '../dom.js';
import { coordinates } from '../format.js';
import type { Report } from '../model/report.js';
import { project, unproject } from '../model/shapes.js';
import type { Extent } from '../model/shapes.js';
import type { Picked, Store } from '../model/store.js';
import { addBasemap } from './basemap.js';
import { addCanvas } from './canvas.js';
import { firstView } from './first-view.js';
import { Scene } from './scene.js';

/** How far a click may miss a small cell. */
const REACH_PIXELS = 10;
const FIRST_ROOM = 1.1;
const CLOSEST_FIT = 22;

export type Reveal = (extent: Extent) => void;

/** Returns the function that brings a part of the map into view. */
export function showMap(report: Report, store: Store): Reveal {
  const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const map = L.map('map', {
    zoomSnap: 0,
    minZoom: 0,
    maxZoom: 24,
    zoomAnimation: !isCalm,
    fadeAnimation: !isCalm,
  });
  map.attributionControl.setPrefix('<a href="https://leafletjs.com" rel="noreferrer">Leaflet</a>');
  fitBesideLegend(map, firstView(report));
  // Only the first view takes any zoom; without steps the wheel would crawl.
  map.options.zoomSnap = 0.5;
  addPosition(map);
  L.control.scale({ position: 'bottomright' }).addTo(map);

  const scene = new Scene(report);
  const repaint = addCanvas(map, (pen) => scene.paint(pen, store.state));
  store.watch(repaint);
  addBasemap(map, report.data.basemap, (isShowing) => {
    scene.hasStreets = isShowing;
    repaint();
  });

  const pick = ({ lng, lat }: L.LatLng): void => {
    const point = project(lng, lat);
    const kind: Picked['kind'] = store.state.layer.shows;
    const { layer, frame } = store.state;
    const reach = REACH_PIXELS / 256 / 2 ** map.getZoom();
    const index =
      (kind === 'flare'
        ? report.flares?.at(point, reach, (flare) => layer.colour(flare, frame) !== undefined)
        : (kind === 'cell' ? report.cells : report.zones)?.at(point, reach)) ?? -1;
    store.set({ picked: index < 0 ? undefined : { kind, index } });
    if (index >= 0) keepInSight();
  };
  map.on('click', ({ latlng }) => pick(latlng));
  map.on('keydown', ({ originalEvent: { key, target } }) => {
    if (key === 'Enter' && target === map.getContainer()) pick(map.getCenter());
  });

  return (extent) => {
    const bounds = boundsOf(extent, 1.4);
    const [left, right] = [byId('legend'), byId('details')].map((panel) =>
      floats(panel) ? Math.min(panel.offsetWidth, map.getSize().x / 3) : 0,
    );
    map.fitBounds(bounds, {
      maxZoom: Math.min(CLOSEST_FIT, Math.max(map.getZoom(), map.getBoundsZoom(bounds) - 1.5)),
      paddingTopLeft: [left, 0],
      paddingBottomRight: [right, 0],
      animate: !isCalm,
    });
    keepInSight();
  };
}

/** As large as it can be, and moved clear of the legend as far as the width to spare allows. */
function fitBesideLegend(map: L.Map, extent: Extent): void {
  const bounds = boundsOf(extent, FIRST_ROOM);
  map.fitBounds(bounds, { maxZoom: CLOSEST_FIT });
  const legend = byId('legend');
  const margin = (map.getSize().x - FIRST_ROOM * (extent[2] - extent[0]) * 256 * 2 ** map.getZoom()) / 2;
  const shift = Math.min(margin, legend.offsetLeft + legend.offsetWidth - margin);
  if (floats(legend) && shift > 0) map.panBy([-shift, 0], { animate: false });
}

/** On a wide screen the panels float over the map, which stays in place. */
function floats(panel: HTMLElement): boolean {
  return getComputedStyle(panel).position === 'absolute';
}

/** On a narrow screen the card takes the lower half. */
function keepInSight(): void {
  if (!floats(byId('legend'))) byId('map').scrollIntoView();
}

/** `room` times as wide and as high. */
function boundsOf([left, top, right, bottom]: Extent, room: number): L.LatLngBounds {
  const [east, south] = [((right - left) * (room - 1)) / 2, ((bottom - top) * (room - 1)) / 2];
  const corners = [unproject([left - east, top - south]), unproject([right + east, bottom + south])];
  return L.latLngBounds(corners.map(([lon, lat]) => L.latLng(lat, lon)));
}

/** The coordinates under the pointer, or else of the centre. */
function addPosition(map: L.Map): void {
  const readout = h('div.position');
  const show = ({ lng, lat }: L.LatLng): void => {
    readout.textContent = coordinates([lng, lat], Math.max(1, Math.round(map.getZoom() / 3.3)));
  };
  const control = new L.Control({ position: 'bottomright' });
  control.onAdd = () => readout;
  control.addTo(map);
  map.on('mousemove', ({ latlng }) => show(latlng));
  map.on('move', () => show(map.getCenter()));
  show(map.getCenter());
}
