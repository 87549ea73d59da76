import { InputError } from '../../base/errors.js';
import { sumOf } from '../../base/sum.js';
import { counted, grouped } from '../../base/text.js';
import { NO_COUNTS, type Counts } from '../../counts/counts.js';
import type { Cells } from '../../counts/measures.js';
import { JUNCTION, SEGMENT, TOO_FAR } from '../../counts/street-counter.js';
import type { Spec } from '../../options/spec.js';
import { Streets } from '../../space/streets/streets.js';
import { valuesOf } from '../../statistics/cube.js';
import { findCorridors, type Corridor, type Tallies } from './corridors.js';

/** With fewer of the events near a street, one of the two files is misread or of another place. */
const LEAST_NEAR_SHARE = 0.1;

/** The counts of streets over a whole period. Plain data. */
export interface StreetTotals {
  segments: Tallies;
  junctions: Tallies;
  /** The best first. */
  corridors: Corridor[];
  tooFar: number;
}

export function streetTotalsOf(counts: Cells, streets: Streets, corridorMetres: number): StreetTotals {
  const { keys, measures } = counts;
  // Sums of whole millionths are exact in any order.
  const { values, scale } = valuesOf(measures);
  const talliesOf = (kind: number, length: number): Tallies => {
    const tallies = { events: new Float64Array(length), values: new Float64Array(length) };
    for (let cell = 0; cell < values.length; cell++) {
      if (keys[3 * cell + 1] !== kind) continue;
      tallies.events[keys[3 * cell]] += measures.events[cell];
      tallies.values[keys[3 * cell]] += values[cell];
    }
    return { ...tallies, values: tallies.values.map((value) => value / scale) };
  };
  const corridors = findCorridors(streets, keys, { events: measures.events, values }, corridorMetres);
  return {
    segments: talliesOf(SEGMENT, streets.segments.length),
    junctions: talliesOf(JUNCTION, streets.network.junctionCount),
    corridors: corridors.map((corridor) => ({ ...corridor, value: corridor.value / scale })),
    tooFar: talliesOf(TOO_FAR, 1).events[0],
  };
}

export function checkNearStreets({ kept = NO_COUNTS }: Counts, { options }: Spec): void {
  const { keys, measures } = kept.streets;
  const [near, far] = [SEGMENT, TOO_FAR].map((kind) =>
    sumOf(measures.events.filter((_, cell) => keys[3 * cell + 1] === kind)),
  );
  if (near >= LEAST_NEAR_SHARE * (near + far)) return;
  throw new InputError(
    `Only ${grouped(near)} of ${counted(near + far, 'event')} lie near a street of ${options.streets}. Check that both files are of ` +
      'the same place and projection. If the streets cover only a part of the events, keep that part with --bbox or --where.',
  );
}
