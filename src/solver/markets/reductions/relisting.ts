/** New lists from some of the pairs of others. */
import { type Flags, IntList, invert, NONE, nones, picked, range, sortedGroups } from '../../arrays.ts';
import type { Matching, SideName } from '../../matching/instance.ts';
import type { Ranked } from '../model/limits.ts';
import type { Couple } from '../model/market.ts';

/** Each side's agents, first to last. */
export type Orders = Readonly<Record<SideName, Int32Array>>;

export interface Relisted {
  readonly ranked: Ranked;
  /** By new pair, the old one; by old pair, the new one or NONE. */
  readonly origin: Int32Array;
  readonly successor: Int32Array;
}

/**
 * Keeps some pairs, and sorts the lists by `wish` and `priority`, which need not be in order. With `orders`, the agents
 * are numbered by them and so is every tie sorted, so that nothing is left of the order of the request. `capacity` is
 * in the new numbers.
 */
export function relisted(
  { instance, wish, priority }: Ranked,
  isKept: Flags,
  capacity: Readonly<Record<SideName, Int32Array>>,
  orders?: Orders,
): Relisted {
  const { left, right } = instance;
  const newApplicant = orders ? invert(orders.left) : range(left.size);
  const newPlace = orders ? invert(orders.right) : range(right.size);
  const byPlace = new IntList(wish.length);
  for (const place of orders?.right ?? newPlace) {
    for (let entry = right.start[place]; entry < right.start[place + 1]; entry++)
      if (isKept[right.mirror[entry]]) byPlace.push(right.mirror[entry]);
  }

  const inLeftOrder = orders ? byPlace.view() : range(wish.length).filter((pair) => isKept[pair]);
  const owners = picked(newApplicant, picked(right.partner, picked(left.mirror, inLeftOrder)));
  const lefts = sortedGroups(owners, picked(wish, inLeftOrder), left.size);
  const origin = picked(inLeftOrder, lefts.items);
  const successor = nones(wish.length);
  for (let pair = 0; pair < origin.length; pair++) successor[origin[pair]] = pair;
  const placeOf = picked(newPlace, picked(left.partner, origin));
  const oldEntry = picked(left.mirror, origin);
  const priorityOf = picked(priority, oldEntry);

  const inRightOrder = orders ? range(origin.length) : picked(successor, byPlace.view());
  const rights = sortedGroups(picked(placeOf, inRightOrder), picked(priorityOf, inRightOrder), right.size);
  const pairOf = picked(inRightOrder, rights.items);
  const ranked: Ranked = {
    instance: {
      left: {
        size: left.size,
        start: lefts.start,
        partner: placeOf,
        rank: picked(left.rank, origin),
        capacity: capacity.left,
        mirror: invert(pairOf),
      },
      right: {
        size: right.size,
        start: rights.start,
        partner: picked(picked(owners, lefts.items), pairOf),
        rank: picked(picked(right.rank, oldEntry), pairOf),
        capacity: capacity.right,
        mirror: pairOf,
      },
    },
    wish: picked(wish, origin),
    priority: picked(priorityOf, pairOf),
  };
  return { ranked, origin, successor };
}

/** Without the entries that have lost a pair. */
export function couplesAfter(couples: readonly Couple[], successor: Int32Array): Couple[] {
  const renamed = (pair: number): number => (pair === NONE ? NONE : successor[pair]);
  return couples.map(({ members, entries }) => ({
    members,
    entries: entries
      .filter(({ pairs }) => pairs.every((pair) => pair === NONE || successor[pair] !== NONE))
      .map(({ pairs, rank }) => ({ pairs: [renamed(pairs[0]), renamed(pairs[1])], rank })),
  }));
}

/** The pairs that have a new number, under it. */
export function renumbered(matching: Matching, numbers: Int32Array): Matching {
  return picked(numbers, matching)
    .filter((pair) => pair !== NONE)
    .sort();
}
