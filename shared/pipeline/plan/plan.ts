import { groundOf } from '../../analysis/assemble.js';
import { checkPlannedSize } from '../../analysis/cube-size.js';
import { asChanges } from '../../base/changes.js';
import { digestOf } from '../../base/digest.js';
import { InputError } from '../../base/errors.js';
import { inspectInputs } from '../../input/detect/inspect.js';
import type { Inspected } from '../../input/detect/inspected.js';
import { readStreets } from '../../input/streets/read-streets.js';
import { readAmountTable } from '../../input/zones/amount-table.js';
import { readZones } from '../../input/zones/read-zones.js';
import { IdProperties } from '../../input/zones/zone-id-property.js';
import { checkSettledBaseline } from '../../options/baseline.js';
import { checkCombination } from '../../options/combination.js';
import { checkFlares } from '../../options/flare-options.js';
import { readSpecOf } from '../../options/read-spec.js';
import { specOf } from '../../options/spec-of.js';
import type { Spec } from '../../options/spec.js';
import type { OwnMap } from '../../space/spaces.js';
import { Streets } from '../../space/streets/streets.js';
import { cacheFolder } from '../../storage/cache.js';
import { metered } from '../../storage/delegate.js';
import { startCounting } from '../count/advance-count.js';
import type { Capacity, PlanRequest, Run } from '../run.js';
import type { Progress } from '../stage.js';
import { pinWatch } from '../since.js';
import { handOut } from '../work-files.js';
import { checkFirstRows, checkInspectable, cutIntoChunks, packBytesOf } from './cut.js';
import { factsOf } from './facts.js';
import { judgingInTasks } from './inspect-task.js';
import { pinMap } from './pinned-map.js';
import { checkApart, planBaseline } from './plan-baseline.js';
import { checkCacheable, warnOfMovedGrid } from './plan-cache.js';
import { zonesOf } from './plan-zones.js';
import { settleRows } from './rows-and-events.js';
import { planText, readPlan, WORK_FORMAT, type Plan, type PlannedTable } from './stored-plan.js';
import { checkCases, tellingAmong } from './telling.js';
import { rowsIn, totalWork, workOf, workToInspect, type Work } from './work.js';

function planKey({ workFolder }: Run): string {
  return `${workFolder}plan.json`;
}

/** The first round of a run that already has a plan. */
export async function resume(run: Run): Promise<Progress | undefined> {
  return (await run.storage.stat(planKey(run))) && firstRound(run, await readPlan(run, planKey(run)));
}

async function firstRound(run: Run, plan: Plan): Promise<Progress> {
  return handOut(run, await startCounting(run, plan, planKey(run)));
}

/** Pins the options, the inputs and the zones, and cuts the work. Of two executions, the first to store its plan wins. */
export async function plan(run: Run, request: PlanRequest, capacity: Capacity): Promise<Progress> {
  const startedAt = Date.now();
  const { options: asked, optionsFile, zonesOnly, flaresAre, ownCache } = request;
  const { cache = ownCache } = asked;
  const storage = metered(run.storage, cache && cacheFolder(cache));

  const warnings = [...(request.warnings ?? [])];
  checkCombination(asked);
  checkCacheable(asked);
  const files = [...request.inputs, ...(request.baseline?.inputs ?? [])];
  let inspecting = workToInspect(files);
  checkInspectable(files.length, inspecting, capacity);
  const spend = (work: Work, name: string): void => {
    inspecting = totalWork([inspecting, work]);
    checkFirstRows(name, inspecting, capacity);
  };
  const features =
    asked.zones === undefined ? undefined : await readZones(run.storage, asked.zones, asked, warnings);
  const properties = features && new IdProperties(asked.zones ?? '', features, asked.zoneId);
  const amounts =
    features && request.baseline && (await readAmountTable(run.storage, request.baseline, asked, features));
  const { tables: inspected, options } = await settleRows(
    await inspectInputs(
      storage,
      request.inputs,
      readSpecOf({ ...asked, cache }),
      warnings,
      properties,
      judgingInTasks(run, capacity, storage),
    ),
    {
      storage,
      cache,
      options: amounts ? { ...asked, baselineColumn: amounts.property } : asked,
      zones: features?.length ?? 0,
      warnings,
      spend,
    },
  );
  checkCombination(options);
  checkSettledBaseline(options);
  const spec = specOf(
    {
      options,
      zonesOnly,
      flaresAre,
      wantsSteps: request.wantsSteps,
      tellsAlerts: request.since !== undefined,
      replay: request.replay,
      keepsValuesAside: request.keepsValuesAside,
      program: request.program,
      ownCache,
    },
    await factsOf(storage, { ...options, cache }, inspected, properties),
  );
  if (options.streets !== undefined && !spec.analysis.hasPositions)
    throw new InputError(
      "--streets needs the events' positions, and these have only the ids of zones. Leave it out.",
    );
  const own: OwnMap = {
    zones: features && zonesOf(features, spec.options, warnings, amounts),
    streets:
      options.streets === undefined
        ? undefined
        : new Streets(await readStreets(run.storage, options.streets, options, warnings)),
  };
  checkPlannedSize(spec, await groundOf(spec.count, own));
  checkFlares(spec);
  if (options.cases) checkCases(inspected);

  const others =
    request.baseline && !amounts
      ? await planBaseline(request.baseline, spec, features, { storage, warnings, spend })
      : undefined;
  if (others) checkApart(request);
  warnings.push(...(await warnOfMovedGrid(storage, spec)));
  const all = [...inspected, ...(others?.inspected ?? [])];
  const works = all.map((table) => workOf(table, spec.options));
  const shares = works.map((work, index) =>
    Math.max(
      capacity.shareOfTask?.(work) ?? 0,
      all[index].source.columns.distinct ? rowsIn(all[index]) / (capacity.maxHeldIds ?? Infinity) : 0,
    ),
  );
  const packBytes = packBytesOf(all, options, capacity);
  const cutTables = tablesOf(all, cutIntoChunks(all, shares, options, capacity), (index) =>
    others && index >= inspected.length ? others.spec : spec,
  );
  // So that the members of a pack never add up to more than a task's time.
  for (const [index, table] of cutTables.entries())
    table.bytes = Math.max(table.bytes, shares[index] * packBytes);
  const tables = cutTables.slice(0, inspected.length);
  const baseline = others && {
    spec: others.spec,
    tables: cutTables.slice(inspected.length).map((table) => ({ ...table, isBaseline: true })),
  };
  const map = await pinMap(run, own);

  const planned: Plan = {
    format: WORK_FORMAT,
    id: digestOf(JSON.stringify([WORK_FORMAT, spec, asChanges(tables), map, baseline])),
    spec,
    optionsFile,
    namesOptions: request.namesOptions,
    map,
    tables,
    baseline,
    watch: await pinWatch(run, request),
    spareColumns: inspected
      .map(({ spareColumns }) => spareColumns)
      .find((spare) => spare.position ?? spare.time),
    telling: tellingAmong(inspected),
    warnings,
    packBytes,
    bytesRead: storage.bytesRead,
    work: { counting: totalWork(works), inspecting },
    merging: { mergeFanIn: capacity.mergeFanIn, mergeBytes: capacity.mergeBytes },
    replicating: capacity.replicating,
    startedAt,
    plannedAt: Date.now(),
  };
  const isFirst = await run.storage.create(planKey(run), planText(planned));
  return firstRound(run, isFirst ? planned : await readPlan(run, planKey(run)));
}

function tablesOf(inspected: Inspected[], ends: number[][], specAt: (index: number) => Spec): PlannedTable[] {
  let chunks = 0;
  return inspected.map(
    ({ source, unit, start, firstLine, cuts, hints, details, chosen, shown, ...sizes }, index) => ({
      source,
      unit,
      start,
      firstLine,
      bytes: Math.max(sizes.storedBytes, sizes.expandedBytes ?? sizes.unpackedBytes ?? 0),
      ends: ends[index],
      cutsAnywhere: cuts === 'anywhere',
      firstChunk: (chunks += ends[index].length) - ends[index].length,
      names: shown?.names,
      dates: { ...hints, guess: specAt(index).read.dateOrder ?? hints.guess },
      layout: { format: source.format, ...details, decimalMark: source.columns.decimalMark, ...chosen },
    }),
  );
}
