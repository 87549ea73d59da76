import type { Picked } from '../../counts/row-picker.js';
import type { Spec } from '../../options/spec.js';
import type { Cube } from '../../statistics/cube.js';
import { FLARE_LEVEL } from '../../statistics/flares/levels.js';
import { Search } from '../../statistics/flares/search.js';
import { SecondLook } from '../../statistics/flares/second-look.js';
import { selectFlares, type Judging, type Offer } from '../../statistics/flares/select.js';
import type { Known } from '../../statistics/flares/blocks.js';
import { untoldOffers } from '../../statistics/flares/untold.js';
import { findSurges } from '../../statistics/flares/surges.js';
import type { Calendar, StepRun } from '../../statistics/flares/usual.js';
import type { Naming } from '../naming.js';
import { sixDigits, startOf } from '../records.js';
import { describeFlare } from './describe.js';
import type { Searched } from './examination.js';
import type { Flare, Flares } from './flare.js';
import { Incidents } from './incidents.js';
import type { PlannedScan } from './prepare.js';
import { calendarOf } from './rhythm.js';
import { warningsOn } from './warnings.js';

/** What a scan's replicates and the reading of its rows have given. */
export interface Scanned extends Searched {
  picked?: Picked;
}

/** What is offered beside the flares that are known, and the search that found it. */
interface Untold {
  search: Search;
  offers: Offer[];
}

/** Judges and describes what a scan offers. */
export class FlareFinder {
  readonly search: Search;
  private readonly calendar: Calendar;
  private readonly incidents?: Incidents;
  /** A replay asks for the same at each of its levels. */
  private readonly surgesBeside = new Map<string, Flares['surges']>();
  private readonly untoldBeside = new Map<string, Untold>();

  /** `dispersion` is that of the cube's noise. */
  constructor(
    readonly cube: Cube,
    private readonly spec: Spec,
    private readonly planned: PlannedScan,
    readonly scanned: Scanned,
    private readonly namesOf: Naming,
    readonly dispersion: number,
  ) {
    const { examined, picked } = scanned;
    this.search = new Search(cube, planned.scan);
    this.calendar = calendarOf(cube, spec);
    this.incidents = examined && picked && new Incidents(cube, examined.wanted, picked, spec.count.hasCount);
  }

  findAll(): Flares {
    const { scan, options } = this.planned;
    const listed = this.flaresAmong(this.scanned.offers);
    return { listed, surges: this.surges(), options, warnings: warningsOn(this.cube, scan) };
  }

  /** The excess of the flares that are `known` is left out of what these are judged by. */
  flaresAmong(offers: Offer[], known: Known[] = [], search = this.search): Flare[] {
    const { cube, incidents } = this;
    const flares = selectFlares(offers, search.scan.circles, this.judging(known)).map((kept, index) =>
      describeFlare(cube, search, kept, index + 1, incidents),
    );
    const standouts = flares.map(({ standout }) => standout);
    const centres = flares.map(({ locations }) => locations[0]);
    this.namesOf(standouts, centres).forEach((name, at) => (flares[at].record.name = name ?? null));
    return flares;
  }

  untold(known: Known[]): Untold {
    if (known.length === 0) return { search: this.search, offers: this.scanned.offers };
    const key = JSON.stringify(known, ['locations', 'first', 'last', 'earlier']);
    const untold = this.untoldBeside.get(key) ?? this.findUntold(known);
    this.untoldBeside.set(key, untold);
    return untold;
  }

  surges(known: StepRun[] = []): Flares['surges'] {
    const key = JSON.stringify(known.map(({ first, last }) => [first, last]));
    const surges = this.surgesBeside.get(key) ?? this.findSurges(known);
    this.surgesBeside.set(key, surges);
    return surges;
  }

  /** Without a baseline, an old flare would raise what its place is expected to have, and so hide its own return. */
  private findUntold(known: Known[]): Untold {
    const search = this.cube.baseline
      ? this.search
      : new Search(this.lookBeside(known).calmCells, this.search.scan);
    return { search, offers: untoldOffers(search, this.scanned.greatest, known) };
  }

  private findSurges(known: StepRun[]): Flares['surges'] {
    const { cube } = this;
    return findSurges(cube.eventsAtStep, this.search.scan.runs, this.calendar, FLARE_LEVEL, known).map(
      ({ first, last, observed, usual, p }) => ({
        first,
        last,
        record: {
          first: startOf(cube, first),
          last: startOf(cube, last),
          observed,
          usual: sixDigits(usual),
          ratio: sixDigits(observed / usual),
          p_value: sixDigits(p),
        },
      }),
    );
  }

  private judging(known: Known[]): Judging | undefined {
    if (this.spec.analysis.correction === 'none') return undefined;
    const look = this.lookBeside(known);
    return { look, greatest: this.scanned.greatest, asIncidents: (flare) => this.incidents?.asUsual(flare) };
  }

  private lookBeside(known: Known[]): SecondLook {
    const look = new SecondLook(this.search, this.calendar, this.dispersion);
    for (const each of known) look.setAsideKnown(each);
    return look;
  }
}
