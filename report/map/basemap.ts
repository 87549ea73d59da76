import * as L from 'leaflet';
import type { ReportData } from '../../shared/output/report/data.js';
import { byId, h, having } from '../dom.js';
import type { Pen } from './pen.js';

const OPEN_STREET_MAP = {
  url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  credit:
    '© <a href="https://www.openstreetmap.org/copyright" rel="noreferrer">OpenStreetMap</a> contributors',
};

export interface Basemap {
  /** As plain text. */
  credit: string;
  /** Whether a canvas can be saved with its tiles on it. */
  isReadable: boolean;
  /** Copies the tiles that are loaded. */
  paint(pen: Pen): void;
}

/** OpenStreetMap's policy asks for a Referer, and a page opened from disk has none to send. */
export function needsServing(basemap: ReportData['basemap']): boolean {
  return !basemap && !location.protocol.startsWith('http');
}

/** Adds the street map and its switch. `onChange` hears whether any of its tiles is showing. */
export function addBasemap(
  map: L.Map,
  basemap: ReportData['basemap'],
  onChange: (isShowing: boolean) => void,
): Basemap | undefined {
  if (basemap === 'none' || needsServing(basemap)) return undefined;
  const { url, credit } = basemap
    ? // Leaflet takes the credit as HTML, and throws on a {name} that it does not know.
      {
        url: basemap.url.replace(/\{(?!(?:[zxysr]|-y)\})/g, '%7B'),
        credit: h('span', basemap.attribution).innerHTML,
      }
    : OPEN_STREET_MAP;
  // The origin alone: the path and query of a presigned link are its secret.
  const tiles = L.tileLayer(url, {
    attribution: credit,
    referrerPolicy: 'strict-origin',
    // Another server may not allow this, and would then give no tiles at all.
    crossOrigin: !basemap,
    maxNativeZoom: 19,
    maxZoom: 24,
  });

  const toggle = having(h('input'), { type: 'checkbox', checked: '', autocomplete: 'off' });
  const status = h('span.status');
  let loaded = 0;
  tiles.on('loading', () => (loaded = 0));
  const loadedTiles = new Map<HTMLImageElement, L.Coords>();
  tiles.on('tileunload', ({ tile }) => loadedTiles.delete(tile));
  tiles.on('tileload', ({ tile, coords }) => {
    loadedTiles.set(tile, coords);
    if (loaded++ === 0 && toggle.checked) onChange(true);
  });
  tiles.on('load', () => {
    status.textContent = loaded > 0 ? '' : ' (unreachable)';
    if (loaded === 0) onChange(false);
  });
  toggle.addEventListener('change', () => {
    if (toggle.checked) return void tiles.addTo(map);
    tiles.remove();
    onChange(false);
  });
  byId('actions').before(h('label.streets', toggle, h('span', 'Street map', status)));
  tiles.addTo(map);
  return {
    credit: basemap?.attribution ?? '© OpenStreetMap contributors, openstreetmap.org/copyright',
    isReadable: !basemap,
    paint: (pen) => paintTiles(pen, loadedTiles),
  };
}

/** Grey and pale, as the page's styles have them. */
function paintTiles(pen: Pen, tiles: Map<HTMLImageElement, L.Coords>): void {
  const { context } = pen;
  context.save();
  context.globalCompositeOperation = 'luminosity';
  for (const [tile, { x, y, z }] of tiles) {
    const side = pen.scale / 2 ** z + 0.5;
    context.drawImage(tile, ...pen.pixel([x / 2 ** z, y / 2 ** z]), side, side);
  }
  context.restore();
  pen.fillBox([0, 0, ...pen.size], 'rgb(255 255 255 / 0.3)', 0);
}
