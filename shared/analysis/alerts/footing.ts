import { NOWHERE } from '../../space/nowhere.js';
import type { Cube } from '../../statistics/cube.js';
import type { StepRun } from '../../statistics/flares/usual.js';
import { isCalendar, startOfStep, type AxisSpec, type Span } from '../../time/axis.js';
import { DAY } from '../../time/calendar.js';
import type { StoredLocation } from './alert.js';

/** Turns a cube's locations and steps into the positions and times that runs share, and back. */
export class Footing {
  private byKey?: Map<string, number>;

  constructor(
    private readonly cube: Cube,
    private readonly axis: AxisSpec,
  ) {}

  /** Undefined where the steps do not follow each other. */
  spanOf({ first, last }: StepRun): Span | undefined {
    const { axis } = this;
    const { timeline } = this.cube;
    if (isCalendar(axis))
      return [startOfStep(axis, timeline.first + first), startOfStep(axis, timeline.first + last + 1)];
    if (axis.kind !== 'dayOfMonth') return undefined;
    // The days of several months are added up, and then have no date.
    const month = timeline.start(0) === '' ? 0 : Date.parse(timeline.start(0)) / 1000;
    return [month + first * DAY, month + (last + 1) * DAY];
  }

  /** Undefined where it lies outside the period. */
  runOf(span?: Span): StepRun | undefined {
    const steps = Array.from({ length: this.cube.timeline.length }, (_, t) => t).filter((t) => {
      const own = this.spanOf({ first: t, last: t });
      return !own || !span || (own[0] < span[1] && span[0] < own[1]);
    });
    return steps.length > 0 ? { first: steps[0], last: steps[steps.length - 1] } : undefined;
  }

  storedOf(locations: number[]): StoredLocation[] {
    const all = this.cube.locations;
    return locations.map((at) => ({ centre: all.centre(at), id: all.label(at).zone_id ?? undefined }));
  }

  /** Squares in metres shift with the data's latitude, so a square is the one in which its centre lies now. */
  locationsOf(stored: StoredLocation[]): number[] {
    const { locations, space, x, y } = this.cube;
    const byKey = (this.byKey ??= new Map(
      Array.from(x, (_, at) => [locations.label(at).zone_id ?? `${x[at]},${y[at]}`, at]),
    ));
    const key = new Int32Array(2);
    const found = stored.flatMap(({ centre: [lon, lat], id }) => {
      if (id !== undefined && byKey.has(id)) return byKey.get(id) ?? [];
      space.locate({ lon: Float64Array.of(lon), lat: Float64Array.of(lat) }, 1, key);
      return key[0] === NOWHERE ? [] : (byKey.get(key.join()) ?? []);
    });
    return [...new Set(found)];
  }
}
