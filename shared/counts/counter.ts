import { UNREADABLE } from '../base/decimal.js';
import { MAX_BATCH_ROWS } from '../base/kernel-constants.js';
import { MAX_COUNT, MAX_WEIGHT } from '../base/limits.js';
import { grouped } from '../base/text.js';
import { KEPT, NOT_A_ROW, FAULTS, type EventBatch } from '../input/events/batch.js';
import { isCoded } from '../input/events/placeholders.js';
import type { CountSpec } from '../options/spec.js';
import { isPosition, type Points } from '../space/geometry.js';
import { NOWHERE } from '../space/nowhere.js';
import type { Space } from '../space/space.js';
import { Streets } from '../space/streets/streets.js';
import type { Zone } from '../space/zones/zone.js';
import { isCalendar, startOfStep, tickAt, ticksOf, type Span, type Ticks } from '../time/axis.js';
import { EARLIEST_TIME, LATEST_TIME } from '../time/calendar.js';
import type { ByStep } from '../time/strays.js';
import { addAt } from './by-step.js';
import type { CellTable } from './cell-table.js';
import { sumOf } from '../base/sum.js';
import { CountsSum, NO_COUNTS, type Counts, type GroupTables } from './counts.js';
import { FastLane } from './kernel/fast-lane.js';
import { isCount, type Measure } from './measures.js';
import { NamedZones, NO_ID, type UnknownIds } from './named-zones.js';
import { MOST_BAD_ROWS, noRows, type RowTally } from './row-tally.js';
import { StreetCounter } from './street-counter.js';
import { countWeight, WEIGHT_MEASURES } from './weight-histogram.js';
import { addWeight, hasWeights } from './weights.js';
import { ZoneCounter } from './zone-counter.js';

export interface BadRow {
  line: number;
  problem: string;
  text: string;
}

/** What counting some batches gives. */
export interface CountedBatches {
  rows: RowTally;
  badRows: BadRow[];
  counts: Counts;
  /** In a cycle, whose cells have lost their dates: the events in the area at each tick, before `where`. */
  eventsByTick?: ByStep;
  unknownIds?: UnknownIds;
}

export interface Targets {
  /** Absent where only zones are counted. */
  space?: Space;
  zones?: readonly Zone[];
  streets?: Streets;
  /** Whether these are the rows of a baseline's files. */
  isBaseline?: boolean;
  /** Times outside it are stray. */
  withoutStrays?: Span;
  /** Whether every row goes the plain way, which the tests hold the fast lane to. */
  isPlain?: boolean;
}

/** The rows of a batch that `addRow` found for the zones and the streets. All counters share it, as a small file has one each. */
const zoneRows = new Int32Array(MAX_BATCH_ROWS);

/** Puts each row of one chunk in its cell and its zones, or under the first reason to drop it. */
export class Counter {
  private readonly rows = noRows();
  private readonly badRows: BadRow[] = [];
  private readonly eventsByTick?: ByStep;
  private readonly latestByStep = new Map<number, number>();
  private readonly sum = new CountsSum();
  private readonly kept: GroupTables;
  private readonly filtered?: GroupTables;
  private readonly ticks: Ticks;
  private readonly period: Span;
  private readonly withoutStrays: Span;
  private readonly fastLane?: FastLane;
  private readonly zones?: ZoneCounter;
  private readonly streets?: StreetCounter;
  private namedZones?: NamedZones;
  /** The x and y of each row's location. */
  private readonly keys: Int32Array;
  private zoneRowCount = 0;

  constructor(
    private readonly spec: CountSpec,
    private readonly targets: Targets,
  ) {
    const { rows } = this;
    const ofRows: Measure[] = spec.hasCount ? ['rows'] : [];
    const weights = spec.weighted ? WEIGHT_MEASURES : [];
    this.kept = this.sum.of(targets.isBaseline ? 'baseline' : 'kept', {
      cells: [...ofRows, ...weights],
      outside: ofRows,
      streets: weights,
      weights,
    });
    // What a baseline's own filter drops has no part in the area or the period.
    if (spec.filtered) this.filtered = (targets.isBaseline ? new CountsSum() : this.sum).of('filtered');
    const axis = spec.countedAxis ?? spec.axis;
    this.ticks = ticksOf(axis);
    this.period = [spec.from ?? EARLIEST_TIME, spec.to ?? LATEST_TIME + 1];
    this.withoutStrays = targets.withoutStrays ?? this.period;
    if (axis.kind === 'cycle') this.eventsByTick = new Map();
    if (targets.space && !targets.isPlain && !spec.hasCount && !spec.replay)
      this.fastLane = new FastLane(
        this.ticks,
        this.withoutStrays,
        this.kept,
        this.filtered,
        rows,
        this.eventsByTick,
      );
    if (targets.zones)
      this.zones = new ZoneCounter(
        targets.zones,
        this.kept.zones,
        spec.keepsZoneSteps ? this.ticks : undefined,
        targets.isPlain && spec.isByValue,
      );
    if (targets.streets && !targets.isBaseline)
      this.streets = new StreetCounter(
        targets.streets,
        this.kept.streets,
        spec.space?.box,
        spec.keepsStreetSteps ? this.ticks : undefined,
      );
    this.keys = this.fastLane?.keys ?? new Int32Array(2 * MAX_BATCH_ROWS);
  }

  get cellCount(): number {
    return this.sum.size;
  }

  add(batch: EventBatch): void {
    const { fastLane, zones, streets } = this;
    const points = this.pointsOf(batch);
    this.targets.space?.locate(points, batch.length, this.keys);
    const left = fastLane ? fastLane.add(batch) : batch.length;
    this.zoneRowCount = 0;
    for (let at = 0; at < left; at++) this.addRow(batch, fastLane ? fastLane.left[at] : at);
    if (!zones && !streets) return;
    const taken = this.namedZones ? undefined : fastLane?.takenOf(batch);
    for (const rows of [taken, zoneRows.subarray(0, this.zoneRowCount)]) {
      if (rows) zones?.add(points, rows, batch);
      if (rows) streets?.add(batch, rows);
    }
  }

  /** To be called once, after the last batch. */
  close(): CountedBatches {
    const { rows, badRows, eventsByTick, sum, zones } = this;
    this.fastLane?.close();
    // Rows that name their zone have it as their location, so those in a cell need no second count.
    if (this.namedZones) zones?.addCells(this.kept.cells.cells());
    zones?.close();
    const { axis } = this.spec;
    const { ends } = this.kept;
    for (const [step, time] of this.latestByStep)
      if (isCalendar(axis)) addRowTo(ends, ends.cellAt(time - startOfStep(axis, step), 0, step), 1);
    const counts = sum.counts();
    const { measures } = (counts.kept ?? NO_COUNTS).cells;
    rows.placed = sumOf(measures.rows ?? measures.events);
    return { rows, badRows, eventsByTick, unknownIds: this.namedZones?.unknownIds(), counts };
  }

  private pointsOf(batch: EventBatch): Points {
    const { lon, lat, zoneIds } = batch;
    if (!zoneIds) return { lon, lat };
    const named = (this.namedZones ??= new NamedZones(this.targets.zones ?? []));
    named.resolve(zoneIds, batch);
    return { lon, lat, zone: named.zone };
  }

  private addRow(batch: EventBatch, row: number): void {
    if (batch.state[row] === NOT_A_ROW) return;
    const { rows, period } = this;
    const time = batch.time[row];
    const hasPosition = this.namedZones
      ? this.namedZones.zone[row] !== NO_ID
      : isPosition(batch.lon[row], batch.lat[row]);
    const isInPeriod = time >= period[0] && time < period[1];
    const problem = problemOf(batch, row);
    rows.total++;
    if (problem) {
      rows.malformed++;
      if (this.badRows.length < MOST_BAD_ROWS) this.badRows.push(badRowOf(batch, row, problem));
    } else if (batch.state[row] !== KEPT) {
      rows.filtered++;
      if (hasPosition && isInPeriod) this.addToCell(batch, row, true);
    } else if (lacksWeight(batch, row)) {
      rows.missingWeight++;
    } else if (!hasPosition) {
      rows.missingPosition++;
    } else if (Number.isNaN(time)) {
      rows.missingTime++;
      if (this.spec.from === undefined && this.spec.to === undefined) this.addToZones(row);
    } else if (!isInPeriod) {
      rows.outsideTime++;
    } else {
      const isInCell = this.addToCell(batch, row, false);
      if (isInCell && this.namedZones) rows.forZones++;
      else this.addToZones(row);
    }
  }

  private addToZones(row: number): void {
    this.rows.forZones++;
    zoneRows[this.zoneRowCount++] = row;
  }

  /** Returns whether the row lies in a cell. */
  private addToCell(batch: EventBatch, row: number, isFiltered: boolean): boolean {
    const group = isFiltered ? this.filtered : this.kept;
    if (!this.targets.space || !group) return false;
    const { keys, rows, ticks, withoutStrays } = this;
    const { cells, outside, weights } = group;
    const time = batch.time[row];
    const events = batch.count?.[row] ?? 1;
    const tick = tickAt(ticks, time);
    const step = ticks.stepOf(tick);
    if (keys[2 * row] === NOWHERE) {
      if (isFiltered) return false;
      this.namedZones?.noteOutside(row);
      addRowTo(outside, outside.cellAt(0, 0, step), events);
      return false;
    }
    if (time < withoutStrays[0] || time >= withoutStrays[1]) {
      if (!isFiltered) rows.stray++;
      return false;
    }
    const cell = cells.cellAt(keys[2 * row], keys[2 * row + 1], step);
    addRowTo(cells, cell, events);
    // A row of no events puts its place in the area, and nothing more.
    if (events === 0) return true;
    if (hasWeights(cells.measures)) {
      addWeight(cells.measures, cell, batch.weight[row], events);
      countWeight(weights, step, batch.weight[row], events);
    }
    if (this.eventsByTick) addAt(this.eventsByTick, tick, events);
    if (time < rows.earliest) rows.earliest = time;
    if (time > rows.latest) rows.latest = time;
    if (this.spec.replay && time > (this.latestByStep.get(step) ?? -Infinity))
      this.latestByStep.set(step, time);
    return true;
  }
}

function addRowTo({ measures }: CellTable, cell: number, events: number): void {
  measures.events[cell] += events;
  if (measures.rows) measures.rows[cell]++;
}

/** An unknown weight or count, such as NA, is a gap in the data and no damage to the file. */
export function lacksWeight({ weight, count }: EventBatch, row: number): boolean {
  return Number.isNaN(weight[row]) || Number.isNaN(count?.[row]);
}

/** Of a row that is kept, and lies in the area and the period: whether it gave any event. */
export function isCounted(batch: EventBatch, row: number): boolean {
  return !problemOf(batch, row) && (batch.count?.[row] ?? 1) > 0 && !Number.isNaN(batch.weight[row]);
}

export function badRowOf(batch: EventBatch, row: number, problem: string): BadRow {
  const described = batch.describe(
    row,
    FAULTS.find((fault) => problem.startsWith(`its ${fault}`)),
  );
  return { ...described, problem: described.problem ?? problem };
}

export function problemOf({ lon, lat, time, weight, count }: EventBatch, row: number): string | undefined {
  if (Math.abs(lon[row]) === UNREADABLE || Math.abs(lat[row]) === UNREADABLE)
    return 'its position cannot be read';
  const isOutOfRange = Math.abs(lon[row]) > 180 || Math.abs(lat[row]) > 90;
  if (isOutOfRange && !isCoded(lon[row], lat[row])) return 'its position is not within ±180° by ±90°';
  if (time[row] === UNREADABLE) return 'its time cannot be read';
  if (count && !isCount(count[row] || 0))
    return `its count is not a whole number from 0 to ${grouped(MAX_COUNT)}`;
  if (Math.abs(weight[row]) === UNREADABLE) return 'its weight is not a number';
  return Math.abs(weight[row]) > MAX_WEIGHT
    ? `its weight is beyond ±${MAX_WEIGHT.toExponential()}`
    : undefined;
}
