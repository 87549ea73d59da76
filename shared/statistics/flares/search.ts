import { seriesIn, seriesOf, type AddSeries, type CellLists } from '../cell-lists.js';
import { expectedInScan, type Draw, type Stepwise } from '../expectation/expectation.js';
import { Random } from '../random/generator.js';
import { withoutFlares, type Scan } from './scan.js';
import { sumIn, type StepRun } from './usual.js';

/** The nearest `size` locations to a centre, from the `first` step to the `last`. */
export interface Candidate {
  centre: number;
  size: number;
  first: number;
  last: number;
  llr: number;
}

/** The best first. Ties go to fewer locations, and then to fewer steps. */
export function byRank(a: Candidate, b: Candidate): number {
  return b.llr - a.llr || a.size - b.size || a.last - a.first - (b.last - b.first);
}

export function overlap(a: Candidate, b: Candidate): boolean {
  return a.first <= b.last && b.first <= a.last;
}

/** Tries every circle and every run of steps, in a table of events. */
export class Search {
  readonly model: Stepwise;
  readonly locations: number;
  readonly expected: Float64Array;
  readonly pooled?: Float64Array;
  readonly draw: Draw;

  constructor(
    readonly cells: CellLists,
    readonly scan: Scan,
  ) {
    const { pooled } = (this.model = withoutFlares(cells, scan.slots));
    this.draw = this.model.draws(scan.runs.firstStep);
    this.locations = cells.starts.length - 1;
    this.expected = this.tableOf(expectedInScan(this.model));
    this.pooled = pooled && this.tableOf(pooled.rows);
  }

  observed(): Float64Array {
    return this.tableOf(seriesOf(this.cells, this.cells.events));
  }

  /** The table of the replicate with this number. */
  drawn(replicate: number): Float64Array {
    const { columns } = this.scan.runs;
    const table = new Float64Array(this.expected.length);
    const row = new Float64Array(columns);
    const next = this.draw(new Random(replicate));
    for (let location = 0; location < this.locations; location++) {
      next(location, row.fill(0));
      table.set(row, location * columns);
    }
    return table;
  }

  greatestScores(replicates: number[]): number[] {
    return replicates.map((replicate) => this.greatestScore(this.drawn(replicate)));
  }

  private greatestScore(table: Float64Array): number {
    let greatest = 0;
    for (let centre = 0; centre < this.locations; centre++)
      greatest = this.bestAround(centre, table, greatest)?.llr ?? greatest;
    return greatest;
  }

  /** If any scores above `toBeat`, and shares no step with those `apartFrom`. */
  bestAround(
    centre: number,
    table: Float64Array,
    toBeat = 0,
    apartFrom: Candidate[] = [],
  ): Candidate | undefined {
    const { expected, pooled } = this;
    const { starts, members, closes } = this.scan.circles;
    const { firstStep, columns, longest, areLatest } = this.scan.runs;
    const { score } = this.model;
    const inCircle = {
      c: new Float64Array(columns),
      E: new Float64Array(columns),
      n: new Float64Array(columns),
    };
    let best: Candidate | undefined;
    for (let at = starts[centre]; at < starts[centre + 1]; at++) {
      for (let column = 0, cell = members[at] * columns; column < columns; column++, cell++) {
        inCircle.c[column] += table[cell];
        inCircle.E[column] += expected[cell];
        if (pooled) inCircle.n[column] += pooled[cell];
      }
      if (!closes[at]) continue;
      const size = at - starts[centre] + 1;
      for (let last = areLatest ? columns - 1 : 0; last < columns; last++) {
        for (let first = last, c = 0, E = 0, n = 0; first >= 0 && last - first < longest; first--) {
          c += inCircle.c[first];
          E += inCircle.E[first];
          n += inCircle.n[first];
          const llr = score(c, E, n, best?.llr ?? toBeat);
          if (!(llr > toBeat)) continue;
          const candidate = { centre, size, first: firstStep + first, last: firstStep + last, llr };
          if (apartFrom.some((other) => overlap(other, candidate))) continue;
          if (!best || byRank(candidate, best) < 0) best = candidate;
        }
      }
    }
    return best;
  }

  /** That of any locations, in any run of steps. */
  scoreOf(locations: number[], run: StepRun): number {
    const { cells, model } = this;
    const inBlock = (add?: AddSeries): number =>
      add ? sumIn(seriesIn(locations, add, cells.eventsAtStep.length), run) : 0;
    const expected = inBlock(expectedInScan(model));
    return model.score(inBlock(seriesOf(cells, cells.events)), expected, inBlock(model.pooled?.rows), 0);
  }

  private tableOf(add: AddSeries): Float64Array {
    const { firstStep, columns } = this.scan.runs;
    const table = new Float64Array(this.locations * columns);
    const series = new Float64Array(firstStep + columns);
    for (let location = 0; location < this.locations; location++) {
      add(location, series.fill(0));
      table.set(series.subarray(firstStep), location * columns);
    }
    return table;
  }
}
