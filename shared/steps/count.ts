import { MAX_NONEMPTY_CELLS } from '../base/limits.js';
import { Counter } from '../counts/counter.js';
import { encodePartial } from '../counts/partial.js';
import { ZoneCounter } from '../counts/zone-counter.js';
import { loadFormat } from '../input/formats.js';
import { probe } from '../input/text/probe.js';
import { loadGrid } from '../space/grids.js';
import { TOO_MANY_NONEMPTY_CELLS } from '../statistics/cube-size.js';
import { loadZones } from './pinned-zones.js';
import type { Run } from './run.js';
import type { CountHeader, CountTask } from './tasks.js';
import { partialsFolder } from './work-files.js';

/** Streams one chunk into a partial. What is wrong with the data goes into the partial, and is not thrown. */
export async function count(run: Run, { name, source, chunk, counting }: CountTask): Promise<void> {
  const { storage } = run;
  const key = partialsFolder(run) + name;
  if (!counting)
    return storage.write(key, encodePartial(await probe(storage, source, chunk.start, chunk.end)));

  const { binning } = counting;
  const zones =
    counting.zones === undefined ? undefined : new ZoneCounter(await loadZones(run, counting.zones));
  const counter = new Counter(binning, binning.grid && (await loadGrid(binning.grid)), zones);
  const fits = (): boolean => counter.cellCount <= MAX_NONEMPTY_CELLS;
  const format = await loadFormat(source.format);
  const report = await format.read(storage, source, chunk, (batch) => {
    counter.add(batch);
    return fits();
  });
  const { rows, badRows, counts } = counter.close();
  const failure = fits() ? report.failure : { problem: TOO_MANY_NONEMPTY_CELLS };
  const header: CountHeader = { ...report, failure, rows, badRows };
  await storage.write(key, encodePartial(header, failure ? undefined : counts));
}
