/**
 * Counts of values in bounded memory, by Misra and Gries's rule. Any value with over one in `most` + 1 of all events
 * stays, in whatever order they come and however tallies are added. Its count may be too low.
 */
export class Frequent<Value = string> {
  readonly counts = new Map<Value, number>();

  /** With no bound, it is exact. */
  constructor(private readonly most = Infinity) {}

  add(value: Value, events: number): void {
    const { counts, most } = this;
    counts.set(value, (counts.get(value) ?? 0) + events);
    if (counts.size <= 2 * most) return;
    const floor = Float64Array.from(counts.values()).sort()[counts.size - most - 1];
    for (const [other, count] of counts) {
      if (count > floor) counts.set(other, count - floor);
      else counts.delete(other);
    }
  }
}
