import { describe, expect, test } from 'vitest';
import { Balancer } from '../../../src/solver/markets/flow/balancer.ts';
import { optimiseWithin } from '../../../src/solver/markets/flow/exact.ts';
import { EXACT_AS_FLOW, flowUnderRules, Pricing } from '../../../src/solver/markets/flow/market-flow.ts';
import { Planner } from '../../../src/solver/markets/flow/planner.ts';
import { RELAXATION } from '../../../src/solver/markets/methods/proving/relaxation.ts';
import { totalOf } from '../../../src/solver/markets/model/goals.ts';
import { has } from '../../../src/solver/markets/model/traits.ts';
import { Steps } from '../../../src/solver/markets/progress/steps.ts';
import { someObjectives } from '../../support/generators/ruled-markets.ts';
import { compareScores } from '../../support/oracles/rulebook.ts';
import { aimAt, anyBut, forFeasible, MIXES } from './feasible.ts';

describe('the flow', () => {
  const bestFlow = (market, goals) => {
    const flow = flowUnderRules(market, goals);
    const pricing = new Pricing(market, flow.network);
    expect(
      optimiseWithin(
        flow,
        goals.map((goal) => pricing.costsBy(goal)),
      ),
    ).toBe(true);
    return flow.matching();
  };

  test('finds the best by any objectives, stable or not, where limits nest', async () => {
    let tried = 0;
    const property = ({ market, goals, outcomeOf, book, outcomes, scoreOf }) => {
      if (!has(market, ...EXACT_AS_FLOW)) return;
      const [least] = outcomes.map((outcome) => scoreOf(outcome).slice(1)).sort(compareScores);
      const outcome = outcomeOf(bestFlow(market, goals));
      expect([book.keepsRules(outcome), scoreOf(outcome).slice(1)]).toEqual([true, least]);
      tried++;
    };
    await forFeasible(anyBut('couples', 'sizes', 'together'), 'either', property, someObjectives);
    expect(tried).toBeGreaterThan(10);
  });

  test('is exact on costs of any size, where the last digit decides', () =>
    forFeasible(['groups', 'several'], 'kept', ({ market, matchingOf, outcomes, pick }) => {
      const weights = Array.from(
        market.wish,
        () =>
          -BigInt(pick.below(3)) * 10n ** 40n + BigInt(pick.below(2)) * (2n ** 60n - 1n) + BigInt(pick.below(40) - 20),
      );
      const weightOf = (matching) => matching.reduce((sum, pair) => sum + weights[pair], 0n);
      const [least] = outcomes.map((outcome) => weightOf(matchingOf(outcome))).sort((a, b) => Number(a - b));
      expect(weightOf(bestFlow(market, [{ costOf: (pair) => weights[pair] }]))).toBe(least);
    }));

  test.each(MIXES)('can be balanced, and gives true bounds, with %s', (_, kinds) =>
    forFeasible(
      kinds,
      'either',
      ({ market, best, goals, random, matchingOf, book, outcomes }) => {
        expect(new Balancer(flowUnderRules(market, goals)).balance()).toBe(true);
        if (goals.length === 0 || book.stable().length === 0) return;
        best.offer(matchingOf(book.stable()[0]));
        RELAXATION.begin(best, random).turn(aimAt(best, 0), new Steps(1e9));
        const totals = outcomes.map((outcome) => totalOf(market, goals[0], matchingOf(outcome)));
        expect(Math.min(...totals)).toBeGreaterThanOrEqual(best.boundOn(1));
      },
      someObjectives,
    ),
  );
});

test.each([
  [['minimums', 'groups'], 0.9],
  [['minimums', 'sizes', 'groups'], 0.6],
  [['several', 'clashes', 'maximums', 'minimums', 'guaranteed', 'together'], 0.6],
])('a plan keeps the rules and is mostly the best, with %j', async (kinds, share) => {
  const ends = [];
  await forFeasible(
    kinds,
    'indifferent',
    ({ market, objectives, goals, random, outcomeOf, book, outcomes, scoreOf }) => {
      const plan = new Planner(market, objectives, goals).plan(new Steps(1e6), random);
      if (plan || kinds.length === 2) expect(book.keepsRules(outcomeOf(plan))).toBe(true);
      const [least] = outcomes.map((outcome) => scoreOf(outcome).slice(1)).sort(compareScores);
      ends.push(plan && compareScores(scoreOf(outcomeOf(plan)).slice(1), least) === 0);
    },
  );
  expect(ends.filter(Boolean).length / ends.length).toBeGreaterThan(share);
});
