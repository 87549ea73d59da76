import { InputError } from '../base/errors.js';
import { MAX_CELLS, MAX_LOCATIONS, MAX_STEPS } from '../base/limits.js';
import { counted, grouped } from '../base/text.js';
import type { AnalysisSpec, CountSpec, Spec } from '../options/spec.js';
import type { Space } from '../space/space.js';
import type { CubeCounts } from '../statistics/cube.js';
import { isCalendar, stepAt } from '../time/axis.js';

/** Additions in one pass over the cube: about half a minute's worth. */
const MAX_NEIGHBOURHOOD_WORK = 2e10;

/** Before any row is counted, as far as the options fix the cube. */
export function checkPlannedSize({ count, analysis }: Spec, { space }: { space?: Space }): void {
  if (space && !count.survey)
    checkCubeSize(space, space.leastLocations(analysis.isWholeArea), plannedSteps(count));
}

/** The fewest, whatever the events. */
function plannedSteps({ axis, from, to }: CountSpec): number {
  if (isCalendar(axis) && from !== undefined && to !== undefined) return stepAt(axis, to - 1) + 1;
  return axis.kind === 'dayOfMonth' ? 31 : axis.kind === 'cycle' ? axis.period / axis.seconds : 1;
}

export function checkCubeSize(space: Space, locations: number, steps: number): void {
  if (steps > MAX_STEPS) {
    throw new InputError(
      `The cube would have ${grouped(steps)} steps, and the limit is ${grouped(MAX_STEPS)}. ` +
        `Make --step ${Math.ceil(steps / MAX_STEPS)} times as long, or narrow the period with --from and --to.`,
    );
  }
  const excess = Math.max(locations / MAX_LOCATIONS, (locations * steps) / MAX_CELLS);
  if (excess <= 1) return;
  const cell = space.resized(1.2 * excess);
  throw new InputError(
    `The cube would have ${grouped(locations)} locations by ${counted(steps, 'step')}, and the limits are ` +
      `${grouped(MAX_LOCATIONS)} locations and ${grouped(MAX_CELLS)} cells. Try ${cell ? `--cell ${cell}` : 'fewer zones'}` +
      (steps > 1 ? ', a longer --step, or a shorter period with --from and --to.' : '.'),
  );
}

export function checkNeighbourhoodWork(
  space: Space,
  { radius, timeRadius }: AnalysisSpec,
  cube: CubeCounts,
): void {
  const [locations, steps, nonEmpty] = [cube.x.length, cube.eventsAtStep.length, cube.steps.length];
  const inSpace = (locations + nonEmpty) * Math.min(locations, space.neighbourhoodSize(radius));
  const inTime = locations * steps * Math.min(steps, 2 * timeRadius + 1);
  if (inSpace + inTime <= MAX_NEIGHBOURHOOD_WORK) return;
  const cure =
    inSpace > inTime
      ? 'a smaller --radius with a larger --cell'
      : 'a smaller --time-radius with a longer --step';
  throw new InputError(`The neighbourhoods are too large for a cube of this size. Use ${cure}.`);
}
