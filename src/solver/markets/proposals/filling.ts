/** Where proposals start from: a matching that meets the minimums and the guarantees. */
import { membersOf } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import { UNBEATABLE } from '../model/limits.ts';
import { type Market, placesToFill } from '../model/market.ts';
import { Seating } from '../stability/seating.ts';

/** Only the pairs of a matching that a guarantee or the minimum of an open place needs. Each keeps its best. */
export function fillersIn(market: Market, matching: Matching): Matching {
  const { minimum, size, mustPlace, limits } = market;
  const seating = new Seating(market, matching);
  minimum.forEach((least, place) => {
    for (const pair of seating.right.pairsIn(place).reverse()) {
      const applicant = limits.left.limit[pair];
      if (!mustPlace[applicant] && seating.right.load[place] - size[applicant] >= least) seating.unseat(pair);
    }
  });
  return seating.matching();
}

/**
 * Without a flow: the guaranteed pairs, and then the places that cannot close, the least wanted first, each with
 * applicants in the order of `luck`. It may fail where a matching exists, and its result then breaks a rule.
 */
export function fillGreedily(market: Market, luck: Int32Array): Matching {
  const { instance, minimum, size, priority, mustPlace, closable, limits } = market;
  const { left, right } = instance;
  const seating = new Seating(market);
  const seat = (pair: number): void => {
    if (!seating.isHeld[pair] && seating.left.hasRoom(pair) && seating.right.hasRoom(pair)) seating.seat(pair);
  };
  for (const applicant of membersOf(mustPlace)) {
    const last = left.start[applicant + 1] - 1;
    if (last >= left.start[applicant] && priority[left.mirror[last]] === UNBEATABLE) seat(last);
  }

  const choiceAt = (place: number): number => (right.start[place + 1] - right.start[place]) / minimum[place];
  const places = [...placesToFill(market), ...membersOf(closable).filter((place) => seating.right.load[place] > 0)];
  const applicantOf = limits.left.limit;
  for (const place of places.sort((a, b) => choiceAt(a) - choiceAt(b))) {
    const pairs = right.mirror
      .slice(right.start[place], right.start[place + 1])
      .sort((a, b) => luck[applicantOf[a]] - luck[applicantOf[b]]);
    // First those who do not overshoot the minimum, which leaves the most for others.
    for (const most of [minimum[place], right.capacity[place]]) {
      for (let at = 0; at < pairs.length && seating.right.load[place] < minimum[place]; at++)
        if (seating.right.load[place] + size[applicantOf[pairs[at]]] <= most) seat(pairs[at]);
    }
  }
  return seating.matching();
}
