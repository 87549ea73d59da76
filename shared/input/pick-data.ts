import pMap from 'p-map';
import { InputError } from '../base/errors.js';
import { listed } from '../base/text.js';
import type { Options } from '../options/options.js';
import { PRESETS } from '../options/presets.js';
import { PARALLEL_READS } from '../storage/read.js';
import { chooseColumns } from './columns/columns.js';
import { namesAxes } from './columns/names.js';
import { Sample } from './columns/sample.js';
import { isHousekeeping, kindOfName } from './file-names.js';
import type { Inspection } from './format.js';

interface Contents<T> {
  items: readonly T[];
  /** Relative to the folder or the archive. */
  pathOf: (item: T) => string;
  /** Called only for an item whose name leaves a doubt. */
  inspect: (item: T) => Promise<Inspection[]>;
}

/** Sorts what a folder or an archive holds into data and the names of the rest. */
export async function pickData<T>(
  { items, pathOf, inspect }: Contents<T>,
  options: Options,
): Promise<{ data: T[]; others: string[] }> {
  const visible = items.filter((item) => !isHousekeeping(pathOf(item)));
  const isData = async (item: T): Promise<boolean> => {
    const kind = kindOfName(pathOf(item));
    if (kind === 'data' || kind === 'other') return kind === 'data';
    try {
      return (await inspect(item)).some((table) => holdsEvents(table, options));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  let verdicts = await pMap(visible, isData, { concurrency: PARALLEL_READS });
  // With nothing else to read, the reason why such a file cannot be read is the better error.
  if (!verdicts.includes(true)) verdicts = visible.map((item) => kindOfName(pathOf(item)) === 'likelyData');
  return {
    data: visible.filter((_, index) => verdicts[index]),
    others: visible.filter((_, index) => !verdicts[index]).map(pathOf),
  };
}

/** Where the header does not name a position, this throws if no columns can be chosen. */
function holdsEvents({ name, sample, details }: Inspection, options: Options): boolean {
  // Prose above an example of the data is taken for titles.
  if (sample.rows.length <= Number(details.titleRows ?? 0)) return false;
  const hasNamedPosition = sample.names && namesAxes(sample.names) && sample.rows.some(hasDecimal);
  if (!hasNamedPosition)
    chooseColumns(new Sample(name, sample), options, PRESETS[options.preset ?? 'none'].columns);
  return true;
}

function hasDecimal(row: readonly string[]): boolean {
  return row.some((field) => /^[-+]?\d+[.,]\d+$/.test(field));
}

export function passedOver(container: string, others: string[]): string[] {
  return others.length > 0
    ? [
        `Not read from ${container}, as they do not look like data: ${listed(others, 5)}. If one is, run it alone to see what is wrong with it.`,
      ]
    : [];
}
