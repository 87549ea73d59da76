import type { Settings } from '../options/settings.js';
import type { HotCells } from '../statistics/hot-cells.js';
import type { HotZones } from '../statistics/hot-zones.js';
import type { Content } from '../storage/storage.js';
import type { Summary } from './summary.js';

/** All that a run found. */
export interface Results {
  settings: Settings;
  cells?: HotCells;
  zones?: HotZones;
  /** An output adds to its `omitted` whatever it leaves out. */
  summary: Omit<Summary, 'files' | 'timings'>;
}

/** Gives a file's content, or nothing where the run has none for it. */
export type Output = (results: Results) => Content | undefined;
