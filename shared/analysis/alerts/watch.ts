import { InputError } from '../../base/errors.js';
import type { Span } from '../../time/axis.js';
import type { Alert, StoredLocation } from './alert.js';

/**
 * What a run hands to the next: all that has been told and still matters. It is a stored format. Its terms are places
 * and times, since the next run's period, area and even grid may differ.
 */
export interface Watch {
  formatVersion: 2;
  /** How many episodes have begun. */
  begun: number;
  episodes: Episode[];
  surges: { isUp: boolean; span: Span }[];
  /** Under `by`, the same for each group. */
  groups?: (Pick<Watch, 'episodes' | 'surges'> & { group: string })[];
  files: SeenFile[];
  /** Those of its own run. */
  alerts: Alert[];
}

export const WATCH_FILE = 'flare-cells.json';

/** One flare, from its first alert until it leaves the period. */
export interface Episode {
  id: number;
  locations: StoredLocation[];
  /** Of its last alert. Absent where the run has no steps. */
  span?: Span;
  /** Of its alerts before that, while they are in the period. */
  earlier?: Span[];

  /** The greatest in any step that was told. The first form lacks it, and then that of `span` is taken. */
  excess?: number;
}

export type SeenFile = [name: string, rows: number, counted: number, earliest: number];

export const NOTHING_TOLD: Watch = {
  formatVersion: 2,
  begun: 0,
  episodes: [],
  surges: [],
  files: [],
  alerts: [],
};

/** What a rolling folder of release 0.3 holds: the flares that were told. */
type FirstForm = Pick<Episode, 'span' | 'locations'>[];

export function watchOf(stored: unknown, origin: string): Watch {
  if (
    Array.isArray(stored) &&
    (stored as (Partial<Episode> | null)[]).every((flare) => Array.isArray(flare?.locations))
  ) {
    const episodes = (stored as FirstForm).map(({ span, locations }, at) => ({
      id: at + 1,
      locations: locations.map(({ centre, id }) => ({ centre, id })),
      span,
    }));
    return { ...NOTHING_TOLD, begun: episodes.length, episodes };
  }
  const { formatVersion, episodes, surges, files, alerts } = (stored ?? {}) as Partial<Watch>;
  if (formatVersion === 2 && [episodes, surges, files, alerts].every(Array.isArray)) return stored as Watch;
  throw new InputError(
    `${origin} is damaged, or is from a later release. Delete it, and what is still going on is told again.`,
  );
}
