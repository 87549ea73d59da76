import { InputError } from '../base/errors.js';
import type { AxisSpec } from '../time/axis.js';
import { DAY, WEEK } from '../time/calendar.js';
import type { Options } from './options.js';
import { flagOf } from './schema.js';

export const DEFAULT_REPLICATES = 999;
/** The longest first. */
export const SLOT_PERIODS = ['week', 'day'] as const;

export const ONE_STEP_HAS_NO_FLARES =
  '--flares needs several steps to compare, or a --baseline, and the period has one step. ' +
  'Pass a shorter --step, or name a column with --time.';

/** How many steps make up a week or a day, or 0 where that is not several whole ones. */
export function slotsIn(period: 'week' | 'day', axis: AxisSpec): number {
  const seconds = axis.kind === 'fixed' ? axis.seconds : axis.kind === 'dayOfMonth' ? DAY : Infinity;
  const slots = (period === 'week' ? WEEK : DAY) / seconds;
  return slots > 1 && Number.isInteger(slots) ? slots : 0;
}

/** Refuses what can be told before any row is counted. */
export function checkFlareOptions(options: Options, axis: AxisSpec): void {
  const { flares, flareAdjust, cycle, baseline } = options;
  if (!flares) {
    const given = (['flareRadius', 'flareLength', 'flareAdjust', 'replicates'] as const).find(
      (name) => options[name] !== undefined,
    );
    if (given) throw new InputError(`${flagOf(given)} needs --flares all or --flares latest.`);
    return;
  }
  if (cycle)
    throw new InputError(
      `--flares needs steps that follow each other, and --cycle folds them. To allow for the ${cycle}'s rhythm, ` +
        `pass --flare-adjust ${cycle} in its place.`,
    );
  if (baseline === undefined && (axis.kind === 'none' || axis.kind === 'whole'))
    throw new InputError(ONE_STEP_HAS_NO_FLARES);
  if (!flareAdjust || flareAdjust === 'none') return;
  if (baseline !== undefined)
    throw new InputError(
      `--flare-adjust ${flareAdjust} has no use with --baseline, which is compared within each step. Leave it out.`,
    );
  if (slotsIn(flareAdjust, axis) === 0)
    throw new InputError(
      `--flare-adjust ${flareAdjust} needs a --step that divides a ${flareAdjust} into several equal parts, such as 6h.`,
    );
}
