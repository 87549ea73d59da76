import { CellTable } from './cell-table.js';
import type { Cells, Measure } from './measures.js';
import { weightTable } from './weight-histogram.js';

/** What partials add up: everything that grows with the cube or the zones. */
export interface Counts {
  cells: Cells;
  /** Rows outside the area, by step alone. Finish may yet find that their step is stray. */
  outside: Cells;
  /** The rows of `cells` by their weight and step, if they have weights. */
  weights: Cells;
  /** The rows in each zone. */
  zones: Float64Array;
  /** Where it is asked for, the same by step. Its x is a zone, or ALL_OFFERED. */
  zonesByStep: Cells;
  /** In a survey, the rows of `cells` by their hour. */
  hours?: Cells;
}

export class CountsSum {
  readonly cells: CellTable;
  readonly outside = new CellTable();
  readonly weights = weightTable();
  readonly zonesByStep = new CellTable();
  private zones = new Float64Array(0);

  constructor(measures: readonly Measure[]) {
    this.cells = new CellTable(measures);
  }

  add({ cells, outside, weights, zones, zonesByStep }: Counts): void {
    this.cells.addAll(cells);
    this.outside.addAll(outside);
    this.weights.addAll(weights);
    this.addZones(zones);
    this.zonesByStep.addAll(zonesByStep);
  }

  addZones(zones: Float64Array): void {
    if (this.zones.length === 0) this.zones = new Float64Array(zones.length);
    zones.forEach((count, zone) => (this.zones[zone] += count));
  }

  counts(): Counts {
    return {
      cells: this.cells.cells(),
      outside: this.outside.cells(),
      weights: this.weights.cells(),
      zones: this.zones,
      zonesByStep: this.zonesByStep.cells(),
    };
  }
}

export function noCounts(): Counts {
  return new CountsSum([]).counts();
}
