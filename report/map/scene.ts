import { median } from '../../shared/base/median.js';
import type { Layer } from '../layers/layer.js';
import { rangeOf } from '../layers/scales.js';
import type { Cells } from '../model/cells.js';
import { Report } from '../model/report.js';
import { type Extent, project } from '../model/shapes.js';
import type { State } from '../model/store.js';
import { isStreetPart } from '../model/streets.js';
import type { Zones } from '../model/zones.js';
import { paintFlares } from './flares.js';
import { paintDegrees, paintGraticule } from './graticule.js';
import { Ground } from './ground.js';
import { type Label, type Tag, paintLabels } from './labels.js';
import { Network, widthAt } from './network.js';
import { paintOutline } from './outline.js';
import type { Pen } from './pen.js';
import { rankedLabels } from './ranked-labels.js';
import { paintTitles } from './titles.js';
import { type Town, paintTowns } from './towns.js';
import { paintWorstStreets } from './worst-streets.js';

const FOOTPRINT = '#4a4d4a';
/** A coloured cell is drawn at least this many pixels wide, so that none is overlooked. */
const LEAST_PIXELS = 4;

export interface Surroundings {
  /** Whether a street map lies below, which then needs no stand-in and must show through. */
  hasBasemap: boolean;
  /** The boxes in which a name would not be seen. */
  covered: Extent[];
}

/** All that is drawn on the map, from the ground up. */
export class Scene {
  private readonly mostEvents: number;
  private readonly ground: Ground;
  private readonly network?: Network;
  private readonly towns: Town[];
  private readonly labelsFor: (state: State) => Label[];

  constructor(private readonly report: Report) {
    this.mostEvents = rangeOf(report.cells?.data.events ?? [])[1];
    this.towns = (report.data.gazetteer?.towns ?? []).map(({ name, lon, lat }) => ({
      name,
      point: project(lon, lat),
    }));
    const { land, network } = (report.group?.whole ?? report).data;
    this.ground = new Ground(land, report.zones);
    this.network = network && new Network(network);
    this.labelsFor = rankedLabels(report);
  }

  /** Returns the tags that it found room for. */
  paint(view: Pen, state: State, { hasBasemap, covered }: Surroundings): Tag[] {
    const opacity = hasBasemap ? 0.75 : 1;
    const picked = state.picked && this.report.subject(state.picked);
    const { cells, flares, zones, streets } = this.report;
    const { shows } = state.layer;
    // Squares would hide the streets, and streets would dull a coloured line.
    const isNetworkOnTop = shows === 'zone' || (shows === 'cell' && !cells?.locations.lengths);
    if (!hasBasemap) {
      this.ground.paint(view);
      if (!this.network) paintGraticule(view);
      if (!isNetworkOnTop) this.network?.paint(view);
    }
    const coloured: Extent[][] = [];
    for (const pen of view.copies()) {
      if (cells && (shows === 'cell' || shows === 'flare'))
        coloured.push(this.paintCells(pen, cells, state, opacity));
      pen.context.globalAlpha = opacity;
      if (zones) paintZones(pen, zones, state.layer);
      pen.context.globalAlpha = 1;
      if (flares && shows === 'flare') coloured.push(paintFlares(pen, flares, state));
      if (streets && isStreetPart(shows)) coloured.push(paintWorstStreets(pen, streets, shows, state.layer));
    }
    if (!hasBasemap) {
      if (isNetworkOnTop) this.network?.paint(view);
      this.ground.paintBorders(view);
      paintDegrees(view);
    }
    if (picked) for (const pen of view.copies()) paintOutline(pen, picked.shapes);
    const tags = paintLabels(view, this.labelsFor(state), covered, coloured.flat());
    const taken = [
      ...covered,
      ...tags.flatMap(({ box, at: [x, y] }): Extent[] => [box, [x - 8, y - 8, x + 8, y + 8]]),
    ];
    const titles = cells?.locations.titles;
    // A glyph lies where its zone's name would.
    if (cells && titles && !cells.locations.lengths && !state.layer.glyph)
      paintTitles(view, cells.shapes, titles, taken);
    if (!hasBasemap) {
      this.ground.paintNames(view, taken);
      this.network?.paintNames(view, taken);
      paintTowns(view, this.towns, taken);
    }
    return tags;
  }

  /** Returns the boxes of those that have a colour. */
  private paintCells(pen: Pen, cells: Cells, { layer, frame }: State, opacity: number): Extent[] {
    const { events } = cells.data;
    const coloured: [location: number, box: Extent, colour: string][] = [];
    const paintCell = (location: number, box: Extent, colour: string, isFootprint = false): void => {
      const width = box[2] - box[0];
      if (cells.locations.lengths) {
        pen.trace(cells.shapes[location]);
        return pen.stroke(colour, widthAt(pen, isFootprint ? 1.5 : 3));
      }
      if (cells.locations.areBoxes || width < LEAST_PIXELS)
        return pen.fillBox(box, colour, isFootprint ? 1 : LEAST_PIXELS);
      pen.trace(cells.shapes[location]);
      pen.fill(colour);
      if (!isFootprint) pen.stroke(width < 12 ? colour : 'rgb(255 255 255 / 0.7)', 0.6);
    };
    // The strongest come first in the data, and go on top where small cells overlap.
    for (let location = cells.shapes.length - 1; location >= 0; location--) {
      const box = pen.boxOf(cells.shapes[location]);
      if (!box) continue;
      const colour = layer.shows === 'cell' ? layer.colour(location, frame) : undefined;
      if (colour) coloured.push([location, box, colour]);
      if (colour || events[location] === 0) continue;
      // The smaller a grey cell is on screen, the darker it must be to be seen.
      const weight = Math.log(events[location]) / Math.log(this.mostEvents + 1);
      pen.context.globalAlpha = 0.05 + 0.25 * weight + Math.min(0.25, 0.6 / (box[2] - box[0]));
      paintCell(location, box, FOOTPRINT, true);
    }
    pen.context.globalAlpha = opacity;
    for (const cell of coloured) paintCell(...cell);
    if (layer.glyph && !cells.locations.lengths) paintGlyphs(pen, layer, cells, coloured);
    return coloured.map(([, box]) => box);
  }
}

function paintGlyphs(
  pen: Pen,
  layer: Layer,
  cells: Cells,
  coloured: [location: number, box: Extent, ...unknown[]][],
): void {
  const width = median(coloured.map(([, box]) => box[2] - box[0]));
  if (width < 10) return;
  pen.font(700, Math.min(20, 4 + 0.3 * width));
  pen.context.textAlign = 'center';
  pen.context.fillStyle = '#fff';
  for (const [location] of coloured) {
    const shape = cells.shapes[location];
    pen.context.fillText(
      layer.glyph?.(location) ?? '',
      ...pen.pixel(cells.locations.areBoxes ? shape.middle : shape.inside),
    );
  }
}

/** Shaded on their own layer, and otherwise thin lines over the cells. */
function paintZones(pen: Pen, zones: Zones, layer: Layer): void {
  for (const zone of zones.largestFirst) {
    if (!pen.trace(zones.shapes[zone])) continue;
    const colour = layer.shows === 'zone' ? layer.colour(zone) : undefined;
    if (colour) pen.fill(colour);
    pen.stroke(colour ? 'rgb(255 255 255 / 0.8)' : 'rgb(40 55 70 / 0.24)', 0.7);
  }
}
