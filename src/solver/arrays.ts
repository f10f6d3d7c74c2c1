/** Stands for "no index" wherever an array holds indices. */
export const NONE = -1;

/** A set over 0..n-1, as one byte an element: 1 for members. */
export type Flags = Uint8Array;

const SLAB_BYTES = 64 * 1024;
let slab = new ArrayBuffer(SLAB_BYTES);
let slabUsed = 0;

/**
 * Zeros. Short arrays are cut from a slab, never to be reused: a buffer of their own would cost more than their work.
 */
export function int32s(length: number): Int32Array {
  if (length > SLAB_BYTES / 32) return new Int32Array(length);
  if (slabUsed + 4 * length > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  slabUsed += 4 * length;
  return new Int32Array(slab, slabUsed - 4 * length, length);
}

export function nones(length: number): Int32Array {
  return int32s(length).fill(NONE);
}

export function range(length: number): Int32Array {
  const values = int32s(length);
  for (let index = 0; index < length; index++) values[index] = index;
  return values;
}

/** `inverse[permutation[i]] = i`. */
export function invert(permutation: Int32Array): Int32Array {
  const inverse = int32s(permutation.length);
  for (let index = 0; index < permutation.length; index++) inverse[permutation[index]] = index;
  return inverse;
}

/** The indices at which it is not 0. */
export function membersOf(flags: Flags | Int32Array): number[] {
  const members: number[] = [];
  for (let index = 0; index < flags.length; index++) if (flags[index]) members.push(index);
  return members;
}

/** The first index from `begin` whose value is not below this one, or `end`. */
export function lowerBound(ascending: ArrayLike<number>, value: number, begin: number, end: number): number {
  let low = begin;
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function appendTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The value under a key, which is made and kept the first time. */
export function remembered<Key, Value>(
  known: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = known.get(key);
  if (value === undefined) {
    value = make();
    known.set(key, value);
  }
  return value;
}

/** Group g is `items[start[g]]` up to, but without, `items[start[g + 1]]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Where each group begins once `keys` is sorted. */
export function groupStarts(keys: ArrayLike<number>, groupCount: number): Int32Array {
  const start = int32s(groupCount + 1);
  for (let index = 0; index < keys.length; index++) start[keys[index] + 1]++;
  for (let group = 0; group < groupCount; group++) start[group + 1] += start[group];
  return start;
}

/** A stable counting sort of `values` (by default, the indices of `keys`) by their keys. */
export function groupBy(keys: ArrayLike<number>, groupCount: number, values?: ArrayLike<number>): Groups {
  const start = groupStarts(keys, groupCount);
  const next = start.slice(0, groupCount);
  const items = int32s(keys.length);
  for (let index = 0; index < keys.length; index++) items[next[keys[index]]++] = values ? values[index] : index;
  return { start, items };
}

/** The indices of `keys` in groups, each sorted by `levels`, which are small, and otherwise as they were. */
export function sortedGroups(keys: Int32Array, levels: Int32Array, groupCount: number): Groups {
  let [highest, isSorted] = [0, true];
  for (let at = 0; at < keys.length; at++) {
    if (levels[at] > highest) highest = levels[at];
    isSorted &&= at === 0 || keys[at] > keys[at - 1] || (keys[at] === keys[at - 1] && levels[at] >= levels[at - 1]);
  }
  if (isSorted) return { start: groupStarts(keys, groupCount), items: range(keys.length) };
  const byLevel = groupBy(levels, highest + 1).items;
  return groupBy(picked(keys, byLevel), groupCount, byLevel);
}

/** `values[index]` for each index. */
export function picked(values: ArrayLike<number>, indices: Int32Array): Int32Array {
  const found = int32s(indices.length);
  for (let at = 0; at < indices.length; at++) found[at] = values[indices[at]];
  return found;
}

export function groupAt({ start, items }: Groups, group: number): Int32Array {
  return items.subarray(start[group], start[group + 1]);
}

/** A growable Int32Array. */
export class IntList {
  values: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.values = int32s(Math.max(capacity, 16));
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = int32s(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** Shares memory with the list. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
