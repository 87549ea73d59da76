import { InputError } from '../base/errors.js';
import { counted } from '../base/text.js';
import type { Counts } from '../counts/counts.js';
import type { RowTally } from '../counts/row-tally.js';
import { added, rowsByStep } from '../counts/rows-by-step.js';
import { OUTPUTS } from '../output/outputs.js';
import type { Results } from '../output/results.js';
import { SUMMARY_FILE } from '../output/summary.js';
import type { Summary } from '../output/summary.js';
import { loadGrid } from '../space/grids.js';
import { adviceOn } from '../statistics/advice.js';
import { buildCube } from '../statistics/cube.js';
import type { Cube } from '../statistics/cube.js';
import { findHotCells } from '../statistics/hot-cells.js';
import { rankZones } from '../statistics/hot-zones.js';
import { readWorkJson } from '../storage/read.js';
import { timelineOf } from '../time/timeline.js';
import { accountForRows, whyNoCells } from './accounts.js';
import type { Ledger } from './ledger.js';
import { addPartials } from './merge.js';
import { loadZones } from './pinned-zones.js';
import type { Progress, Run } from './run.js';
import { readPlan } from './stored-plan.js';
import type { Plan } from './stored-plan.js';
import { summarize } from './summarize.js';
import type { Findings } from './summarize.js';

/** A cube within these is scored and written before anyone would want to cut it short. */
const BRIEF = { additions: 2_000_000, cells: 250_000 };

/** Writes every result but summary.json, which the runner writes last. `outputFolder` ends in a slash. */
export async function finish(
  run: Run,
  progress: Progress,
  outputFolder: string,
  wanted = Object.keys(OUTPUTS),
): Promise<Summary> {
  const countedAt = Date.now();
  if (progress.next !== 'finish' || !progress.ledger) throw new Error('The counts have not been verified.');
  const plan = await readPlan(run);
  const ledger = await readWorkJson<Ledger>(run.storage, progress.ledger);
  const counts = await addPartials(run, await readWorkJson(run.storage, progress.tasks));
  const findings = await analyse(run, plan, ledger.rows, counts);
  const results: Results = {
    ...findings,
    settings: plan.settings,
    summary: summarize(plan, ledger, findings),
  };

  const files: string[] = [];
  for (const file of wanted) {
    await workOn(findings.cells?.cube, run, async () => {
      const content = OUTPUTS[file](results);
      if (content === undefined) return;
      await run.storage.write(outputFolder + file, content);
      files.push(file);
    });
  }
  const { startedAt, plannedAt } = plan;
  const finishedAt = Date.now();
  const timings = {
    plan: (plannedAt - startedAt) / 1000,
    count: (countedAt - plannedAt) / 1000,
    finish: (finishedAt - countedAt) / 1000,
    total: (finishedAt - startedAt) / 1000,
  };
  return { ...results.summary, files: [...files, SUMMARY_FILE], timings };
}

function workOn<T>(cube: Cube | undefined, run: Run, work: () => T | Promise<T>): T | Promise<T> {
  const isLong =
    cube && (cube.additions > BRIEF.additions || cube.locations.length * cube.timeline.length > BRIEF.cells);
  return run.blocking && isLong ? run.blocking(work) : work();
}

async function analyse(
  run: Run,
  { settings, zones: zonesKey }: Plan,
  tally: RowTally,
  counts: Counts,
): Promise<Findings> {
  const warnings: string[] = [];
  const byStep = { counted: rowsByStep(counts.counted), outside: rowsByStep(counts.outside) };
  const seen = added(byStep.counted, rowsByStep(counts.filtered));
  const timeline =
    seen.size > 0 ? timelineOf(settings.binning, { ...tally, rowsByStep: seen }, warnings) : undefined;
  const { rows, strays } = accountForRows(tally, { ...byStep, seen }, settings, timeline);
  const zones =
    zonesKey === undefined
      ? undefined
      : rankZones(await loadZones(run, zonesKey), counts.zones, tally.forZones);
  const reachesZone = zones !== undefined && zones.ranked[0].count > 0;
  if (zones && !reachesZone)
    warnings.push('No event lies in any zone. Check that the zones give longitude first.');
  if (!settings.binning.grid) return { rows, zones, warnings };
  if (!timeline || rows.counted === 0) {
    if (!reachesZone) throw new InputError(whyNoCells(rows, settings));
    return { rows, zones, warnings: [...warnings, whyNoCells(rows, settings)] };
  }

  if (strays > 0) {
    warnings.push(
      `Dropped as stray dates: ${counted(strays, 'row')} far outside ${timeline.label(0)} to ${timeline.label(timeline.length - 1)}. ` +
        'To keep them, pass --from or --to.',
    );
  }
  const cube = buildCube(counts, await loadGrid(settings.binning.grid), timeline, settings);
  const perStep = Array.from({ length: timeline.length }, (_, t) => seen.get(timeline.first + t) ?? 0);
  const cells = await workOn(cube, run, () => findHotCells(cube, settings.options, perStep));
  return { rows, zones, cells, warnings: [...warnings, ...adviceOn(cells, settings, rows.counted, perStep)] };
}
