import { FlareFinder, type Scanned } from '../flares/find-flares.js';
import type { Alert } from '../alerts/alert.js';
import { keepWatch } from '../alerts/keep-watch.js';
import { NOTHING_TOLD, type Watch } from '../alerts/watch.js';
import { openCube } from '../assemble.js';
import { dispersionIn } from '../hot-cells.js';
import { rankZones } from '../hot-zones.js';
import { namingIn, type Namer } from '../naming.js';
import { ALERT_KINDS, type AlertKind } from '../record-types.js';
import { startOf } from '../records.js';
import type { ReplaySummary } from '../summary.js';
import type { History } from './steps.js';

/** The levels among which one is sought that gives an alert in a hundred steps. */
const LEVELS = [
  0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 5e-4, 1e-4, 1e-5, 1e-6, 1e-8, 1e-10, 1e-15, 1e-20, 1e-50,
];

/** Keeps watch from step to step, in order. Each level has a watch of its own, since what it has told decides what it tells. */
export class Replay {
  readonly alerts: Alert[] = [];
  private readonly starts: (string | null)[] = [];
  private watch = NOTHING_TOLD;
  private others: { level: number; watch: Watch; alerts: number }[];

  constructor(
    private readonly history: History,
    private readonly stepCount: number,
    private readonly namer: Namer,
    levels = LEVELS,
  ) {
    this.others = levels.map((level) => ({ level, watch: NOTHING_TOLD, alerts: 0 }));
  }

  add(step: number, scanned?: Scanned): void {
    const { spec, ground } = this.history;
    const prepared = this.history.prepareAt(step);
    const cube = openCube(prepared, spec.analysis, ground);
    const zones = prepared.zones && ground.zones && rankZones(ground.zones, prepared.zones);
    const planned = prepared.flares?.planned;
    const finder =
      cube &&
      planned &&
      scanned &&
      new FlareFinder(cube, spec, planned, scanned, namingIn(cube, zones, this.namer), dispersionIn(cube));
    const next = (watch: Watch, alertLevel: number): Watch =>
      keepWatch(
        { earlier: { ...watch, alerts: [] }, files: [] },
        { ...spec, analysis: { ...spec.analysis, alertLevel } },
        cube,
        finder,
      );

    this.watch = next(this.watch, spec.analysis.alertLevel);
    this.alerts.push(...this.watch.alerts);
    if (cube) this.starts.push(startOf(cube, cube.timeline.length - 1));
    for (const other of this.others) {
      other.watch = next(other.watch, other.level);
      other.alerts += other.watch.alerts.length;
    }
    this.others = this.others.filter(({ alerts }) => 100 * alerts <= this.stepCount);
  }

  summary(): ReplaySummary {
    const { stepCount: steps, starts } = this;
    const per100 = (kind: AlertKind): number =>
      Number(((100 * this.alerts.filter(({ record }) => record.kind === kind).length) / steps).toFixed(2));
    return {
      steps,
      firstStep: starts.at(0) ?? null,
      lastStep: starts.at(-1) ?? null,
      alertsPer100Steps: Object.fromEntries(
        ALERT_KINDS.flatMap((kind) => (kind === 'data' ? [] : [[kind, per100(kind)]])),
      ),
      alertPForOneIn100: this.others.at(0)?.level ?? null,
    };
  }
}
