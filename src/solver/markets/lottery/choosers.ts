/** How the places choose under a draw: within limits that nest, or by reserves. */
import { int32s, NONE, picked } from '../../arrays.ts';
import { termCountOf } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import { seatsInOrder } from '../stability/reserves.ts';
import { Seats, type Standings, standingOf } from './seats.ts';

/** Takes an offer, and gives the pair that is turned away for it: the same, another, or NONE. */
export type Chooser = (pair: number) => number;

/** Added to the level of someone who asks for a reserved seat without being eligible. */
const INELIGIBLE = 2 ** 30;

/** A draw waits on memory, so what it needs of a pair is laid out in the order of the pairs, once for all draws. */
export function choosersFor(market: Market): (standings: Standings) => Chooser {
  const levels = picked(market.priority, market.instance.left.mirror);
  if (market.reserves.size > 0) return (standings) => byReserves(market, levels, standings);
  const { first, next } = market.limits.right;
  const furtherTerms = picked(next, first);
  return (standings) => withinLimits(market, levels, furtherTerms, standings);
}

/** The worst of the innermost limit that has too many goes. */
function withinLimits(market: Market, levels: Int32Array, furtherTerms: Int32Array, standings: Standings): Chooser {
  const { right } = market.limits;
  const { next, limit } = right;
  const { partner } = market.instance.left;
  const seats = Array.from(right.most, (most) => new Seats(most));
  const isRefused = (pair: number, standing: number): boolean => {
    for (let term = furtherTerms[pair]; term !== NONE; term = next[term])
      if (seats[limit[term]].refuse(standing)) return true;
    return seats[partner[pair]].refuse(standing);
  };
  return (pair) => {
    if (isRefused(pair, standingOf(levels[pair], 0))) return pair;
    const standing = standingOf(levels[pair], standings.luckOf(pair));
    if (isRefused(pair, standing)) return pair;
    seats[partner[pair]].take(pair, standing);
    let inner = seats[partner[pair]].room < 0 ? partner[pair] : NONE;
    for (let term = furtherTerms[pair]; term !== NONE; term = next[term]) {
      const own = limit[term];
      seats[own].take(pair, standing);
      if (seats[own].room < 0 && (inner === NONE || termCountOf(right, own) < termCountOf(right, inner))) inner = own;
    }
    if (inner === NONE) return NONE;
    const lost = seats[inner].popWorst(standings);
    seats[partner[lost]].room++;
    for (let term = furtherTerms[lost]; term !== NONE; term = next[term]) seats[limit[term]].room++;
    return lost;
  };
}

/** As in `proposeToReserves`, an applicant goes round a place's parts twice: those that it is eligible for, then the rest. */
function byReserves(market: Market, levels: Int32Array, standings: Standings): Chooser {
  const { left, right } = market.instance;
  const applicantOf = market.limits.left.limit;
  const partsAt = Array.from({ length: right.size }, (_, place) =>
    seatsInOrder(market, place).flatMap(({ eligible, seats }) =>
      seats > 0 ? { eligible, seats: new Seats(seats) } : [],
    ),
  );
  /** By applicant, at the place that it has come to. */
  const [turns, lucks] = [int32s(left.size), int32s(left.size)];
  return (offered) => {
    const parts = partsAt[left.partner[offered]];
    let [pair, applicant] = [offered, applicantOf[offered]];
    [turns[applicant], lucks[applicant]] = [0, NONE];
    while (turns[applicant] < 2 * parts.length) {
      const isFirstRound = turns[applicant] < parts.length;
      const { eligible, seats } = parts[turns[applicant]++ % parts.length];
      const level = levels[pair] + (isFirstRound ? 0 : INELIGIBLE);
      if (isFirstRound !== (eligible?.[applicant] !== 0) || seats.refuse(standingOf(level, 0))) continue;
      if (lucks[applicant] === NONE) lucks[applicant] = standings.luckOf(pair);
      const standing = standingOf(level, lucks[applicant]);
      if (seats.refuse(standing)) continue;
      seats.take(pair, standing);
      if (seats.room >= 0) return NONE;
      seats.room++;
      pair = seats.popWorst(standings);
      applicant = applicantOf[pair];
    }
    return pair;
  };
}
