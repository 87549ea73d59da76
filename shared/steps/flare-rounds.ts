import { counted } from '../base/text.js';
import type { Cube } from '../statistics/cube.js';
import { circlesOf } from '../statistics/flares/circles.js';
import type { Flares } from '../statistics/flares/flare.js';
import { LANES } from '../statistics/flares/kernel/layout.js';
import { listFlares } from '../statistics/flares/list.js';
import { prepareScan } from '../statistics/flares/prepare.js';
import { Search } from '../statistics/flares/search.js';
import { secondsOfReplicate } from '../statistics/flares/size.js';
import { warningsOn } from '../statistics/flares/warnings.js';
import type { HotZones } from '../statistics/hot-zones.js';
import { loadScan, pinScan } from './pinned-scan.js';
import { readScores } from './replicate-store.js';
import type { ReplicateTask } from './replicate-store.js';
import type { Progress, Run, Scanning } from './run.js';
import type { Plan } from './stored-plan.js';
import { handOut } from './work-files.js';

/* What verify and finish do for flares. Only a run that asks for them loads this. */

const MOST_ROUNDS = 3;

/**
 * Pins the scan, and hands out the replicates that have no sound result, until there are none. `finishing` is what
 * follows then, and `cubeOf` adds up the counts.
 */
export async function nextReplicates(
  run: Run,
  plan: Plan,
  before: Progress,
  finishing: Progress,
  cubeOf: () => Promise<Cube | undefined>,
): Promise<Progress> {
  // Like the parts, the scan is read whole first, since finish cannot send work back.
  const isPinned = before.scanning && (await loadScan(run, before.scanning.scan));
  const scanning = isPinned ? before.scanning : await startScanning(run, plan, await cubeOf());
  if (!scanning) return finishing;

  const tasks = tasksOf(scanning);
  const scores = await readScores(run, tasks);
  const todo = tasks.filter((_, at) => !scores[at]);
  if (todo.length === 0) return { ...finishing, scanning };
  const round = before.next === 'replicate' ? before.round + 1 : 1;
  if (round > MOST_ROUNDS)
    throw new Error(`${counted(todo.length, 'replicate task')} failed ${before.round} times.`);
  return { ...finishing, ...(await handOut(run, 'replicate', todo, round)), scanning };
}

async function startScanning(run: Run, plan: Plan, cube: Cube | undefined): Promise<Scanning | undefined> {
  if (!cube) return undefined;
  const prepared = prepareScan(cube, plan.settings);
  const { events, runs, rules, options } = prepared;
  const { taskSeconds, mostSeconds } = plan.replicating;
  const seconds = secondsOfReplicate(prepared, cube.space, mostSeconds);
  return {
    scan: await pinScan(run, { events, runs, circles: circlesOf(rules) }),
    options,
    inEachTask: Math.min(options.replicates, LANES * Math.ceil(taskSeconds / (LANES * seconds))),
  };
}

function tasksOf({ scan, options: { replicates }, inEachTask }: Scanning): ReplicateTask[] {
  return Array.from({ length: Math.ceil(replicates / inEachTask) }, (_, nth) => {
    const first = nth * inEachTask;
    const count = Math.min(inEachTask, replicates - first);
    return { name: `${scan}-${first}-${count}`, scan, first, count };
  });
}

/** Searches the events themselves, and ranks what it finds among the replicates. */
export async function findFlares(
  run: Run,
  { settings }: Plan,
  scanning: Scanning,
  cube: Cube,
  zones?: HotZones,
): Promise<Flares> {
  const scan = await loadScan(run, scanning.scan);
  const greatest = (await readScores(run, tasksOf(scanning))).flatMap((scores) => scores ?? []);
  if (!scan || greatest.length < scanning.options.replicates)
    throw new Error(`The replicates in ${run.workFolder} are corrupt. Start the run again.`);
  const search = new Search(scan);
  const listed = listFlares(cube, search, greatest, zones);
  return {
    listed,
    options: scanning.options,
    warnings: warningsOn(search, listed, settings.binning.weighted),
  };
}
