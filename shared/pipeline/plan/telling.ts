import { InputError } from '../../base/errors.js';
import { grouped } from '../../base/text.js';
import type { Inspected } from '../../input/detect/inspected.js';

/** Each is decoded for every row. */
const MOST_SHOWN_COLUMNS = 300;

/** Columns are matched across files by their names, in any letter case. */
export function placeAmong(names: string[], name: string): number {
  const exact = names.indexOf(name);
  return exact < 0 ? names.findIndex((each) => each.toLowerCase() === name.toLowerCase()) : exact;
}

export function namesOfAll(lists: (string[] | undefined)[]): string[] {
  const all: string[] = [];
  for (const names of new Map(lists.map((names = []) => [names.join('\n'), names])).values())
    all.push(...names.filter((name) => placeAmong(all, name) < 0));
  return all;
}

/** The first table that has a column says whether it tells anything. */
export function tellingAmong(tables: Inspected[]): string[] {
  const all = tables.flatMap(({ shown }) => shown ?? []);
  return namesOfAll(all.map(({ telling }) => telling))
    .filter(
      (name) => placeAmong(all.find(({ names }) => placeAmong(names, name) >= 0)?.telling ?? [], name) >= 0,
    )
    .slice(0, MOST_SHOWN_COLUMNS);
}

export function checkCases(tables: Inspected[]): void {
  const { length } = namesOfAll(tables.map(({ shown }) => shown?.names));
  if (length > MOST_SHOWN_COLUMNS)
    throw new InputError(
      `--cases takes at most ${MOST_SHOWN_COLUMNS} columns, and there are ${grouped(length)}. Keep only those you need.`,
    );
}
