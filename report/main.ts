import { byId, h } from './dom.js';
import { layersOf } from './layers/layers.js';
import { showMap } from './map/map.js';
import { Report } from './model/report.js';
import { Store } from './model/store.js';
import { unpack } from './model/unpack.js';
import { showDetails } from './panels/details.js';
import { showLayerSwitch, showLegend } from './panels/legend.js';
import { qualitySection } from './panels/quality.js';
import { showStory } from './panels/story.js';
import { flareSection, placeSections, zoneSection } from './panels/tables.js';
import { showTimeBar } from './panels/time-bar.js';

async function start(): Promise<void> {
  const report = new Report(await unpack(byId('data').textContent));
  const layers = layersOf(report);
  const store = new Store({
    layer: layers.find(({ shows }) => shows === 'flare' && report.flares?.significant.length) ?? layers[0],
  });
  showStory(report);
  showLayerSwitch(layers, store);
  showLegend(report, store);
  if (report.cells) showTimeBar(report.cells, store);
  showDetails(report, store);
  // Last of these, since it fits its view to the room that they leave.
  const reveal = showMap(report, store);
  const links = { layers, store, reveal };
  byId('tables').append(
    ...flareSection(report, links),
    ...placeSections(report, links),
    ...zoneSection(report, links),
    qualitySection(report),
  );
}

// The script comes before the data, so that it runs even in a file that is cut short.
document.addEventListener('DOMContentLoaded', () => {
  start().catch((error: unknown) => {
    byId('story').append(
      h('p.warning', 'This report cannot be shown. The file may be cut short, or the browser too old.'),
    );
    throw error;
  });
});
