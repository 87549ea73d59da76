import { digestOf } from '../base/digest.js';
import { firstMedians, inspectInputs } from '../input/inspect.js';
import type { Inspected } from '../input/inspect.js';
import { readZones } from '../input/zones/read-zones.js';
import { IdProperties } from '../input/zones/zone-id-property.js';
import { checkFlareOptions } from '../options/flare-options.js';
import { checkCombination, resolveSettings } from '../options/settings.js';
import type { Settings } from '../options/settings.js';
import { loadSpace } from '../space/spaces.js';
import { checkPlannedSize } from '../statistics/cube-size.js';
import type { Storage } from '../storage/storage.js';
import { DAY } from '../time/calendar.js';
import { cutIntoChunks } from './cut.js';
import { pinZones } from './pinned-zones.js';
import { countedTwice, planBaseline } from './plan-baseline.js';
import { withZoneOptions, zonesOf } from './plan-zones.js';
import type { Capacity, PlanRequest, Progress, Run } from './run.js';
import { planKey, readPlan, WORK_FORMAT } from './stored-plan.js';
import type { Plan, StoredPlan, Table } from './stored-plan.js';
import { countTask } from './tasks.js';
import { handOut } from './work-files.js';

/** The first round of a run that already has a plan. */
export async function resume(run: Run): Promise<Progress | undefined> {
  return (await run.storage.stat(planKey(run))) && (await readPlan(run)).firstRound;
}

/** Pins the options, the inputs and the zones, and cuts the work. Of two executions, the first to store its plan wins. */
export async function plan(run: Run, request: PlanRequest, capacity: Capacity): Promise<Progress> {
  const startedAt = Date.now();
  const { storage } = run;
  const { options, optionsFile } = request;
  const warnings = [...(request.warnings ?? [])];
  checkCombination(options);
  const features =
    options.zones === undefined ? undefined : await readZones(storage, options.zones, options, warnings);
  const properties = features && new IdProperties(options.zones ?? '', features, options.zoneId);
  const inspected = await inspectInputs(storage, request.inputs, options, warnings, properties);
  const settings = await settingsFor(
    storage,
    { ...request, options: withZoneOptions(options, inspected, properties) },
    inspected,
  );
  const shapes = features && zonesOf(features, settings.options, warnings);
  if (settings.binning.space) checkPlannedSize(await loadSpace(settings.binning.space, shapes), settings);
  checkFlareOptions(settings.options, settings.binning.axis);
  warnings.push(...lacksTimeOfDay(inspected, settings));
  const others =
    request.baseline && (await planBaseline(storage, request.baseline, settings, features, warnings));
  if (others) settings.binning.baseline = others.settings.binning.weighted ? 'amounts' : 'rows';
  warnings.push(...countedTwice(request));
  const all = [...inspected, ...(others?.inspected ?? [])];
  const cutTables = tablesOf(all, cutIntoChunks(all, options, capacity), (index) =>
    others && index >= inspected.length ? others.settings : settings,
  );
  const tables = cutTables.slice(0, inspected.length);
  const baseline = others && {
    settings: others.settings,
    tables: cutTables.slice(inspected.length).map((table) => ({ ...table, isBaseline: true })),
  };
  const zones = shapes && (await pinZones(run, shapes));

  const planned: Plan = {
    format: WORK_FORMAT,
    id: digestOf(JSON.stringify([WORK_FORMAT, settings, tables, zones, baseline])),
    settings,
    optionsFile,
    zones,
    tables,
    baseline,
    warnings,
    merging: { mergeFanIn: capacity.mergeFanIn, mergeBytes: capacity.mergeBytes },
    replicating: capacity.replicating,
    startedAt,
    plannedAt: Date.now(),
  };
  const tasks = [...tables, ...(baseline?.tables ?? [])].flatMap((table) =>
    table.ends.map((_, index) => countTask(planned, table, index)),
  );
  const stored: StoredPlan = { ...planned, firstRound: await handOut(run, 'count', tasks, 1) };
  return (await storage.create(planKey(run), JSON.stringify(stored)))
    ? stored.firstRound
    : (await readPlan(run)).firstRound;
}

function settingsFor(
  storage: Storage,
  { options, zonesOnly = false }: PlanRequest,
  tables: Inspected[],
): Promise<Settings> {
  const { columns } = tables[0].source;
  const facts = {
    isCourseLayout: tables.every((table) => table.isCourseLayout),
    hasTime: columns.time !== undefined,
    hasWeight: columns.weight !== undefined,
    monthsOnly: tables.some(({ hints }) => hints.monthsOnly),
    medians: () => firstMedians(storage, tables[0], options),
  };
  return resolveSettings(options, facts, zonesOnly);
}

function lacksTimeOfDay(tables: Inspected[], { binning: { axis } }: Settings): string[] {
  const table =
    'seconds' in axis && axis.seconds % DAY !== 0 ? tables.find(({ hints }) => hints.datesOnly) : undefined;
  if (!table) return [];
  return [
    `The steps are in hours, but the first times of ${table.source.name} have no time of day. If another column has it, pass --time DATE+TIME.`,
  ];
}

function tablesOf(
  inspected: Inspected[],
  ends: number[][],
  settingsOf: (index: number) => Settings,
): Table[] {
  let chunks = 0;
  return inspected.map(({ source, unit, start, firstLine, cuts, hints, details, chosen }, index) => ({
    source,
    unit,
    start,
    firstLine,
    ends: ends[index],
    cutsAnywhere: cuts === 'anywhere',
    firstChunk: (chunks += ends[index].length) - ends[index].length,
    dates: { ...hints, guess: settingsOf(index).options.dateOrder ?? hints.guess },
    layout: { format: source.format, ...details, decimalMark: source.columns.decimalMark, ...chosen },
  }));
}
