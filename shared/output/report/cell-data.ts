import { shortened } from '../../base/text.js';
import { LONGEST_NAME } from '../../space/shapes.js';
import type { Cube } from '../../statistics/cube.js';
import type { Emerging } from '../../statistics/emerging.js';
import type { HotCells } from '../../analysis/hot-cells.js';
import { CONFIDENT_BIN } from '../../statistics/significance.js';
import { isCalendar } from '../../time/axis.js';
import type { Results } from '../results.js';
import { comparedWith } from '../wording.js';
import { OUTSIDE_AREA } from './data.js';
import type { CellData, Column, EmergingData, TimeData } from './data.js';
import { FrameTable } from './frames.js';
import type { Units } from './frames.js';
import { groupData } from './group-data.js';
import type { Selection } from './selection.js';

/** Scores the selection once. What it returns gives the data with a series for any number up to `followed`. */
export function cellData(
  results: Results,
  cells: HotCells,
  selection: Selection,
): (followed: number) => CellData {
  const { cube } = cells;
  const { spec, summary } = results;
  const { locations, frames } = selection;
  const areCounts = !spec.count.weighted && !cube.timeline.occurrences && summary.events < 2 ** 31;
  const { whole, series, hotSteps, coldSteps } = scoreAll(cells, selection, {
    areCounts,
    scale: cube.scale,
    hasBaseline: cube.baseline !== undefined,
  });
  const indices = new Int32Array(cube.locations.length).fill(-1);
  locations.forEach((location, index) => (indices[location] = index));
  const baseline = comparedWith(summary);
  const fixed = {
    shapes: cube.locations.shapes(locations),
    events: new Float64Array(locations.map((location) => cube.eventsAtLocation[location])),
    hotSteps,
    coldSteps,
    whole: whole.columns(),
    time: timeData(cube, results, selection),
    ...groupData(results, cells, locations, indices),
    emerging: cells.emerging && emergingData(cells.emerging, indices, locations.length),
    isTested: cells.significance.firstPass.undefinedCells < cells.scores.n,
    isAlone: spec.analysis.radius === 0,
    baseline: baseline && shortened(baseline, 3 * LONGEST_NAME),
    space: cube.space.description,
    correction: spec.analysis.correction,
  };
  return (followed) => ({ ...fixed, followed, series: series.columns(followed * frames) });
}

function scoreAll(
  { cube, significance }: HotCells,
  { locations, followed, frames, stepsPerFrame }: Selection,
  units: Units,
): { whole: FrameTable; series: FrameTable; hotSteps: Column; coldSteps: Column } {
  const bins = new Int8Array(cube.timeline.length);
  const whole = new FrameTable(locations.length, bins.length, units);
  const series = new FrameTable(followed * frames, stepsPerFrame, units);
  const [hotSteps, coldSteps] = [new Int32Array(locations.length), new Int32Array(locations.length)];
  locations.forEach((location, index) => {
    const scored = significance.test(location);
    const isPlain = scored.notableCells === 0 && !cube.isListedOnly;
    if (isPlain) bins.fill(0);
    for (let t = 0; t < bins.length && !isPlain; t++) {
      const bin = scored.bin[t];
      bins[t] = scored.isInArea[t] === 1 ? bin : OUTSIDE_AREA;
      if (bin >= CONFIDENT_BIN) hotSteps[index]++;
      if (bin <= -CONFIDENT_BIN) coldSteps[index]++;
    }
    whole.add(scored, bins);
    if (index < followed) series.add(scored, bins);
  });
  return { whole, series, hotSteps, coldSteps };
}

function timeData(
  { timeline, eventsAtStep }: Cube,
  {
    spec: {
      count: { axis },
      options,
    },
  }: Results,
  { stepsPerFrame, frames }: Selection,
): TimeData {
  const { first, length, occurrences } = timeline;
  const events = new Float64Array(frames);
  eventsAtStep.forEach((sum, t) => (events[Math.floor(t / stepsPerFrame)] += sum / (occurrences?.[t] || 1)));
  return {
    steps: length,
    stepsPerFrame,
    events,
    cycle: options.cycle,
    names: isCalendar(axis) ? { calendar: axis, first } : Array.from({ length }, (_, t) => timeline.label(t)),
    covered: timeline.covered,
  };
}

function emergingData(
  { locations, length: steps }: Emerging,
  indices: Int32Array,
  length: number,
): EmergingData {
  const data: EmergingData = {
    steps,
    patterns: [],
    pattern: new Uint8Array(length),
    trendZ: new Float32Array(length),
  };
  for (const { location, pattern, trend } of locations) {
    const number =
      data.patterns.findIndex(({ name }) => name === pattern) + 1 ||
      data.patterns.push({ name: pattern, locations: 0 });
    data.patterns[number - 1].locations++;
    if (indices[location] < 0) continue;
    data.pattern[indices[location]] = number;
    data.trendZ[indices[location]] = trend.z;
  }
  return data;
}
