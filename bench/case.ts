import { BENCH_FOLDER } from './files.js';
import type { Contender } from './measure.js';
import { NODE } from './node.js';

export const OUT = `${BENCH_FOLDER}/out`;

export interface Case {
  /** The first is the one that the others are compared with. */
  contenders: Contender[];
  /** What follows `run`, where our counts are to be compared with those of the peers among the contenders. */
  checked?: string[];
  /** DuckDB on the same events in CSV, where it is no contender. It is not timed. */
  referee?: Contender;
}

export function hotspot(name: string, ...args: string[]): Contender {
  return { name, command: [NODE, 'dist/hotspot.js', 'run', ...args, '--out', OUT] };
}
