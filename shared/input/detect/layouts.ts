import { digestOf } from '../../base/digest.js';
import type { ReadSpec } from '../../options/read-spec.js';
import { entryKey, readJsonEntry, writeJsonEntry } from '../../storage/cache.js';
import type { Storage, StoredObject } from '../../storage/storage.js';
import { askForTable, chooseTables, pathIn } from '../find/choose-tables.js';
import { partitionOf, withPartition } from '../find/lake/partitions.js';
import type { Inspection } from '../formats/format.js';
import type { IdProperties } from '../zones/zone-id-property.js';
import { chooseColumns } from './columns/columns.js';
import { withGeometry } from './columns/geometry-column.js';
import { Sample } from './columns/sample.js';
import { systemGivenIn } from './crs/column-systems.js';
import { firstEventsOf } from './first-events.js';
import { refuseGarbled } from './garbled.js';
import { inspectOnce } from './inspect-once.js';
import type { Inspected } from './inspected.js';
import { spareColumnsOf } from './spare-columns.js';

/** What the tables of one file turn out to be. It is plain JSON. */
export type Layouts = (Inspected | Empty)[];

interface Empty {
  name: string;
  problem: string;
}

/** One file to judge, and all that the other files have to say in that. It is plain JSON. */
export interface Judging {
  object: StoredObject;
  /** Some values of each `name=value` folder. */
  examples: [name: string, values: string[]][];
  wantsSpares: boolean;
}

/** A cache keeps them, unless they depend on the zones or on a file beside this one. It then still has the sample. */
export async function layoutsOf(
  storage: Storage,
  judging: Judging,
  spec: ReadSpec,
  zones?: IdProperties,
): Promise<Layouts> {
  if (spec.cache === undefined) return judge(storage, judging, spec, zones);
  const key = entryKey(spec.cache, 'samples', ['layouts', judging, spec, await systemGivenIn(storage, spec)]);
  const known = await readJsonEntry<Layouts>(storage, key);
  if (known) return known;
  const layouts = await judge(storage, judging, spec, zones);
  if (layouts.every(dependsOnItself)) await writeJsonEntry(storage, key, layouts);
  return layouts;
}

function dependsOnItself(table: Inspected | Empty): boolean {
  if ('problem' in table) return false;
  const { columns, reading } = table.source;
  return !('zone' in columns.position) && (reading as { beside?: object }).beside === undefined;
}

async function judge(
  storage: Storage,
  { object, examples, wantsSpares }: Judging,
  spec: ReadSpec,
  zones?: IdProperties,
): Promise<Layouts> {
  const { format, tables: all } = await inspectOnce(storage, object, spec);
  const inspect = ({ name, reading, sample, geometry, ...rest }: Inspection): Inspected | Empty => {
    if (sample.rows.length === 0)
      return { name, problem: sample.names ? 'has a header and no rows' : 'is empty' };
    const own = new Sample(name, sample);
    const { columns, ...choice } = chooseColumns(
      own,
      withGeometry(own, geometry, spec),
      zones,
      withPartition(own, partitionOf(object, name), new Map(examples)),
    );
    refuseGarbled(own, columns, spec);
    return {
      ...rest,
      ...choice,
      warnings: [...(rest.warnings ?? []), ...choice.warnings],
      spareColumns: wantsSpares ? spareColumnsOf(own, columns, spec.side) : {},
      shape: digestOf(JSON.stringify([rest.format, sample.names])),
      firstEvents: firstEventsOf(own, columns),
      source: { name, object, format, reading, columns },
    };
  };
  const tables = chooseTables(object.key, all, spec);
  try {
    return tables.map(inspect);
  } catch (error) {
    return askForTable(
      object.key,
      tables.map((table) => pathIn(object.key, table)),
      error,
    );
  }
}
