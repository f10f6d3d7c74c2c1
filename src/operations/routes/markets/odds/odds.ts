import Type from 'typebox';
import { refusalAt } from '../../../../formats/problem.ts';
import { int32s, membersOf } from '../../../../solver/arrays.ts';
import { leftOptimalByDraw } from '../../../../solver/markets/lottery/lottery.ts';
import { agentsOf, findPairs, type Matching, SIDES } from '../../../../solver/matching/instance.ts';
import { writePair } from '../../../answers/matching.ts';
import { now } from '../../../clock.ts';
import { defineOperation } from '../../../operation.ts';
import { drawOf } from '../../../requests/instance/ties.ts';
import { assertUnitCapacities } from '../../../requests/instance/unit-capacities.ts';
import { ruleAgainstLeftOptimal } from '../../../requests/rules/combinations.ts';
import { type RuledMarket, readRuledMarket } from '../../../requests/rules/ruled-market.ts';
import { described, Fields, RequestOf, Warnings } from '../../../schemas/basics.ts';
import { PROJECTS_BY_LOTTERY } from '../../../schemas/examples.ts';
import { Instance, type Lottery } from '../../../schemas/instance.ts';
import { Pair } from '../../../schemas/matching.ts';
import { Rules } from '../../../schemas/rules.ts';
import { leftOptimalOf } from '../left-optimal.ts';
import { paceKeeper } from './pace.ts';

const DEFAULT_DRAWS = 100;

export const odds = defineOperation({
  id: 'odds',
  path: '/v1/markets/odds',
  tag: 'Markets',
  summary: "Each applicant's chances under a lottery",
  description:
    'Runs the lottery many times, and counts where each applicant goes. Draw i, from 1, is the left-optimal matching ' +
    'under the seed `SEED#i`, so any draw can be repeated on its own. More draws than the time limit allows are ' +
    'refused after the first few, with a number that would finish.',
  request: RequestOf({
    instance: described(Instance, 'With a lottery as its `tieBreak`.'),
    rules: Type.Optional(
      described(
        Rules,
        'Only `groups`, `reserves`, `fixed` and `forbidden`, and `maximums` and `apart` that do not overlap.',
      ),
    ),
    draws: Type.Optional(Type.Integer({ minimum: 1, maximum: 1_000_000, default: DEFAULT_DRAWS })),
  }),
  answer: Fields({
    draws: Type.Integer(),
    pairs: Type.Array(Fields({ ...Pair.properties, count: Type.Integer() }), {
      description: 'In how many draws each pair is matched, if in any. In the order of the left lists.',
    }),
    unmatched: Type.Array(Fields({ left: Type.String(), count: Type.Integer() }), {
      description: 'In how many draws each applicant has no place, if in any.',
    }),
    warnings: Warnings,
  }),
  example: { instance: PROJECTS_BY_LOTTERY, draws: 200 },
  run(request, limits) {
    const { draws = DEFAULT_DRAWS, instance } = request;
    const lottery = instance.tieBreak;
    if (!lottery || !('seed' in lottery)) {
      const detail = 'Odds are those of a lottery. Give one, such as {"rule": "single-lottery", "seed": "2027"}.';
      throw refusalAt('invalid-argument', '/instance/tieBreak', detail);
    }
    const lotteryOf = (draw: number): Lottery => ({ ...lottery, seed: `${lottery.seed}#${draw}` });
    const first = readRuledMarket({ ...request, instance: { ...instance, tieBreak: lotteryOf(1) } }, limits);
    assertUnitCapacities(first.instance, first, ['left'], 'Here an applicant takes one place at most.');
    const other = ruleAgainstLeftOptimal(first.rules);
    if (other) {
      const detail = `With "${other}" no matching is best for every applicant, so a draw does not decide one. Odds take "groups", "reserves", "fixed" and "forbidden", and "maximums" and "apart" that count nobody twice at a place.`;
      throw refusalAt('invalid-argument', `/rules/${other}`, detail);
    }

    const market = first.withTiesKept();
    const checked = checkedMatching(first, market);
    const matchingUnder = leftOptimalByDraw(market.reduction.market);
    const pairCount = int32s(market.instance.left.partner.length);
    const unmatchedCount = int32s(market.left.ids.length).fill(draws);
    const keepPace = paceKeeper(draws, () => (limits.deadline - now()) / 1000);
    for (let draw = 1; draw <= draws; draw++) {
      const matching = market.reduction.restore(matchingUnder(drawOf(lotteryOf(draw), first.lotteryNames)));
      if (draw === 1 && matching.join() !== checked.join()) throw new Error('Two ways to run a draw disagree.');
      for (const pair of matching) pairCount[pair]++;
      for (const applicant of agentsOf(market.instance, 'left', matching)) unmatchedCount[applicant]--;
      keepPace(draw);
    }
    return {
      draws,
      pairs: membersOf(pairCount).map((pair) => ({ ...writePair(market, pair), count: pairCount[pair] })),
      unmatched: membersOf(unmatchedCount).map((applicant) => ({
        left: market.left.ids[applicant],
        count: unmatchedCount[applicant],
      })),
      warnings: market.warnings,
    };
  },
});

/** One draw as `assign` would run and check it, in the pairs of the lists as written. */
function checkedMatching(drawn: RuledMarket, asWritten: RuledMarket): Matching {
  const matching = leftOptimalOf(drawn);
  if (!matching) throw new Error('A draw has no left-optimal matching.');
  const [lefts, rights] = SIDES.map((side) => agentsOf(drawn.instance, side, matching));
  return findPairs(asWritten.instance, lefts, rights);
}
