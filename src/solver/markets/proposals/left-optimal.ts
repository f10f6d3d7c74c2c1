/**
 * Deferred acceptance, where it gives the stable matching that is best for every applicant. That is unique, so no seed
 * has a say, and it is the best by every objective that follows the applicants' wishes.
 */

import { IntList, NONE } from '../../arrays.ts';
import { deferredAcceptance } from '../../matching/deferred-acceptance.ts';
import type { Matching } from '../../matching/instance.ts';
import { termCountOf } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import { has, SUBSTITUTABLE } from '../model/traits.ts';
import { proposeToReserves } from './to-reserves.ts';

/** Reserves come with their ties broken. */
export function hasLeftOptimal(market: Market): boolean {
  return market.reserves.size > 0 || has(market, ...SUBSTITUTABLE, 'strict');
}

/** For a market without fixed pairs. It takes a guarantee for a priority alone, so it may not keep one. */
export function leftOptimal(market: Market): Matching {
  if (market.reserves.size > 0) return proposeToReserves(market);
  if (has(market, 'capacities-only')) return deferredAcceptance(market.instance, 'left');
  return proposeWithinLimits(market);
}

/**
 * Once a limit of the places has been full, it never takes anyone worse than it then held: where it has room again, that
 * is because a limit around it is full of better. So one pointer for each does the work of a heap, in linear time.
 */
function proposeWithinLimits({ instance, limits }: Market): Matching {
  const { left, right } = limits;
  const { start, size } = instance.left;
  const [ownRoom, room, cutoff] = [left.most.slice(), right.most.slice(), right.start.slice(1)];
  const [isHeld, nextPair] = [new Uint8Array(right.pair.length), start.slice()];
  const change = (pair: number, count: number): void => {
    for (let term = pair; term !== NONE; term = left.next[term]) ownRoom[left.limit[term]] -= count;
    for (let term = right.first[pair]; term !== NONE; term = right.next[term]) {
      room[right.limit[term]] -= count;
      isHeld[term] = Number(count > 0);
    }
  };
  const isOpen = (pair: number): boolean => {
    for (let term = right.first[pair]; term !== NONE; term = right.next[term])
      if (term >= cutoff[right.limit[term]] || isHeld[term]) return false;
    for (let term = left.next[pair]; term !== NONE; term = left.next[term])
      if (ownRoom[left.limit[term]] === 0) return false;
    return true;
  };
  /** The worst of the innermost limit that has too many, or NONE. Nobody as bad need try that limit again. */
  const surplusBeside = (pair: number): number => {
    let inner = NONE;
    for (let term = right.first[pair]; term !== NONE; term = right.next[term]) {
      const limit = right.limit[term];
      if (room[limit] < 0 && (inner === NONE || termCountOf(right, limit) < termCountOf(right, inner))) inner = limit;
    }
    if (inner === NONE) return NONE;
    do cutoff[inner]--;
    while (!isHeld[cutoff[inner]]);
    return right.pair[cutoff[inner]];
  };

  const pending: number[] = [];
  for (let first = 0; first < size; first++) {
    for (let applicant: number | undefined = first; applicant !== undefined; applicant = pending.pop()) {
      while (ownRoom[applicant] > 0 && nextPair[applicant] < start[applicant + 1]) {
        const pair = nextPair[applicant]++;
        if (!isOpen(pair)) continue;
        change(pair, 1);
        const lost = surplusBeside(pair);
        if (lost === NONE) continue;
        change(lost, -1);
        const loser = left.limit[lost];
        // What the lost pair stood in the way of may fit now.
        if (left.next[lost] !== NONE) nextPair[loser] = Math.min(nextPair[loser], lost + 1);
        if (loser !== applicant) pending.push(loser);
      }
    }
  }
  const pairs = new IntList(size);
  for (let entry = 0; entry < right.first.length; entry++) if (isHeld[entry]) pairs.push(right.pair[entry]);
  return pairs.view().sort();
}
