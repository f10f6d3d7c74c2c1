/**
 * Király's algorithm (Algorithms 6, 2013), for ties on both sides and no limits but capacities: a stable matching with at least two
 * thirds of the most that can be placed, in linear time.
 *
 * It is deferred acceptance with three changes. Within a tie, an applicant tries places with a free seat first. A full
 * place turns out anyone who still has such a free seat as good, before it refuses anybody. And an applicant whom every
 * place has refused goes through its list once more, *promoted*: winning ties against those who are not.
 */

import { int32s, NONE, nones } from '../../../arrays.ts';
import type { Matching } from '../../../matching/instance.ts';
import type { Market } from '../../model/market.ts';
import { tieEnds, tieStarts } from '../../model/ties.ts';
import { HOSPITALS_AND_RESIDENTS } from '../../model/traits.ts';
import type { Method } from '../../progress/method.ts';

const STEPS_PER_PAIR = 2;

export const KIRALY: Method = {
  needs: HOSPITALS_AND_RESIDENTS,
  proves: 'never',
  begin: (best) => ({
    open(steps): void {
      best.offer(kiraly(best.market));
      steps.spend(STEPS_PER_PAIR * best.market.wish.length);
    },
  }),
};

export function kiraly(market: Market): Matching {
  const { left, right } = market.instance;
  const placement = nones(left.size);
  const room = right.capacity.slice();
  const wishEnd = tieEnds(left, market.wish);
  const [tieStart, tieEnd] = [tieStarts(right, market.priority), tieEnds(right, market.priority)];
  const isPromoted = new Uint8Array(left.size);
  /** In an applicant's current tie: the next pair to try for a free seat, and the next to try when there is none. */
  const [nextFree, nextFull] = [left.start.slice(), left.start.slice()];
  /** By place, those who came while it had a free seat, and so may have another as good. */
  const unsure = Array.from({ length: right.size }, (): number[] => []);
  /** A place's order has two slots for each entry: within a tie, all the promoted and then all the others. */
  const holderOfSlot = nones(2 * right.partner.length);
  const worstSlot = int32s(right.size).map((_, place) => 2 * right.start[place + 1] - 1);

  const slotOf = (applicant: number, pair: number): number => {
    const entry = left.mirror[pair];
    return entry + (isPromoted[applicant] ? tieStart[entry] : tieEnd[entry]);
  };
  const freePairOf = (applicant: number, tieMember: number): number => {
    const end = wishEnd[tieMember];
    while (nextFree[applicant] < end && room[left.partner[nextFree[applicant]]] === 0) nextFree[applicant]++;
    return nextFree[applicant] < end ? nextFree[applicant] : NONE;
  };
  const seat = (applicant: number, pair: number): void => {
    placement[applicant] = pair;
    holderOfSlot[slotOf(applicant, pair)] = applicant;
  };
  /** Who has to go, now that a full place has one too many. */
  const surplusAt = (place: number, newSlot: number): number => {
    for (let other = unsure[place].pop(); other !== undefined; other = unsure[place].pop())
      if (freePairOf(other, placement[other]) !== NONE) return other;
    if (newSlot > worstSlot[place]) return holderOfSlot[newSlot];
    while (holderOfSlot[worstSlot[place]] === NONE) worstSlot[place]--;
    return holderOfSlot[worstSlot[place]];
  };

  for (let first = 0; first < left.size; first++) {
    for (let applicant = first; applicant !== NONE; ) {
      if (nextFull[applicant] === left.start[applicant + 1]) {
        if (isPromoted[applicant]) break;
        isPromoted[applicant] = 1;
        nextFull[applicant] = left.start[applicant];
        continue;
      }
      const free = freePairOf(applicant, nextFull[applicant]);
      const pair = free === NONE ? nextFull[applicant]++ : free;
      const place = left.partner[pair];
      seat(applicant, pair);
      if (free !== NONE) {
        room[place]--;
        unsure[place].push(applicant);
        break;
      }
      applicant = surplusAt(place, slotOf(applicant, pair));
      holderOfSlot[slotOf(applicant, placement[applicant])] = NONE;
      placement[applicant] = NONE;
    }
  }
  return placement.filter((pair) => pair !== NONE);
}
