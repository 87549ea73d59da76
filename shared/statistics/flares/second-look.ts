import { median } from '../../base/median.js';
import { sumOf } from '../../base/sum.js';
import { byLocation, cellsIn, seriesIn, seriesOf, type CellLists } from '../cell-lists.js';
import { expectedInScan } from '../expectation/expectation.js';
import type { Known } from './blocks.js';
import { allowingFor, scoreOfCount } from './count-score.js';
import { Peers } from './peers.js';
import type { Search } from './search.js';
import {
  around,
  dispersionOfRun,
  fitted,
  fullFit,
  inflation,
  scatterOf,
  sumIn,
  withMargin,
  type Calendar,
  type Scatter,
  type StepRun,
} from './usual.js';

/** An excess of this share of the area's events in its steps would pass for noise in every other circle. */
const WEIGHTY_SHARE = 0.05;
/** A flare that outlasts the longest run may take this share of the period out of its own history. */
const MOST_UNKNOWN_SHARE = 0.6;
/** Growth or a season may lift the area's steady course to this many times its median. */
const MOST_TIMES_ORDINARY = 1.5;

export interface Judgement {
  /** What the circle would have at each step without the flare. */
  usual: Float64Array;
  /** On the scale of the scan's scores, counting at most so many of its events. */
  scoreOf(most?: number): number;
}

type Judged = StepRun & { locations: number[]; llr: number };

/** A circle at each step: its events, the same without stronger flares, and what the scan expects. */
type Circle = Record<'observed' | 'own' | 'expected', Float64Array>;

/** The scan takes events to be independent and places to be steady. This judges a candidate without either. */
export class SecondLook {
  /** The events of each cell and of each step, less the excess of the flares that were kept so far. */
  private readonly calm: Float64Array;
  private readonly area: Float64Array;
  private peers?: Peers;
  private readonly scatters = new Map<Int32Array, Scatter>();

  /** `acrossLocations` is the dispersion around a baseline. */
  constructor(
    private readonly search: Search,
    private readonly calendar: Calendar,
    private readonly acrossLocations: number,
  ) {
    const { cells } = search;
    this.calm = cells.events.slice();
    this.area = cells.eventsAtStep.slice();
  }

  judge(flare: Judged): Judgement {
    const circle = this.circleOf(flare.locations);
    return this.search.cells.baseline
      ? this.againstBaseline(flare, circle)
      : this.againstOtherSteps(flare, circle);
  }

  /** Takes a flare's excess out of what later ones are judged by. */
  setAside(flare: Omit<Judged, 'llr'>, { usual }: Pick<Judgement, 'usual'>): void {
    const { calm, area } = this;
    const { cells } = this.search;
    const circle = this.circleOf(flare.locations);
    const { own } = circle;
    if (this.isWeighty(flare, circle)) this.scatters.clear();
    for (const cell of flare.locations.flatMap((location) => cellsIn(cells, location, flare))) {
      const t = cells.steps[cell];
      const excess = own[t] > usual[t] ? calm[cell] * (1 - usual[t] / own[t]) : 0;
      calm[cell] -= excess;
      area[t] -= excess;
    }
  }

  /** The same for a flare that an earlier run has told. What the scan expects of its steps has much of its own excess. */
  setAsideKnown(known: Known): void {
    const { locations } = known;
    const runs = [...known.earlier, known];
    const { own: counts, expected } = this.circleOf(locations);
    // The newest step may hold its return.
    const isKnown = (t: number): boolean =>
      t < counts.length - 1 && runs.every(({ first, last }) => t < first || t > last);
    const hasHistory = counts.filter((_, t) => isKnown(t)).length >= (1 - MOST_UNKNOWN_SHARE) * counts.length;
    const usual =
      hasHistory && !this.search.cells.baseline
        ? fullFit({ counts, exposure: this.areaWithout(counts), isKnown }, this.calendar.rhythms).mean
        : expected;
    for (const { first, last } of runs) this.setAside({ locations, first, last }, { usual });
  }

  /** The cube without what has been set aside. */
  get calmCells(): CellLists {
    const { starts, steps } = this.search.cells;
    return { starts, steps, events: this.calm, eventsAtStep: this.area };
  }

  private againstOtherSteps(flare: Judged, circle: Circle): Judgement {
    const { rhythms, coverage } = this.calendar;
    const scatter = this.scatterFor(flare, circle);
    const { from, to, within } = around(flare, this.area.length, rhythms);
    const counts = circle.own.subarray(from, to);
    const { first, last } = wholeOf(flare, circle, this.search.scan.runs.longest);
    const isKnown = (t: number): boolean => from + t < first || from + t > last;
    const rest = this.areaWithout(circle.own).subarray(from, to);
    // By the area's steady course as well as its actual one, so that a fall elsewhere is no flare here.
    const course = fullFit(
      { counts: rest, exposure: coverage.subarray(from, to), isKnown: () => true },
      rhythms,
    ).mean;
    // A wave bends that course, so the middle fit counts: no fall is from further above what the area ordinarily has.
    const [, fit] = [rest, course, beforeAnyFall(rest, within, rhythms)]
      .map((exposure) => fullFit({ counts, exposure, isKnown, clump: scatter.dispersion }, rhythms))
      .sort((a, b) => sumIn(b.mean, within) - sumIn(a.mean, within));

    const usual = circle.expected.slice();
    usual.set(fit.mean, from);
    const dispersion = dispersionOfRun(fit, within, withMargin(scatter));
    const observed = sumIn(circle.observed, flare);
    return {
      usual,
      scoreOf: (most = Infinity) =>
        allowingFor(scatter.freedom, scoreOfCount(Math.min(observed, most), sumIn(usual, flare), dispersion)),
    };
  }

  private againstBaseline(flare: Judged, circle: Circle): Judgement {
    const steps = this.area.length;
    const scatter =
      steps > 1 ? withMargin(this.scatterFor(flare, circle)) : { dispersion: 1, correlation: 0 };
    const dispersion =
      Math.max(scatter.dispersion, this.acrossLocations) *
      inflation(flare.last - flare.first + 1, scatter.correlation);
    const [observed, expected] = [sumIn(circle.observed, flare), sumIn(circle.expected, flare)];
    return {
      usual: seriesIn(flare.locations, this.search.model.expected, steps),
      // The scan's score also knows that a baseline's rows are a sample, so it is lowered as the noise lowers a count's.
      scoreOf: (most = Infinity) =>
        flare.llr *
        (scoreOfCount(Math.min(observed, most), expected, dispersion) / scoreOfCount(observed, expected, 1) ||
          0),
    };
  }

  /** The flare's events count towards how busy its circle is, since peers with hardly any could not show a clump. */
  private scatterFor(flare: Judged, circle: Circle): Scatter {
    const isWeighty = this.isWeighty(flare, circle);
    const { cells, scan } = this.search;
    this.peers ??= new Peers(scan.circles, byLocation(cells, cells.events));
    return this.peers.scatterFor(flare.locations, sumOf(circle.own), (members) => {
      if (isWeighty) return this.scatterIn(members, circle.own);
      const scatter = this.scatters.get(members) ?? this.scatterIn(members);
      this.scatters.set(members, scatter);
      return scatter;
    });
  }

  /** `apart` are events that are left out of the area's. */
  private scatterIn(members: Int32Array, apart?: Float64Array): Scatter {
    const { cells, model } = this.search;
    const { own: counts, expected } = this.circleOf(members);
    const rest = this.areaWithout(apart ? counts.map((events, t) => events + apart[t]) : counts);
    if (!cells.baseline) {
      const history = { counts, exposure: rest, isKnown: () => true };
      return scatterOf(history, fullFit(history, this.calendar.rhythms));
    }
    const exposure = expected.map(
      (events, t) => events && (events * (rest[t] + counts[t])) / cells.eventsAtStep[t],
    );
    const history = { counts, exposure, isKnown: () => true };
    const scatter = scatterOf(history, fitted(history, 1, false));
    return { ...scatter, dispersion: scatter.dispersion / model.variance };
  }

  /** With half an event to keep every step above 0. */
  private areaWithout(series: Float64Array): Float64Array {
    return this.area.map((events, t) => Math.max(0, events - series[t]) + this.calendar.coverage[t] / 2);
  }

  private isWeighty(flare: StepRun, { own, expected }: Circle): boolean {
    return sumIn(own, flare) - sumIn(expected, flare) > WEIGHTY_SHARE * sumIn(this.area, flare);
  }

  private circleOf(locations: Iterable<number>): Circle {
    const { cells, model } = this.search;
    const [observed, own, expected] = [
      seriesOf(cells, cells.events),
      seriesOf(cells, this.calm),
      expectedInScan(model),
    ].map((add) => seriesIn(locations, add, this.area.length));
    return { observed, own, expected };
  }
}

/** The area's events, with each step of the run raised to the most from which it can have fallen. */
function beforeAnyFall(area: Float64Array, { first, last }: StepRun, rhythms: number[]): Float64Array {
  // A median of three outvotes one wave.
  const slots = Math.max(1, ...rhythms.filter((each) => 3 * each <= area.length));
  const raised = area.slice();
  for (let t = first; t <= last; t++) {
    const alike: number[] = [];
    for (let other = t % slots; other < area.length; other += slots) alike.push(area[other]);
    raised[t] = Math.max(area[t], MOST_TIMES_ORDINARY * median(alike));
  }
  return raised;
}

/** A run of the greatest length may be part of a longer one, whose other steps say nothing of what is usual. */
function wholeOf(run: StepRun, { own, expected }: Circle, longest: number): StepRun {
  let { first, last } = run;
  if (last - first + 1 < longest) return run;
  const halfway = (1 + sumIn(own, run) / sumIn(expected, run)) / 2;
  const belongs = (t: number): boolean =>
    own[t] > halfway * expected[t] && last - first + 2 <= MOST_UNKNOWN_SHARE * own.length;
  while (belongs(first - 1)) first--;
  while (belongs(last + 1)) last++;
  return { first, last };
}
