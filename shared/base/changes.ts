/*
 * A list of like records as JSON, each given by what it changes in the one before. Thousands of files have the same
 * layout, and the records that are read back share in memory all that did not change.
 */

/** An object lists the fields that change, and an array holds a whole new object or array. Any other is the new value. */
type Change = { [field: string]: Change } | [object] | string | number | boolean | null;

/** `T` only says what the list was of. */
export type Changes<T> = Change[] & { of?: T };

type Fields = Record<string, unknown>;

export function asChanges<T extends object>(records: readonly T[]): Changes<T> {
  return records.map((record, index) => changeBetween(records[index - 1], record) ?? {});
}

export function fromChanges<T>(changes: Changes<T>): T[] {
  let record: unknown;
  return changes.map((change) => (record = changed(record, change)) as T);
}

/** Undefined where they are equal. */
function changeBetween(before: unknown, after: unknown): Change | undefined {
  if (before === after) return undefined;
  if (!isObject(after)) return after as Change;
  if (!isObject(before) || !haveSameFields(before, after)) return [after];
  let changes: Record<string, Change> | undefined;
  for (const field in after) {
    const change = changeBetween(before[field], after[field]);
    if (change === undefined) continue;
    if (Array.isArray(after)) return [after];
    (changes ??= {})[field] = change;
  }
  return changes;
}

function changed(before: unknown, change: Change): unknown {
  if (Array.isArray(change)) return change[0];
  if (!isObject(change)) return change;
  const after = { ...(before as Fields) };
  for (const field in change) after[field] = changed(after[field], change[field]);
  return after;
}

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** In the same order too, so that a record gives the same JSON after its journey. JSON leaves out what is undefined. */
function haveSameFields(a: Fields, b: Fields): boolean {
  const [ours, theirs] = [Object.keys(a), Object.keys(b)];
  return (
    Array.isArray(a) === Array.isArray(b) &&
    ours.length === theirs.length &&
    ours.every((field, at) => field === theirs[at] && (a[field] === undefined) === (b[field] === undefined))
  );
}
