/* Node 20 has no helpers for iterators. */

export function* inBatches<Item>(items: Iterable<Item>, length: number): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < length) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

export function* mapped<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Generator<Result> {
  for (const item of items) yield convert(item);
}
