/** The indices of the `most` greatest keys, ascending. Of equal keys the earlier are kept. */
export function greatest(keys: Float64Array, most: number): number[] {
  const sorted = keys.slice().sort();
  const cut = Math.max(0, keys.length - most);
  const bar = sorted[cut];
  let ties = sorted.lastIndexOf(bar) + 1 - cut;
  const kept: number[] = [];
  for (let index = 0; index < keys.length; index++)
    if (keys[index] > bar || (keys[index] === bar && ties-- > 0)) kept.push(index);
  return kept;
}

/** The `most` items with the greatest keys, in their order. */
export function greatestItems<Item>(items: Item[], most: number, keyOf: (item: Item) => number): Item[] {
  if (items.length <= most) return items;
  return greatest(Float64Array.from(items, keyOf), most).map((index) => items[index]);
}

/** How many of the ascending values are below this one. */
export function firstPlaceOf(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
