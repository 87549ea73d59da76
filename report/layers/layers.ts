import type { Frames } from '../../shared/output/report/data.js';
import { Cells } from '../model/cells.js';
import { Report } from '../model/report.js';
import { isStreetPart } from '../model/streets.js';
import { Zones } from '../model/zones.js';
import { rateLayer, topLayer } from './answers.js';
import { flareLayer } from './flares.js';
import { aboutGrey } from './grey.js';
import type { Layer } from './layer.js';
import { patternLayer } from './patterns.js';
import { BLUES, ColourScale, NEUTRAL, ORANGES, PURPLES, rangeOf, REDS, shades } from './scales.js';
import { streetLayers } from './streets.js';

export function layersOf({ cells, flares, zones, streets, data }: Report): Layer[] {
  const ofCells = cells
    ? [
        significanceLayer(cells),
        flares && flareLayer(flares, cells),
        data.top && topLayer(data.top, cells),
        ratioLayer(cells),
        scoreLayer(cells),
        valueLayer(cells),
        patternLayer(cells),
      ]
    : [];
  return [
    ...(streets ? streetLayers(streets) : []),
    ...ofCells,
    zones && zoneLayer(zones),
    zones && rateLayer(zones),
  ].filter((layer) => layer !== undefined);
}

export function firstLayer(layers: Layer[], report: Report): Layer {
  return (
    layers.find(({ shows }) => report.flaresLead && shows === 'flare') ??
    layers.find(({ ranks }) => ranks === 'top') ??
    layers.find(({ shows }) => report.streetsLead || !isStreetPart(shows)) ??
    layers[0]
  );
}

export function binColour(bin: number): string | undefined {
  return bin === 0 ? undefined : (bin > 0 ? REDS : BLUES)[Math.abs(bin) - 1];
}

/** A sentence with a space after it, or nothing. */
function whichStep({ clock, locations }: Cells, frame?: number): string {
  const steps = frame === undefined ? clock.data.steps : clock.data.stepsPerFrame;
  return steps > 1 ? `Each ${locations.noun} is shown at its most significant ${clock.unit}. ` : '';
}

function significanceLayer(cells: Cells): Layer {
  const { baseline } = cells.data;
  const [low, high] = rangeOf(cells.data.whole.z);
  // Most of a busy place is far beyond 99%, and one flat colour would hide its core.
  const [reds, blues] = [shades(REDS.slice(2)), shades(BLUES.slice(2))];
  const depth = (z: number): number => (Math.abs(z) - 3) / Math.max(3, high - 3, -low - 3);
  return {
    name: 'Hot spots',
    shows: 'cell',
    followsTime: true,
    colour(location, frame) {
      const { bin = 0, z = 0 } = cells.reading(location, frame) ?? {};
      return Math.abs(bin) === 3 ? (bin > 0 ? reds : blues)(depth(z)) : binColour(bin);
    },
    legend: (frame) => ({
      title: baseline ? 'More and fewer than expected, by confidence' : 'Hot and cold spots, by confidence',
      caption: cells.data.isTested
        ? whichStep(cells, frame) + aboutGrey(cells, frame, 'are not significant')
        : aboutGrey(cells, frame, 'could not be tested'),
      ramp: !cells.data.isTested
        ? undefined
        : {
            fills: [BLUES.slice(2).reverse(), BLUES[1], BLUES[0], NEUTRAL, REDS[0], REDS[1], REDS.slice(2)],
            labels: ['99%', '95%', '90%', '', '90%', '95%', '99%'],
            ends: baseline ? ['Fewer', 'More'] : ['Cold', 'Hot'],
          },
    }),
  };
}

/** Where fewer are observed and expected, a ratio is mostly chance. */
const LEAST_FOR_A_RATIO = 5;

function ratioLayer(cells: Cells): Layer | undefined {
  if (!cells.data.baseline) return undefined;
  const scale = new ColourScale(
    [0.25, 0.5, 0.8, 1.25, 2, 4],
    [BLUES[3], BLUES[2], BLUES[0], NEUTRAL, REDS[0], REDS[2], REDS[3]],
  );
  return {
    name: 'Ratio',
    shows: 'cell',
    followsTime: true,
    colour(location, frame) {
      const { sum = 0, expected = 0 } = cells.reading(location, frame) ?? {};
      return expected > 0 && Math.max(sum, expected) >= LEAST_FOR_A_RATIO
        ? scale.colour(sum / expected)
        : undefined;
    },
    legend: (frame) => ({
      title: 'Observed over expected',
      caption: `${whichStep(cells, frame)}${cells.data.isAlone ? '' : 'Neighbours are counted too. '}Where both are under ${LEAST_FOR_A_RATIO}, or none are expected, there is no colour.`,
      ramp: scale.ramp,
    }),
  };
}

function scoreLayer(cells: Cells): Layer {
  const { whole, series, baseline } = cells.data;
  const scale = ColourScale.diverging(1, rangeOf([...rangeOf(whole.z), ...rangeOf(series.z)]), BLUES, REDS);
  return {
    name: 'z-score',
    shows: 'cell',
    followsTime: true,
    colour(location, frame) {
      const z = cells.reading(location, frame)?.z ?? NaN;
      return Number.isNaN(z) ? undefined : scale.colour(z);
    },
    legend: (frame) => ({
      title: baseline ? 'z-score against the baseline' : 'Getis-Ord Gi* z-score',
      caption: `${whichStep(cells, frame)}Standard deviations from what ${baseline ? 'the baseline' : 'an even spread'} would give, before any correction.`,
      ramp: scale.ramp,
    }),
  };
}

function valueLayer(cells: Cells): Layer {
  const { whole, series, weight, time } = cells.data;
  const isCount = weight === undefined && (!time.cycle || cells.data.baseline !== undefined);
  const scaleOf = ({ total, value }: Frames): ColourScale => {
    const [low, high] = rangeOf(total ?? value);
    if (low < -high / 100)
      return ColourScale.diverging(Math.max(-low, high) / 100, [low, high], ORANGES, PURPLES);
    return ColourScale.sequential(isCount ? 1 : high / 300 || 1, high, PURPLES);
  };
  const [overall, byFrame] = [scaleOf(whole), scaleOf(series)];
  return {
    name: weight === undefined ? 'Counts' : 'Sums',
    shows: 'cell',
    followsTime: true,
    colour(location, frame) {
      const total = cells.reading(location, frame)?.total;
      return total ? (frame === undefined ? overall : byFrame).colour(total) : undefined;
    },
    legend: (frame) => ({
      title: cells.valueName(frame === undefined ? 'whole' : 'step'),
      caption: [
        `In each ${cells.locations.noun}`,
        frame === undefined ? cells.clock.period : cells.clock.frameName(frame),
      ]
        .filter(Boolean)
        .join(', ')
        .concat(
          '. ',
          frame === undefined && isCount ? '' : aboutGrey(cells, frame, isCount ? 'have none' : 'come to 0'),
        )
        .trim(),
      ramp: (frame === undefined ? overall : byFrame).ramp,
    }),
  };
}

function zoneLayer({ data: { listed } }: Zones): Layer {
  const most = listed[0].count;
  const least = listed.findLast(({ count }) => count > 0)?.count ?? 1;
  const scale = ColourScale.sequential(Math.max(least, most / 500), most, PURPLES);
  return {
    name: 'Zones',
    shows: 'zone',
    followsTime: false,
    colour: (zone) => (listed[zone].count > 0 ? scale.colour(listed[zone].count) : undefined),
    legend: () => ({
      title: 'Events in each zone',
      caption: 'Over the whole period; a blank zone has none',
      ramp: scale.ramp,
    }),
  };
}
