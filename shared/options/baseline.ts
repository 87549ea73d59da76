import { InputError } from '../base/errors.js';
import type { Options } from './options.js';
import { parseStep } from './values.js';

export type BaselineChoice =
  { kind: 'all' } | { kind: 'zones'; property: string } | { kind: 'path'; path: string };

const ZONES = 'zones:';

export function baselineOf({ baseline }: Options): BaselineChoice | undefined {
  if (baseline === undefined) return undefined;
  if (baseline === 'all') return { kind: 'all' };
  return baseline.startsWith(ZONES)
    ? { kind: 'zones', property: baseline.slice(ZONES.length) }
    : { kind: 'path', path: baseline };
}

export function baselinePath(options: Options): string | undefined {
  const choice = baselineOf(options);
  return choice?.kind === 'path' ? choice.path : undefined;
}

export function checkBaseline(options: Options, asksForGrid: boolean): void {
  const { baseline, weight, preset, where = [], step = 'all', cycle, zones, cell } = options;
  const kind = baselineOf(options)?.kind;
  if (!kind) return;
  if (weight !== undefined || preset === 'giscup') {
    throw new InputError(
      `--baseline counts rows, so the events cannot have a weight. Leave out ${weight === undefined ? '--preset giscup' : '--weight'}.`,
    );
  }
  if (kind === 'all' && where.length === 0) {
    throw new InputError(
      "--baseline all compares the rows that --where keeps with the others. Add one, such as --where 'type=ROBBERY'.",
    );
  }
  if (kind === 'path' && (cycle || parseStep(step) !== 'all')) {
    throw new InputError(
      `--baseline ${baseline} compares two totals for each location, so leave out ${cycle ? '--cycle' : '--step'}. ` +
        'To choose the periods, use --from and --to for the events, and a *.job.json for the baseline.',
    );
  }
  if (kind === 'zones' && zones === undefined) throw new InputError(`--baseline ${baseline} needs --zones.`);
  if (kind === 'zones' && asksForGrid)
    throw new InputError(`--baseline ${baseline} has a number for each zone, so leave out --cell ${cell}.`);
}
