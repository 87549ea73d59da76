import { Excess } from '../../statistics/flares/excess.js';
import { chanceAmong } from '../../statistics/flares/p-value.js';
import type { Search } from '../../statistics/flares/search.js';
import type { Known } from '../../statistics/flares/blocks.js';
import { offerOf } from '../../statistics/flares/untold.js';
import type { StepRun } from '../../statistics/flares/usual.js';
import type { FlareFinder } from '../flares/find-flares.js';
import type { Flare } from '../flares/flare.js';
import type { AlertKind } from '../record-types.js';
import type { Found } from './alert.js';
import type { Footing } from './footing.js';
import type { Episode } from './watch.js';

/** An episode has grown once a step's excess is over so many times the greatest that was told. */
const GROWTH = 2;

type Kind = Exclude<AlertKind, 'surge' | 'drop' | 'data'>;

/** An episode in this cube. Its `last` step is where its excess ends, which may be after the steps that were `told`. */
interface Placed extends Known {
  episode: Episode & { excess: number };
  told: StepRun;
}

/** Follows the episodes of earlier runs through this one, and tells what they do not explain. */
export class Episodes {
  private readonly placed: Placed[];

  constructor(
    private readonly finder: FlareFinder,
    private readonly footing: Footing,
    earlier: Episode[],
    private readonly nextId: () => number,
  ) {
    this.placed = earlier.flatMap((episode) => this.place(episode) ?? []);
  }

  /** Those that are still in the period. */
  get all(): Episode[] {
    return this.placed.map(({ episode }) => episode);
  }

  /** At most one for each episode. To be called once. */
  alerts(level: number): Found[] {
    const { finder } = this;
    const known = [...this.placed];
    const { search, offers } = finder.untold(known);
    const untold = offers.filter(({ p }) => p <= level);
    if (untold.length === 0 && !finder.scanned.offers.some(({ p }) => p <= level)) return [];
    const parts = finder
      .flaresAmong(untold, known, search)
      .filter(({ record }) => record.p_value <= level)
      .map((part) => ({ part, ...this.originOf(part, known, search) }));

    const alerts = known.flatMap((placed) => {
      const own = parts.filter(({ of }) => of === placed);
      const partOf = (kind: Kind): Flare | undefined => own.find((each) => each.kind === kind)?.part;
      const lasting = own.flatMap(({ kind, part }) => (kind ? [] : part.last));
      const returned = partOf('returned');
      const grown = returned
        ? undefined
        : this.growthOf(placed, Math.max(placed.last, ...lasting), known, level);
      const told = returned ?? grown ?? partOf('spread');
      this.widen(placed, [...own.map(({ part }) => part), ...(grown ? [grown] : [])], told);
      return told ? this.alert(returned ? 'returned' : grown ? 'grown' : 'spread', placed, told) : [];
    });
    for (const { part, of } of parts) if (!of) alerts.push(this.alert('new', this.begin(part), part));
    return alerts;
  }

  /** The episodes' events beyond those expected, in a run of steps. */
  excessIn(run: StepRun): number {
    const locations = this.placed.flatMap((each) => (each.last >= run.first ? each.locations : []));
    return new Excess(this.finder.search, [...new Set(locations)]).sumIn(run);
  }

  private place(episode: Episode): Placed | undefined {
    const told = this.footing.runOf(episode.span);
    if (!told) return undefined;
    const locations = this.footing.locationsOf(episode.locations);
    const series = new Excess(this.finder.search, locations);
    const { excess = series.greatest(told).excess } = episode;
    const earlier = episode.earlier?.filter((span) => this.footing.runOf(span));
    return {
      episode: { ...episode, excess, earlier },
      told,
      earlier: earlier?.flatMap((span) => this.footing.runOf(span) ?? []) ?? [],
      locations,
      first: told.first,
      last: series.endOf(told, excess, this.finder.dispersion),
    };
  }

  /** The episode that a part belongs to, if any. It has no kind where some of that episode has simply gone on. */
  private originOf(part: Flare, known: Placed[], search: Search): { of?: Placed; kind?: Kind } {
    const { cube, dispersion } = this.finder;
    const excessOf = (locations: number[]): number => new Excess(search, locations).sumIn(part);
    const sharing = known
      .map((of) => ({ of, shared: part.locations.filter((location) => of.locations.includes(location)) }))
      .map((each) => ({ ...each, excess: excessOf(each.shared) }))
      .filter(({ excess }) => excess > 0)
      .sort((a, b) => b.excess - a.excess)
      .at(0);
    if (sharing) {
      const { of, shared } = sharing;
      const series = new Excess(search, shared);
      const { excess } = series.greatest(part);
      for (let t = of.last + 1; t < part.last; t++)
        if (!series.lasts(t, excess, dispersion)) return { of, kind: 'returned' };
      return {
        of,
        kind:
          shared.length < part.locations.length && 2 * sharing.excess < excessOf(part.locations)
            ? 'spread'
            : undefined,
      };
    }
    const touching = cube.locations.graph(1);
    const around = new Set(
      part.locations.flatMap((location) =>
        excessOf([location]) > 0 ? [...touching.neighbours(location)] : [],
      ),
    );
    const of = known.find(
      ({ last, locations }) => last + 1 >= part.first && locations.some((each) => around.has(each)),
    );
    return { of, kind: 'spread' };
  }

  /** Its greatest step since the last alert, if that has outgrown all that were told and is significant by itself. */
  private growthOf(placed: Placed, last: number, known: Placed[], level: number): Flare | undefined {
    const { finder } = this;
    const { search, scanned } = finder;
    const { locations, told, episode } = placed;
    const first = Math.max(told.last, search.scan.runs.firstStep);
    if (last < first) return undefined;
    const { step, excess } = new Excess(search, locations).greatest({ first, last });
    if (!(excess > GROWTH * episode.excess)) return undefined;
    const offer = offerOf(search, chanceAmong(scanned.greatest), { locations, first: step, last: step });
    const before = known.map((each) => (each === placed ? { ...each, last: step - 1 } : each));
    return finder.flaresAmong([offer], before).find(({ record }) => record.p_value <= level);
  }

  private begin(part: Flare): Placed {
    const { first, last } = part;
    const episode = { id: this.nextId(), locations: [], excess: 0 };
    const placed = { episode, told: { first, last }, earlier: [], locations: [], first, last };
    this.placed.push(placed);
    this.widen(placed, [part], part);
    return placed;
  }

  /** Makes parts its own. One of them may have been `told`. */
  private widen(placed: Placed, parts: Flare[], told?: Flare): void {
    if (parts.length === 0) return;
    const { episode } = placed;
    const added = new Set(parts.flatMap(({ locations }) => locations));
    for (const location of placed.locations) added.delete(location);
    placed.locations = [...placed.locations, ...added];
    if (told && told.first > placed.first) {
      const span = this.footing.spanOf({ first: placed.first, last: Math.min(placed.last, told.first - 1) });
      if (span) episode.earlier = [...(episode.earlier ?? []), span];
    }
    placed.last = Math.max(...parts.map(({ last }) => last));
    episode.locations = [...episode.locations, ...this.footing.storedOf([...added])];
    episode.span = this.footing.spanOf({ first: (told ?? placed).first, last: placed.last });
    if (!told) return;
    const { excess } = new Excess(this.finder.search, placed.locations).greatest(told);
    episode.excess = Math.max(episode.excess, excess);
  }

  private alert(kind: Kind, { episode }: Placed, part: Flare): Found {
    const { name, lon, lat, first, last, observed, usual, p_value } = part.record;
    return {
      record: { kind, episode: episode.id, name, lon, lat, first, last, observed, usual, p_value },
      span: this.footing.spanOf(part),
      flare: part.record,
      locations: this.footing.storedOf(part.locations),
    };
  }
}
