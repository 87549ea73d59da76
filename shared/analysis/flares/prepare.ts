import { InputError } from '../../base/errors.js';
import { sumOf } from '../../base/sum.js';
import { counted } from '../../base/text.js';
import { DEFAULT_REPLICATES, ONE_STEP_HAS_NO_FLARES } from '../../options/flare-options.js';
import type { FlareSpec, Spec } from '../../options/spec.js';
import { StraightNearness } from '../../space/nearness.js';
import type { Cube } from '../../statistics/cube.js';
import { expectedInScan } from '../../statistics/expectation/expectation.js';
import { circlesOf } from '../../statistics/flares/circles.js';
import { runsOf, withoutFlares, type Scan } from '../../statistics/flares/scan.js';
import { isCalendar, startOfStep, type AxisSpec } from '../../time/axis.js';
import { timeBefore } from '../../time/last-period.js';
import type { Flares } from './flare.js';
import { defaultRhythm, slotsOf } from './rhythm.js';
import { secondsOfReplicate } from './size.js';

const DEFAULT_LENGTH = 7;
const DEFAULT_WIDTHS = 3;

/** A first look takes the most of these replicates that fit in so many seconds of one processor, or else the fewest. */
const QUICK = { replicates: [999, 499, 199, 99], seconds: 20 };

/** The same scan could be made of a longer period. */
class TooFewSteps extends InputError {}

/** Plain data, since it is stored for the replicates. */
export interface PlannedScan {
  scan: Scan;
  options: Flares['options'];
  /** About how long one replicate takes. */
  seconds: number;
}

/** Either a scan or, where the run may go without one that cannot be made, the warnings that say so. */
export interface FlarePlan {
  planned?: PlannedScan;
  warnings: string[];
}

/** `mostSeconds` are those of one processor that all replicates may take. */
export function planFlares(cube: Cube, spec: Spec, flares: FlareSpec, mostSeconds: number): FlarePlan {
  try {
    return { planned: planScan(cube, spec, flares, mostSeconds), warnings: [] };
  } catch (error) {
    const steps = cube.timeline.length;
    if (flares.need === 'optional' && error instanceof InputError) {
      const goesWithoutSaying = cube.timeline.occurrences ?? (steps === 1 && !cube.baseline);
      return { warnings: goesWithoutSaying ? [] : [`Flares were left out. ${error.message}`] };
    }
    // Any other obstacle would stay, and must fail the run, or nobody would know that no watch is kept.
    if (!(flares.need === 'awaited' && error instanceof TooFewSteps && canGrow(cube, spec))) throw error;
    return {
      warnings: [
        `Flares were left out, since the period has only ${counted(steps, 'step')} so far. They are searched once it is long enough.`,
      ],
    };
  }
}

function canGrow({ timeline }: Cube, { count: { axis, to }, analysis: { last } }: Spec): boolean {
  if (!isCalendar(axis)) return to === undefined;
  const [from, end] = [0, timeline.length].map((step) => startOfStep(axis, timeline.first + step));
  return end < (to ?? Infinity) && (!last || timeBefore(end, last) < from);
}

function planScan(cube: Cube, spec: Spec, flares: FlareSpec, mostSeconds: number): PlannedScan {
  const { timeline, locations, space } = cube;
  if (flares.obstacle) throw new InputError(flares.obstacle);
  if (timeline.length === 1 && !cube.baseline) throw new TooFewSteps(ONE_STEP_HAS_NO_FLARES);
  const { flareAdjust, slots } = adjustment(cube, flares.adjust, spec.count.axis);
  const flareLength = Math.max(1, Math.min(flares.length ?? DEFAULT_LENGTH, timeline.length >> 1));
  const radius = flares.metres ?? (space.width && Math.ceil(DEFAULT_WIDTHS * space.width));
  const rules = {
    nearness: locations.nearness?.() ?? new StraightNearness(locations),
    radius,
    cellWidth: space.width,
    shares: expectedShares(cube, slots),
  };
  const runs = runsOf(timeline.length, flareLength, flares.areLatest);
  const choices = flares.replicates
    ? [flares.replicates]
    : flares.need === 'optional'
      ? QUICK.replicates
      : [DEFAULT_REPLICATES];
  const fewest = Math.min(...choices);
  const seconds = secondsOfReplicate({ cube, rules, runs, replicates: fewest }, mostSeconds);
  const replicates = choices.find((each) => each * seconds <= QUICK.seconds) ?? fewest;
  const flareRadius = spec.options.flareRadius ?? (radius === undefined ? undefined : `${radius}m`);
  return {
    scan: { slots, runs, circles: circlesOf(rules) },
    options: { flareRadius, flareLength, flareAdjust, replicates },
    seconds,
  };
}

function adjustment(
  cube: Cube,
  asked: FlareSpec['adjust'],
  axis: AxisSpec,
): Pick<Flares['options'], 'flareAdjust'> & { slots: number } {
  const { timeline, baseline } = cube;
  const flareAdjust = asked ?? defaultRhythm(cube, axis) ?? 'none';
  if (baseline || flareAdjust === 'none') return { flareAdjust: 'none', slots: 1 };
  const slots = slotsOf(cube, axis, flareAdjust);
  if (slots > 0 && slots < timeline.length) return { flareAdjust, slots };
  throw new (slots > 0 ? TooFewSteps : InputError)(
    `--flare-adjust ${flareAdjust} needs dates over more than a ${flareAdjust}, and the period has ` +
      `${counted(timeline.length, 'step')} from ${timeline.label(0)}. Pass --flare-adjust none.`,
  );
}

function expectedShares(cube: Cube, slots: number): Float64Array {
  const expected = expectedInScan(withoutFlares(cube, slots));
  const series = new Float64Array(cube.timeline.length);
  const total = sumOf(cube.eventsAtStep);
  return new Float64Array(cube.locations.length).map((_, location) => {
    expected(location, series.fill(0));
    return sumOf(series) / total;
  });
}
