import * as L from 'leaflet';
import { coordinates } from '../../shared/space/coordinate-words.js';
import { byId, h } from '../dom.js';
import { onClose, whileShown } from '../lifetime.js';
import { CLOSEST_ZOOM } from '../model/address.js';
import type { Report } from '../model/report.js';
import { type Extent, project, worldPixels } from '../model/shapes.js';
import { type Picked, Store, type View } from '../model/store.js';
import { isStreetPart } from '../model/streets.js';
import { addBasemap } from './basemap.js';
import { Camera } from './camera.js';
import { addCanvas } from './canvas.js';
import { firstView } from './first-view.js';
import type { Tag } from './labels.js';
import { type Picture, pictureOf } from './picture.js';
import { Scene } from './scene.js';

/** How far a click may miss a small cell. */
const REACH_PIXELS = 10;
/** How long a click waits to be sure that it is no double-click. */
const DOUBLE_CLICK_MS = 300;

export interface MapPanel {
  reveal(extent: Extent): void;
  /** Where it stands, whether or not the reader has moved it. */
  view(): View;
  /** What the map shows, at a width of its own. A browser saves only the tiles that their server lets it read. */
  picture(width: number, use: 'paper' | 'file'): Picture;
}

export function showMap(report: Report, store: Store): MapPanel {
  const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const map = L.map('map', {
    minZoom: 0,
    maxZoom: CLOSEST_ZOOM,
    trackResize: false,
    // So that the address is right as soon as a drag ends.
    inertia: false,
    zoomAnimation: !isCalm,
    fadeAnimation: !isCalm,
  });
  map.attributionControl.setPrefix('<a href="https://leafletjs.com" rel="noreferrer">Leaflet</a>');
  const { gazetteer } = report.data;
  if (gazetteer) map.attributionControl.addAttribution(h('span', gazetteer.credit).innerHTML);
  onClose(() => map.off().remove());
  const first = firstView(report.group?.whole ?? report);
  const camera = new Camera(map, store, first, !isCalm);
  addPosition(map);
  L.control.scale({ position: 'bottomright' }).addTo(map);

  const scene = new Scene(report);
  let hasBasemap = false;
  let tags: Tag[] = [];
  const repaint = addCanvas(map, (pen) => {
    tags = scene.paint(pen, store.state, { hasBasemap, covered: coveredParts() });
  });
  store.watch(repaint);
  const basemap = addBasemap(map, report.data.basemap, (isShowing) => {
    hasBasemap = isShowing;
    repaint();
  });

  const tagAt = ({ x, y }: L.Point): Picked | undefined =>
    tags.find(({ box: [left, top, right, bottom] }) => x >= left && x <= right && y >= top && y <= bottom)
      ?.picked;
  const shapeAt = ({ lng, lat }: L.LatLng): Picked | undefined => {
    const point = project(lng, lat);
    const { layer, frame } = store.state;
    const reach = REACH_PIXELS / worldPixels(map.getZoom());
    const index =
      (isStreetPart(layer.shows)
        ? report.streets?.at(layer.shows, point, reach)
        : layer.shows === 'flare'
          ? report.flares?.at(point, reach, (flare) => layer.colour(flare, frame) !== undefined)
          : (layer.shows === 'cell' ? report.cells : report.zones)?.at(point, reach)) ?? -1;
    return index < 0 ? undefined : { kind: layer.shows, index };
  };
  const pick = (picked?: Picked): void => {
    const hasView = store.state.view !== undefined;
    store.set({ picked });
    if (picked && hasView) camera.uncover(report.subject(picked).point);
  };
  let click: number | undefined;
  map.on('click', ({ latlng, containerPoint }) => {
    clearTimeout(click);
    click = window.setTimeout(pick, DOUBLE_CLICK_MS, tagAt(containerPoint) ?? shapeAt(latlng));
  });
  map.on('dblclick', () => clearTimeout(click));
  onClose(() => clearTimeout(click));
  map.on('mousemove', ({ containerPoint }) =>
    byId('map').classList.toggle('on-tag', !!tagAt(containerPoint)),
  );
  map.on('keydown', ({ originalEvent: { key, target } }) => {
    if (key === 'Enter' && target === map.getContainer()) pick(shapeAt(map.getCenter()));
  });
  // A position in the address is kept, even where that leaves the selection out of view.
  store.watch(
    ({ picked, view }) => picked && !view && camera.uncover(report.subject(picked).point),
    ['picked'],
  );
  noteHowUsed();

  return {
    reveal: (extent) => camera.reveal(extent),
    view: () =>
      store.state.view ?? { lon: map.getCenter().lng, lat: map.getCenter().lat, zoom: map.getZoom() },
    picture(width, use) {
      const { state } = store;
      const shown = hasBasemap && (use === 'paper' || basemap?.isReadable) ? basemap : undefined;
      return pictureOf(map, width, state.view ? undefined : first, shown, (pen) =>
        scene.paint(pen, state, { hasBasemap: shown !== undefined, covered: [] }),
      );
    },
  };
}

/** A script moves the focus after a click, and a browser may then draw the keyboard's ring. */
function noteHowUsed(): void {
  const { classList } = document.documentElement;
  const options = { capture: true, ...whileShown() };
  addEventListener('pointerdown', () => classList.add('by-pointer'), options);
  addEventListener(
    'keydown',
    ({ key }) => /^(?:Tab|Enter|Arrow)/.test(key) && classList.remove('by-pointer'),
    options,
  );
}

/** Where panels and buttons lie over the map, in its pixels. */
function coveredParts(): Extent[] {
  const { x, y } = byId('map').getBoundingClientRect();
  return [...document.querySelectorAll('#details, .leaflet-control')].map((panel) => {
    const { left, top, right, bottom } = panel.getBoundingClientRect();
    return [left - x, top - y, right - x, bottom - y];
  });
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
