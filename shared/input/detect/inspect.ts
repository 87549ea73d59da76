import { InputError } from '../../base/errors.js';
import { oncePerKind } from '../../base/file-warnings.js';
import { mapInOrder } from '../../base/map-in-order.js';
import { listed } from '../../base/text.js';
import type { ReadSpec } from '../../options/read-spec.js';
import { PARALLEL_READS } from '../../storage/read.js';
import type { Storage, StoredObject } from '../../storage/storage.js';
import { askForTable, pathIn } from '../find/choose-tables.js';
import { examplesOf } from '../find/lake/partitions.js';
import type { IdProperties } from '../zones/zone-id-property.js';
import { withoutCopies } from './copies.js';
import type { Inspected } from './inspected.js';
import { layoutsOf, type Judging, type Layouts } from './layouts.js';

const FILES_SEARCHED_FOR_SPARES = 8;

/** Has other threads judge files, without the zones. It leaves out any file that they could not judge. */
export type JudgeAhead = (files: Judging[], spec: ReadSpec) => Promise<(Layouts | undefined)[]>;

/** Finds each table's layout. One without rows is left out with a warning, unless there is no other. */
export async function inspectInputs(
  storage: Storage,
  objects: StoredObject[],
  spec: ReadSpec,
  warnings: string[],
  zones?: IdProperties,
  judgeAhead?: JudgeAhead,
): Promise<Inspected[]> {
  const examples = [...examplesOf(objects)];
  const files = objects.map((object, at) => ({
    object,
    examples,
    wantsSpares: at < FILES_SEARCHED_FOR_SPARES,
  }));
  // Zones have a say only where their column is named, or where there is no position.
  const judged = (spec.zoneColumn === undefined && (await judgeAhead?.(files, spec))) || [];
  const judge = async ([at, file]: [number, Judging]): Promise<Layouts> =>
    judged[at] ?? layoutsOf(storage, file, spec, zones);
  const found = (await mapInOrder([...files.entries()], judge, PARALLEL_READS)).flat();
  const filled = found.filter((table) => 'source' in table);
  const tables = await withoutCopies(storage, filled, spec, warnings);
  const empties = found.filter((table) => 'problem' in table);
  if (tables.length === 0)
    throw new InputError(`${empties[0].name} ${empties[0].problem}. Check the download or the export.`);
  if (empties.length === 0 && tables.every(({ hasNextPage }) => hasNextPage)) {
    throw new InputError(
      `${tables[0].source.name} says exceededTransferLimit, so its server sent only some of the features. ` +
        'Download the other pages and pass them all, or delete that member to analyse these alone.',
    );
  }
  if (empties.length > 0)
    warnings.push(
      `There are no rows in ${listed(
        empties.map(({ name }) => name),
        5,
      )}.`,
    );
  const ofFiles = tables.flatMap((table) =>
    table.warnings.map((warning) => ({ file: table.source.name, warning })),
  );
  warnings.push(...oncePerKind(ofFiles).slice(0, 5));
  if (spec.table !== undefined && tables.every(({ source }) => source.name === source.object.key))
    warnings.push('--table is not used, since no input is a workbook, a GeoPackage or a zip.');

  const timeless = tables.find(({ source }) => !source.columns.time);
  const timed = tables.find(({ source }) => source.columns.time);
  if (timeless && timed) {
    const { object } = timeless.source;
    const paths = tables.flatMap(({ source }) =>
      source.object === object ? pathIn(object.key, source) : [],
    );
    const error = new InputError(
      `${timed.source.name} has a time column and ${timeless.source.name} has none. ` +
        'Name it with --time, or pass --time none to analyse them all in space alone.',
    );
    askForTable(object.key, paths, error);
  }
  if (timeless?.whyNoTime) warnings.push(timeless.whyNoTime);
  return tables;
}
