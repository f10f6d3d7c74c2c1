/** Who waits for a place: those who would take it, since it fits in their own limits beside what they like as much. */
import { type Flags, NONE } from '../../arrays.ts';
import type { Reduction } from '../reductions/reduction.ts';
import type { Judge } from './blocking.ts';

export interface Waiting {
  readonly person: number;
  /** 1 + the number strictly ahead. */
  readonly position: number;
  /** From 1, and never shared. */
  readonly turn: number;
}

/** By pair of the market. For a couple, whether a better entry moves the member there. */
export function covetedPairs(judge: Judge): Flags {
  const { market, isHeld } = judge.seating;
  const isCoveted = isHeld.map((held, pair) => {
    const isSingle = market.coupleOf[market.limits.left.limit[pair]] === NONE;
    return Number(!held && isSingle && judge.ownObstacleTo(pair, true) === NONE);
  });
  for (const couple of market.couples.keys()) {
    for (const { pairs } of judge.betterEntriesOf(couple))
      for (const pair of pairs) if (pair !== NONE && !isHeld[pair]) isCoveted[pair] = 1;
  }
  return isCoveted;
}

/** For each place, its waiting list in its own order. `luck` is by person, and orders the ties: less comes first. */
export function waitingLists(reduction: Reduction, isCoveted: Flags, luck: Int32Array): Waiting[][] {
  const { people, market, leaderOf } = reduction;
  const { start, partner, mirror, size } = people.instance.right;
  // A party comes in one piece, where its unluckiest member would.
  const jointLuck = luck.slice();
  leaderOf.forEach((leader, person) => {
    jointLuck[leader] = Math.max(jointLuck[leader], luck[person]);
  });

  return Array.from({ length: size }, (_, place) => {
    const waiting: { person: number; priority: number; position: number; turn: number }[] = [];
    for (let entry = start[place]; entry < start[place + 1]; entry++) {
      const pair = reduction.pairFor(mirror[entry]);
      if (pair === NONE || !isCoveted[pair]) continue;
      const priority = market.priority[market.instance.left.mirror[pair]];
      waiting.push({ person: partner[entry], priority, position: 0, turn: 0 });
    }
    waiting.sort((a, b) => a.priority - b.priority);
    waiting.forEach((each, at) => {
      each.position = at > 0 && each.priority === waiting[at - 1].priority ? waiting[at - 1].position : at + 1;
    });
    waiting
      .toSorted(
        (a, b) =>
          a.position - b.position ||
          jointLuck[leaderOf[a.person]] - jointLuck[leaderOf[b.person]] ||
          luck[a.person] - luck[b.person],
      )
      .forEach((each, at) => {
        each.turn = at + 1;
      });
    return waiting;
  });
}
