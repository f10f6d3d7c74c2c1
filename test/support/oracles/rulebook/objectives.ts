/** The value of each objective, and how values compare. */
import { total, without } from '../exhaustive.ts';
import { outcomeIn, pairsIn } from './outcomes.ts';

/** Profiles are padded to this many ranks, so that the objectives after them line up. */
const RANKS = 12;

export function defaultObjectives({ capacities }) {
  const takesSeveral = Object.values(capacities?.left ?? {}).some((capacity) => capacity > 1);
  return ['most-placed', ...(takesSeveral ? ['even-shares'] : []), 'left-cost'].map((type) => ({ type }));
}

export function valueIn(market, { type, weights, from }, outcome) {
  const { applicants, places, lists } = market;
  const pairs = pairsIn(outcome);
  const seatsWhere = (holds) => market.seats(pairs.filter(holds).map(([person]) => person));
  const ranks = () => pairs.map(([person, place]) => market.leftRank(outcome, person, place));
  const rightCost = () => total(pairs.map(([person, place]) => market.rightRank(place, person)));
  const profile = (all = ranks()) =>
    Array.from({ length: Math.max(0, ...all) }, (_, at) => all.filter((rank) => rank === at + 1).length);
  const squares = (counts) => total(counts.map((count) => count ** 2));
  return {
    'most-placed': () => seatsWhere(() => true),
    'most-listed': () => [
      seatsWhere(([person, place]) => lists.applied[person].includes(place)),
      seatsWhere(([person]) => lists.applied[person].length > 0),
    ],
    'left-cost': () => total(ranks()),
    'right-cost': rightCost,
    egalitarian: () => total(ranks()) + rightCost(),
    'left-profile': profile,
    'left-generous': profile,
    'even-shares': () => squares(applicants.map((id) => pairs.filter(([person]) => person === id).length)),
    'even-loads': () => squares(places.map((id) => seatsWhere(([, place]) => place === id))),
    'fewest-moves': () =>
      without(outcomeIn({ pairs: from.pairs.filter(({ left }) => applicants.includes(left)) }), outcome).length,
    weight: () => total(pairs.map(([person, place]) => weights[person]?.[place] ?? 0)),
  }[type]();
}

/** A value as numbers to make small, in order of priority. */
export function asCosts({ type, sense }, value) {
  const negated = (counts) => counts.map((count) => 0 - count);
  if (type !== 'left-profile' && type !== 'left-generous')
    return type.startsWith('most-') || sense === 'max' ? negated([value].flat()) : [value];
  const padded = [...value, ...Array(RANKS - value.length).fill(0)];
  return type === 'left-profile' ? negated(padded) : padded.reverse();
}

export const compareScores = (a, b) => a.reduce((order, cost, index) => order || cost - b[index], 0);
