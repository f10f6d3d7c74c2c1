import { type Flags, IntList, int32s, NONE, nones, picked } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import { type Network, networkOf } from '../flow/network.ts';
import type { Market } from '../model/market.ts';

/** The terms of each limit of the places (a *node*), in *tiers* of equal priority, numbered from 0. */
export interface Tiers {
  readonly market: Market;
  readonly network: Network;
  /** Node n's tier t has the terms from `bounds[first[n] + t]` up to the next bound. */
  readonly first: Int32Array;
  readonly bounds: Int32Array;
  /** By node. As a cut-off, this number means none. */
  readonly count: Int32Array;
  /** By node, the highest cut-off that leaves enough applicants to fill it. */
  readonly highest: Int32Array;
  /** By place, its minimum as far as that stops anyone from coming or going, which 1 does not if it may close. */
  readonly minimum: Int32Array;
  /** By term. */
  readonly tierOf: Int32Array;
  /** By pair, and so close at hand: its tier at its place, and its first term in a further limit or NONE. */
  readonly atPlace: Int32Array;
  readonly further: Int32Array;
}

/** For limits that nest, where everyone takes one seat at one place. */
export function tiersOf(market: Market): Tiers {
  const limits = market.limits.right;
  const { start, level, most } = limits;
  const [first, count, highest] = [int32s(most.length), int32s(most.length), int32s(most.length)];
  const [bounds, tierOf] = [new IntList(), int32s(level.length)];
  for (let node = 0; node < most.length; node++) {
    first[node] = bounds.length;
    for (let term = start[node]; term < start[node + 1]; term++) {
      if (term === start[node] || level[term] !== level[term - 1]) bounds.push(term);
      tierOf[term] = bounds.length - first[node] - 1;
    }
    count[node] = bounds.length - first[node];
    bounds.push(start[node + 1]);
    const last = start[node] + Math.max(0, most[node] - 1);
    highest[node] = last < start[node + 1] ? tierOf[last] : count[node];
  }
  const [atPlace, further] = [picked(tierOf, limits.first), picked(limits.next, limits.first)];
  const minimum = market.minimum.map((least, place) => (least === 1 && market.closable[place] ? 0 : least));
  return {
    minimum,
    market,
    network: networkOf(market),
    first,
    bounds: bounds.view(),
    count,
    highest,
    tierOf,
    atPlace,
    further,
  };
}

/** For each full node the tier of its worst. Those at a pinned place do not count so in a shared limit. */
export function cutoffsShownBy({ market, count, tierOf }: Tiers, matching: Matching, isPinned: Flags): Int32Array {
  const { first, next, limit, owner, most } = market.limits.right;
  const [load, worst] = [int32s(most.length), nones(most.length)];
  for (const pair of matching) {
    for (let term = first[pair]; term !== NONE; term = next[term]) {
      load[limit[term]]++;
      if (owner[limit[term]] !== NONE || !isPinned[market.instance.left.partner[pair]])
        worst[limit[term]] = Math.max(worst[limit[term]], tierOf[term]);
    }
  }
  return count.map((none, node) => (load[node] < most[node] ? none : Math.max(0, worst[node])));
}
