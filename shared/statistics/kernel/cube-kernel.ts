import { scorer } from '#kernel';
import { instantiate } from '../../base/webassembly.js';
import type { Instance } from '../../base/webassembly.js';
import type { Cells } from '../../counts/cell-table.js';
import type { Locations } from '../../space/locations.js';
import type { Timeline } from '../../time/timeline.js';
import type { Series } from '../gi-star.js';
import type { Neighbours } from '../neighbours.js';

/** The functions of assembly/index.ts. */
interface Functions {
  layOut(cells: number, locations: number, steps: number, neighbours: number): number;
  placeCells(cells: number, before: number, firstStep: number): number;
  startFiling(): void;
  fileCells(cells: number, before: number, firstStep: number): void;
  settle(): void;
  prepare(...scoring: [number, number, number, number, boolean, boolean, boolean, number]): void;
  score(location: number, firstNeighbour: number, neighbours: number): number;
  judge(isStrict: boolean, limit1: number, limit2: number, limit3: number): void;
}

export interface ValuedCells extends Pick<Cells, 'keys' | 'rows'> {
  values: Float64Array;
}

export interface Scoring {
  /** The steps that are analysed. */
  first: number;
  length: number;
  /** How many on either side are a step's neighbours, and whether the last step is next to the first. */
  before: number;
  after: number;
  wraps: boolean;
  isListedOnly: boolean;
  skipsEmpty: boolean;
  notableZ: number;
}

/** One instance of the statistics' WebAssembly, which holds a cube's cells in order of location and step. */
export class CubeKernel {
  readonly rowsAtLocation: Float64Array;
  readonly rowsAtStep: Float64Array;
  private readonly instance: Instance<Functions>;
  private readonly lists: Int32Array;
  private prepared?: Scoring;

  /** Cells beyond the timeline are left out, and those that are in two tables are added. */
  constructor(
    tables: ValuedCells[],
    locations: Locations,
    timeline: Timeline,
    private readonly neighbours: Neighbours,
  ) {
    const cells = tables.reduce((sum, { rows }) => sum + rows.length, 0);
    this.instance = instantiate<Functions>(scorer, {
      extraBytes: (call) => call.layOut(cells, locations.length, timeline.length, neighbours.room),
    });
    const { doubles, integers } = this.instance;
    integers('X', locations.length).set(locations.x);
    integers('Y', locations.length).set(locations.y);
    doubles('OCCURRENCES', timeline.length)
      .fill(1)
      .set(timeline.occurrences ?? []);
    this.lists = integers('NEIGHBOURS', neighbours.room);
    this.rowsAtLocation = doubles('LOCATION_ROWS', locations.length);
    this.rowsAtStep = doubles('STEP_ROWS', timeline.length);
    this.arrange(tables, timeline.first);
  }

  /** Where `score` leaves its results. */
  series(length: number): Series {
    const { buffer, constant, doubles } = this.instance;
    return {
      isInArea: new Uint8Array(buffer, constant('IS_IN_AREA'), length),
      rows: doubles('ROWS', length),
      value: doubles('VALUE', length),
      stepSum: doubles('STEP_SUM', length),
      sum: doubles('SUM', length),
      z: doubles('Z', length),
      testedP: doubles('TESTED_P', length),
      bin: new Int8Array(buffer, constant('BIN'), length),
      notableCells: 0,
    };
  }

  /** Returns how many of the location's cells are notable. A change of `scoring` costs a pass over the cells. */
  score(scoring: Scoring, location: number): number {
    const { call } = this.instance;
    if (scoring !== this.prepared) {
      const { first, length, before, after, wraps, isListedOnly, skipsEmpty, notableZ } = scoring;
      call.prepare(first, length, before, after, wraps, isListedOnly, skipsEmpty, notableZ);
      this.prepared = scoring;
    }
    const firstNeighbour = this.neighbours.list(location, this.lists);
    return call.score(location, firstNeighbour, this.neighbours.sizeOf(location));
  }

  /** Completes the series that was last scored. `limits` are the largest p of bins 1, 2 and 3. */
  judge(isStrict: boolean, limits: readonly number[]): void {
    this.instance.call.judge(isStrict, limits[0], limits[1], limits[2]);
  }

  /** Under the last scoring. The last two are sums over the locations scored since it began. */
  figure(name: 'n' | 'mean' | 'deviation' | 'undefinedCells' | 'totalSize'): number {
    return this.instance.constant(name);
  }

  private arrange(tables: ValuedCells[], firstStep: number): void {
    const { call, constant, doubles, integers } = this.instance;
    const size = constant('SLICE');
    const slices = tables.flatMap((table) => slicesOf(table, size));
    const slot = {
      keys: integers('SLICE_KEYS', 3 * size),
      rows: doubles('SLICE_ROWS', size),
      values: doubles('SLICE_VALUES', size),
    };
    let before = 0;
    for (const { keys, rows } of slices) {
      slot.keys.set(keys);
      const stray = call.placeCells(rows.length, before, firstStep);
      if (stray >= 0)
        throw new Error(`The cell at ${keys[3 * stray]}, ${keys[3 * stray + 1]} is not in the study area.`);
      before += rows.length;
    }
    call.startFiling();
    before = 0;
    for (const { keys, rows, values } of slices) {
      slot.keys.set(keys);
      slot.rows.set(rows);
      slot.values.set(values);
      call.fileCells(rows.length, before, firstStep);
      before += rows.length;
    }
    call.settle();
  }
}

function slicesOf({ keys, rows, values }: ValuedCells, size: number): ValuedCells[] {
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, slice) => {
    const [start, end] = [slice * size, (slice + 1) * size];
    return {
      keys: keys.subarray(3 * start, 3 * end),
      rows: rows.subarray(start, end),
      values: values.subarray(start, end),
    };
  });
}
