import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { KEPT, NOT_A_ROW, type EventBatch } from '../input/events/batch.js';
import type { CountSpec } from '../options/spec.js';
import { NOWHERE } from '../space/nowhere.js';
import { EARLIEST_TIME, HOUR, LATEST_TIME } from '../time/calendar.js';
import type { CountedBatches, Targets } from './counter.js';
import { NO_COUNTS } from './counts.js';
import { isCount } from './measures.js';
import { NamedZones } from './named-zones.js';
import { PairTally } from './pair-tally.js';
import { noRows } from './row-tally.js';
import { MOST_SQUARES, SurveySum } from './survey.js';

/** About thirty years. Hours that lie further apart are still counted, more slowly. */
const NEAR_HOURS = 2 ** 18;
const MOST_PENDING = 2 ** 30;

/** Surveys one chunk. It passes over the rows that cannot be counted, for the count itself to report. */
export class Surveyor {
  private readonly sum: SurveySum;
  private readonly keys = new Int32Array(2 * MAX_BATCH_ROWS);
  private readonly squares = new PairTally();
  /** The events in the hours around the first that was seen. */
  private readonly nearHours = new Float64Array(NEAR_HOURS);
  private firstNearHour?: number;
  private doublings = 0;
  private pending = 0;
  private readonly choosesCell: boolean;
  private namedZones?: NamedZones;

  /** A baseline's rows only widen the area, as filtered ones do. */
  constructor(
    private readonly spec: CountSpec,
    private readonly targets: Targets,
  ) {
    this.choosesCell = spec.survey?.includes('cell') ?? false;
    this.sum = new SurveySum(this.choosesCell);
  }

  get cellCount(): number {
    return this.sum.size;
  }

  add(batch: EventBatch): void {
    const { lon, lat, zoneIds, length } = batch;
    const { space, zones = [] } = this.targets;
    if (zoneIds) (this.namedZones ??= new NamedZones(zones)).resolve(zoneIds, batch);
    space?.locate({ lon, lat, zone: this.namedZones?.zone }, length, this.keys);
    this.squares.makeRoom(length);
    this.addLocated(batch);
    this.pending += length;
    const { squares } = this;
    while (this.choosesCell && squares.size > MOST_SQUARES) {
      this.doublings++;
      squares.drain((x, y, kept, others) => squares.add(x >> 1, y >> 1, kept, others));
    }
    if (squares.size > MOST_SQUARES || this.pending > MOST_PENDING) this.drain();
  }

  close(): CountedBatches {
    this.drain();
    const { nearHours, firstNearHour = 0 } = this;
    for (let at = 0; at < nearHours.length; at++)
      if (nearHours[at] > 0) this.addHour(firstNearHour + at, nearHours[at]);
    return { rows: noRows(), badRows: [], counts: this.sum.counts() };
  }

  private addLocated({ length, state, time, count }: EventBatch): void {
    const { keys, squares, nearHours, doublings } = this;
    const { from = EARLIEST_TIME, to = LATEST_TIME + 1 } = this.spec;
    const { isBaseline } = this.targets;
    for (let row = 0; row < length; row++) {
      if (keys[2 * row] === NOWHERE || state[row] === NOT_A_ROW || !(time[row] >= from && time[row] < to))
        continue;
      const events = count ? count[row] : 1;
      if (count && !isCount(events)) continue;
      if (count && (this.pending += events) > MOST_PENDING) this.drain(events);
      const kept = state[row] === KEPT && !isBaseline ? events : 0;
      squares.add(keys[2 * row] >> doublings, keys[2 * row + 1] >> doublings, kept, kept ? 0 : 1);
      if (isBaseline || events === 0) continue;
      const hour = Math.floor(time[row] / HOUR) | 0;
      const at = hour - (this.firstNearHour ??= hour - NEAR_HOURS / 2);
      if (at >= 0 && at < nearHours.length) nearHours[at] += events;
      else this.addHour(hour, events);
    }
  }

  /** `pending` are the events that are about to be added. */
  private drain(pending = 0): void {
    const { size } = this.squares;
    const [keys, events] = [new Int32Array(3 * size), new Float64Array(size)];
    let cell = 0;
    this.squares.drain((x, y, kept) => {
      keys[3 * cell] = x;
      keys[3 * cell + 1] = y;
      keys[3 * cell + 2] = this.doublings;
      events[cell++] = kept;
    });
    this.sum.add({ kept: { ...NO_COUNTS, cells: { keys, measures: { events } } } });
    this.pending = pending;
  }

  private addHour(hour: number, events: number): void {
    const { hours } = this.sum;
    const cell = hours.cellAt(0, 0, hour);
    hours.measures.events[cell] += events;
  }
}
