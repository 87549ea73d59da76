import { groundOf } from '../../analysis/assemble.js';
import { fromChanges, type Changes } from '../../base/changes.js';
import { NamedZones } from '../../counts/named-zones.js';
import { ValueTally, type Question, type Tallied } from '../../counts/value-tally.js';
import { readEvents } from '../../input/events/read-events.js';
import { encodeChecked, readChecked, type Checked } from '../../storage/checked-file.js';
import { metered } from '../../storage/delegate.js';
import { readWorkJson } from '../../storage/read.js';
import type { Basis, Metered } from '../count/tasks.js';
import type { ChunkAgain } from '../examine/chunk-lists.js';
import { loadMap } from '../plan/pinned-map.js';
import type { Run } from '../run.js';

/** Reads some chunks again. `question` and `chunks` are the keys of what would not fit in a work item. */
export interface ExplainTask {
  name: string;
  question: string;
  chunks: string;
  basis: Basis;
}

/** Tallies the values of the findings' rows. */
export async function explain(run: Run, { name, question, chunks, basis }: ExplainTask): Promise<void> {
  const { space, zones = [] } = await groundOf(basis.spec, await loadMap(run, basis.map));
  const tally = new ValueTally(await readWorkJson<Question>(run.storage, question), basis.spec.axis);
  const inputs = metered(run.storage);
  for (const { source, chunk, ...origin } of fromChanges(
    await readWorkJson<Changes<ChunkAgain>>(run.storage, chunks),
  )) {
    let named: NamedZones | undefined;
    await readEvents(inputs, source, chunk, (batch) => {
      if (batch.zoneIds) (named ??= new NamedZones(zones)).resolve(batch.zoneIds, batch);
      if (space) tally.add(batch, space, { ...origin, zone: named?.zone });
      return true;
    });
  }
  await writeTallied(run, name, { header: { bytesRead: inputs.bytesRead }, body: tally.close() });
}

export function writeTallied(
  { storage, workFolder }: Run,
  name: string,
  { header, body }: Checked<Metered, Tallied>,
): Promise<void> {
  return storage.write(`${workFolder}tallied/${name}`, encodeChecked(header, body));
}

/** Undefined where it is lost or damaged. */
export function readTallied(
  { storage, workFolder }: Run,
  name: string,
): Promise<Checked<Metered, Tallied> | undefined> {
  return readChecked(storage, `${workFolder}tallied/${name}`);
}
