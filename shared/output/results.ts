import type { Binning } from '../options/settings.js';
import type { Analysis } from '../statistics/tables/table.js';
import type { Summary } from './summary.js';

/** All that a run found. */
export interface Results extends Analysis {
  binning: Binning;
  summary: Omit<Summary, 'files' | 'timings'>;
}
