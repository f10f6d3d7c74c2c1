/** The objectives of `assign`. Each is one entry of a table: its words, its goals, and how their totals are written. */
import Type, { type Static } from 'typebox';
import { placesFor, scaled } from '../../../../formats/decimal.ts';
import { exactNumber } from '../../../../formats/json/write.ts';
import { Faults } from '../../../../formats/problem.ts';
import { counted } from '../../../../formats/text/wording.ts';
import { IntList, int32s, NONE, range } from '../../../../solver/arrays.ts';
import { add, type Integer, multiply, subtract } from '../../../../solver/integer.ts';
import { leftRanksIn } from '../../../../solver/markets/model/couples.ts';
import { type Objective, type Sum, totalOf } from '../../../../solver/markets/model/goals.ts';
import type { Gap } from '../../../../solver/markets/search.ts';
import { findPairs, leftOf, type Matching, rankOf, type SideName } from '../../../../solver/matching/instance.ts';
import { profileOf } from '../../../../solver/matching/summary.ts';
import { listedCountOf } from '../../../requests/instance/named-instance.ts';
import { pairText } from '../../../requests/matching.ts';
import type { RuledMarket } from '../../../requests/rules/ruled-market.ts';
import { readWeights } from '../../../requests/weights.ts';
import { described, Fields } from '../../../schemas/basics.ts';
import { MatchingInput } from '../../../schemas/matching.ts';
import { ObjectiveList, type Value, WeightObjective } from '../../../schemas/objectives.ts';

export interface ReadObjective extends Objective {
  /** With a gap, the best that it could be. */
  valueIn(matching: Matching, gap?: Gap): Value;
}

/** What a first choice is worth to a rough guide, and the next few. Any other is worth 1. */
const FIRST_CHOICES = [243, 81, 27, 9, 3];

const PLAIN = {
  'most-placed': {
    description: 'The most seats filled.',
    read: (market) => summed(market, [seatsWhere(market, () => true)], { sign: -1, followsWishes: true }),
  },
  'most-listed': {
    description:
      'The most seats at places that the applicant listed, and then the most for those who listed any. For `unlisted.left`, after `most-placed`.',
    read(market): ReadObjective {
      const listedBy = (pair: number): number => listedCountOf(market, 'left', leftOf(market.instance, pair));
      const isListed = seatsWhere(market, (pair) => market.instance.left.rank[pair] <= listedBy(pair));
      return summed(market, [isListed, seatsWhere(market, (pair) => listedBy(pair) > 0)], {
        sign: -1,
        followsWishes: true,
      });
    },
  },
  'left-cost': {
    description: 'The least `leftCost`. Being unplaced costs nothing, so put `most-placed` first.',
    read: (market) => summed(market, [{ costOf: (_, rank) => rank }], { followsWishes: true }),
  },
  'left-profile': {
    description: 'The most applicants at rank 1, then at rank 2, and so on.',
    read: (market) => byRanks(market, -1, (rank) => -(FIRST_CHOICES[rank - 1] ?? 1)),
  },
  'left-generous': {
    description: 'The fewest at the worst rank, then at the next worst, and so on. Put `most-placed` first.',
    read: (market) => byRanks(market, 1, (rank) => FIRST_CHOICES[Math.max(0, FIRST_CHOICES.length + 1 - rank)] ?? 1),
  },
  'right-cost': {
    description: 'The least `rightCost`.',
    read: (market) => summed(market, [{ costOf: (pair) => rankOf(market.instance, 'right', pair) }]),
  },
  egalitarian: {
    description: 'The least sum of `leftCost` and `rightCost`.',
    read: (market) => summed(market, [{ costOf: (pair, rank) => rank + rankOf(market.instance, 'right', pair) }]),
  },
  'even-shares': {
    description: "The least sum of the squares of the applicants' numbers of places: one each before anyone has two.",
    read: (market) => squared(market, 'left'),
  },
  'even-loads': {
    description: "The least sum of the squares of the places' filled seats. It only chooses among stable matchings.",
    read: (market) => squared(market, 'right'),
  },
} satisfies Record<string, { description: string; read(market: RuledMarket): ReadObjective }>;

/** Those that take no argument. */
export const PLAIN_OBJECTIVES = Object.keys(PLAIN) as (keyof typeof PLAIN)[];

const MarketObjective = Type.Union(
  [
    ...Object.entries(PLAIN).map(([type, { description }]) =>
      Fields({ type: Type.Literal(type as keyof typeof PLAIN, { description }) }),
    ),
    Fields({
      type: Type.Literal('fewest-moves', { description: 'The fewest pairs of an earlier matching that are gone.' }),
      from: described(MatchingInput, 'The pairs of applicants who are no longer in the instance are ignored.'),
    }),
    WeightObjective,
  ],
  { title: 'MarketObjective' },
);
export type MarketObjective =
  { type: keyof typeof PLAIN } | { type: 'fewest-moves'; from: MatchingInput } | Static<typeof WeightObjective>;

const FOR_ONE_PLACE: MarketObjective[] = [{ type: 'most-placed' }, { type: 'left-cost' }];
const FOR_SEVERAL: MarketObjective[] = [{ type: 'most-placed' }, { type: 'even-shares' }, { type: 'left-cost' }];

export const Objectives = ObjectiveList(
  Type.Unsafe<MarketObjective>(MarketObjective),
  FOR_ONE_PLACE,
  'Where anyone takes several places, the default has `even-shares` after `most-placed`.',
);

export function defaultObjectives({ instance }: RuledMarket): MarketObjective[] {
  return instance.left.capacity.some((capacity) => capacity > 1) ? FOR_SEVERAL : FOR_ONE_PLACE;
}

export function readObjective(market: RuledMarket, given: MarketObjective, pointer: string): ReadObjective {
  if (given.type === 'fewest-moves') return fewestMoves(market, given.from, `${pointer}/from`);
  if (given.type !== 'weight') return PLAIN[given.type].read(market);
  const decimals = readWeights(market, given.weights, `${pointer}/weights`, range(market.instance.left.partner.length));
  const [sign, places] = [given.sense === 'max' ? -1 : 1, placesFor(decimals)];
  const weights = decimals.map((weight) => multiply(sign, scaled(weight, places)));
  return summed(market, [{ costOf: (pair) => weights[pair] }], { sign, places });
}

function seatsWhere({ instance, rules }: RuledMarket, counts: (pair: number) => boolean): Sum {
  return { costOf: (pair) => (counts(pair) ? -rules.size[leftOf(instance, pair)] : 0) };
}

/** A goal's total is `sign` × (its value − `base`), in units of 10^-`places`. Several goals have an array of values. */
function summed(
  { instance, rules }: RuledMarket,
  goals: Objective['goals'],
  { sign = 1, places = 0, base = 0, followsWishes = false } = {},
): ReadObjective {
  return {
    goals,
    followsWishes,
    valueIn(matching, gap): Value {
      const values = goals.slice(0, gap && gap.goal + 1).map((goal, at): Integer => {
        const total = subtract(totalOf({ ...rules, instance }, goal, matching), at === gap?.goal ? gap.room : 0);
        return add(multiply(sign, total), base);
      });
      return goals.length > 1 ? values.map(Number) : exactNumber(values[0], places);
    },
  };
}

function squared(market: RuledMarket, side: SideName): ReadObjective {
  const { size } = market.instance[side];
  const goal = { side, weight: int32s(size).fill(1), base: new Float64Array(size) };
  // An applicant has as many places in every stable matching of strict lists, but a place in a group need not.
  return summed(market, [goal], { followsWishes: side === 'left' });
}

/** A goal for each rank that anyone could get: with -1 the most from the best on, with 1 the fewest from the worst on. */
function byRanks({ instance, rules }: RuledMarket, sign: number, roughly: (rank: number) => number): ReadObjective {
  const possible = new Set(instance.left.rank);
  for (const { entries } of rules.couples) for (const { rank } of entries) possible.add(rank);
  const ranks = [...possible].sort((a, b) => sign * (b - a));
  return {
    goals: ranks.map((own): Sum => ({ costOf: (_, rank) => (rank === own ? sign : 0) })),
    followsWishes: true,
    rough: { costOf: (_, rank) => roughly(rank) },
    valueIn(matching, gap): Value {
      const profile = profileOf(leftRanksIn(instance, rules.couples, matching));
      if (!gap) return profile;
      const open = ranks[gap.goal];
      const countAt = (rank: number): number =>
        (profile[rank - 1] ?? 0) - (rank === open ? sign * Number(gap.room) : 0);
      return Array.from({ length: sign < 0 ? open : Math.max(open, profile.length) }, (_, at) =>
        sign > 0 && at + 1 < open ? 0 : countAt(at + 1),
      );
    },
  };
}

function fewestMoves(market: RuledMarket, { pairs: given }: MatchingInput, pointer: string): ReadObjective {
  const faults = new Faults('invalid-argument');
  const [lefts, rights, seen] = [new IntList(), new IntList(), new Set<string>()];
  const unknown = { left: [] as number[], right: [] as number[] };
  given.forEach((pair, at) => {
    if (seen.size === seen.add(JSON.stringify([String(pair.left), String(pair.right)])).size)
      faults.add(`${pointer}/pairs/${at}`, `The pair ${pairText(pair)} is already in the matching.`);
    const [left, right] = [market.left.find(pair.left), market.right.find(pair.right)];
    if (left === NONE || right === NONE) unknown[left === NONE ? 'left' : 'right'].push(at);
    else {
      lefts.push(left);
      rights.push(right);
    }
  });
  faults.throwIfAny();
  const fates = {
    left: 'applicant is not in the instance: they are ignored',
    right: 'place is not in the instance: they count as gone',
  };
  for (const side of ['left', 'right'] as const) {
    if (unknown[side].length === 0) continue;
    const detail = `${pointer} has ${counted(unknown[side].length, 'pair')}, such as ${pairText(given[unknown[side][0]])}, whose ${fates[side]}.`;
    market.warnings.push({ code: 'departed-agents', detail });
  }
  const isEarlier = new Set(findPairs(market.instance, lefts.view(), rights.view()));
  return summed(market, [{ costOf: (pair) => (isEarlier.has(pair) ? -1 : 0) }], {
    base: given.length - unknown.left.length,
  });
}
