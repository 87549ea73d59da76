import type { Spec } from '../../options/spec.js';
import type { Cube } from '../../statistics/cube.js';
import type { FlareFinder } from '../flares/find-flares.js';
import { startOf } from '../records.js';
import type { Found } from './alert.js';
import { Episodes } from './episodes.js';
import { followFiles, type FileAccount } from './files.js';
import { Footing } from './footing.js';
import { followSurges } from './surges.js';
import type { Watch } from './watch.js';

/** What a run is compared with. Any alerts in `earlier` are told with this run's, so it must have only those that nobody heard. */
export interface Watching {
  earlier: Watch;
  files: FileAccount[];
}

/** The one rule for what is told. It serves `since`, a rolling folder and a replay. Without a scan, only files are judged. */
export function keepWatch(
  { earlier, files: accounts }: Watching,
  spec: Spec,
  cube?: Cube,
  finder?: FlareFinder,
): Watch {
  const footing = cube && new Footing(cube, spec.count.axis);
  const last = (cube?.timeline.length ?? 0) - 1;
  const period = cube?.timeline.covered && footing?.spanOf({ first: 0, last });
  const { files, alerts: ofData } = followFiles(accounts, earlier.files, period);
  const watch = { ...earlier, files };
  let found: Found[] = ofData;
  if (finder && footing) {
    const level = spec.analysis.alertLevel;
    const nextId = (): number => ++watch.begun;
    const episodes = new Episodes(finder, footing, earlier.episodes, nextId);
    const ofFlares = episodes.alerts(level);
    const ofArea = followSurges(finder, footing, earlier.surges, { level, episodes, nextId });
    watch.episodes = episodes.all;
    watch.surges = ofArea.surges;
    found = [...ofFlares, ...ofData, ...ofArea.alerts];
  }
  const step = cube ? startOf(cube, last) : null;
  const dated = found.map((alert) => ({ ...alert, record: { step, ...alert.record } }));
  return { ...watch, alerts: [...earlier.alerts, ...dated].sort(byGravity) };
}

/** Flares by their rarity, then faults of the data, which may explain what the whole area does. */
export function byGravity({ record: a, flare: first }: Found, { record: b, flare: second }: Found): number {
  return (
    Number(!first) - Number(!second) ||
    (a.p_value ?? -1) - (b.p_value ?? -1) ||
    (second?.llr ?? 0) - (first?.llr ?? 0)
  );
}
