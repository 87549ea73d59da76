import { execute, type Contender } from './measure.js';
import { hotspot, type Case } from './case.js';
import type { Summary } from '../shared/output/summary.js';
import { NODE } from './node.js';

/** `filter` is a condition of `--where` that the file's rows can meet. */
export function exploreCase(file: string, filter: string): Case {
  const auto = hotspot('', file, '--cell', 'auto', '--step', 'auto', '--json');
  const { cell, step = '' } = (JSON.parse(execute(auto.command)) as Summary).options;
  const waiting = (name: string, ...change: string[]): Contender => ({
    name,
    command: [NODE, '--import', 'tsx', 'bench/explore-wait.ts', file, ...change],
    isSelfTimed: true,
  });
  return {
    contenders: [
      hotspot(`run at ${cell} by ${step}`, file, '--cell', String(cell), '--step', step),
      waiting('the first map'),
      waiting('a filter', `where=${encodeURIComponent(filter)}`),
      waiting('another correction', 'correction=fdr'),
    ],
  };
}
