import { describe, expect, test } from 'vitest';
import { MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { opposedMarket, weightsOver, xorLists } from '../../support/generators/instances.ts';
import { randomRestrictions } from '../../support/generators/restrictions.ts';
import { definitions, keysOf, subsetsOf, total, weigh } from '../../support/oracles/exhaustive.ts';
import { forRandoms, forSmallMarkets } from '../../support/properties.ts';

const SIDES = ['left', 'right'];
const LATTICE_TYPES = ['egalitarian', 'weight', 'min-regret', 'rank-maximal', 'generous'];
const UNION_TYPES = ['regret-equal', 'min-regret-sum'];
const TYPES = [...LATTICE_TYPES, ...UNION_TYPES, 'sex-equal', 'balanced'];

/** From the definitions: the value that is reported, and a vector of which less is better, first place first. */
function judge(facts, objective, matching) {
  const ranks = SIDES.map((side) => matching.map((pair) => facts.rank(side, pair)));
  const [costs, worst] = [ranks.map(total), ranks.map((own) => Math.max(0, ...own))];
  if (objective.type === 'rank-maximal' || objective.type === 'generous') {
    const counts = Array(30).fill(0);
    for (const rank of ranks.flat()) counts[rank - 1]++;
    const score = objective.type === 'generous' ? counts.toReversed() : counts.map((count) => -count);
    return { value: counts.slice(0, Math.max(...worst)), score };
  }
  const value = {
    egalitarian: () => total(costs),
    weight: () => weigh(objective.weights, matching),
    'min-regret': () => Math.max(...worst),
    'regret-equal': () => Math.abs(worst[0] - worst[1]),
    'min-regret-sum': () => total(worst),
    'sex-equal': () => Math.abs(costs[0] - costs[1]),
    balanced: () => Math.max(...costs),
  }[objective.type]();
  return { value, score: [objective.sense === 'max' ? -value : value] };
}

function optimaOf(facts, matchings, objectives) {
  const compare = (a, b) => a.score.map((entry, at) => entry - b.score[at]).find((gap) => gap !== 0) ?? 0;
  const scored = matchings.map((matching) => ({
    matching,
    score: objectives.flatMap((objective) => judge(facts, objective, matching).score),
  }));
  const [best] = scored.toSorted(compare);
  return scored.filter((each) => compare(each, best) === 0).map(({ matching }) => matching);
}

const objectiveOf = (type, facts, random) =>
  type === 'weight'
    ? { type, sense: random.oneOf(['min', 'max']), weights: weightsOver(facts.pairs, () => random.below(4)) }
    : { type };

async function expectOptimal(facts, allowed, request) {
  const answer = await call('optimal', request);
  const [matching, optima] = [keysOf(answer.matching.pairs), optimaOf(facts, allowed, request.objectives)];
  const keepsLattice = !request.budgets && request.objectives.every(({ type }) => LATTICE_TYPES.includes(type));
  expect(keepsLattice ? [optima.at(request.prefer === 'right' ? -1 : 0)] : optima).toContainEqual(matching);
  expect(answer.objectives).toEqual(
    request.objectives.map((each) => ({ type: each.type, value: judge(facts, each, matching).value })),
  );
  expect(answer.proven).toBe(true);
  return answer;
}

test.each(TYPES)('%s alone is optimal', (type) =>
  forSmallMarkets((instance, truth, random) =>
    expectOptimal(truth, truth.matchings, {
      instance,
      objectives: [objectiveOf(type, truth, random)],
      prefer: random.oneOf(SIDES),
    }).then(() => {}),
  ),
);

test('objectives in any order, with any restrictions and budgets, are optimal', () =>
  forSmallMarkets(async (instance, truth, random) => {
    for (let round = 0; round < 3; round++) {
      const objectives = Array.from({ length: random.below(5) }, () => objectiveOf(random.oneOf(TYPES), truth, random));
      const { allowed, restrictions } = randomRestrictions(truth, random, random.below(2));
      const budgets = Array.from({ length: random.oneOf([0, 0, 1, 2]) }, () => {
        const weights = weightsOver(truth.pairs, () => (random.below(40) - 8) / 4);
        const near = () => weigh(weights, random.oneOf(truth.matchings)) + (random.below(3) - 1) / 8;
        return {
          weights,
          ...random.oneOf([{ atLeast: near() }, { atMost: near() }, { atLeast: near() - 2, atMost: near() + 2 }]),
        };
      });
      const within = allowed.filter((matching) =>
        budgets.every(
          ({ weights, atLeast = -Infinity, atMost = Infinity }) =>
            weigh(weights, matching) >= atLeast && weigh(weights, matching) <= atMost,
        ),
      );
      const request = { instance, objectives, ...restrictions, ...(budgets.length > 0 && { budgets }) };
      if (within.length === 0) await refusal('optimal', request, 'infeasible');
      else {
        const answer = await expectOptimal(truth, within, request);
        expect(answer.budgets ?? []).toEqual(
          budgets.map(({ weights }) => ({ value: weigh(weights, keysOf(answer.matching.pairs)) })),
        );
      }
    }
  }));

test('in larger lattices, later objectives see every part of a union', () =>
  forRandoms(async (random) => {
    const instance = random.chance(25)
      ? xorLists(8)
      : opposedMarket(random, 'one-to-one', { seats: [1, 1], width: 8 + random.below(2) });
    const facts = definitions(instance);
    const { matchings, nextCursor } = await call('enumerate', { instance, limit: 20_000 });
    expect(nextCursor).toBeNull();
    const wide = { type: 'weight', weights: weightsOver(facts.pairs, () => random.below(100)) };
    const objectives = [
      { type: random.oneOf(UNION_TYPES) },
      random.chance(60) ? wide : objectiveOf(random.oneOf(TYPES), facts, random),
      wide,
    ];
    await expectOptimal(
      facts,
      matchings.map(({ pairs }) => keysOf(pairs)),
      { instance, objectives },
    );
  }));

test('budgets and weights stay exact far beyond the precision of the solver', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const huge = () =>
      new Map(
        truth.pairs.map((pair) => [pair, BigInt(random.below(3) - 1) * (10n ** 24n + 7n) + BigInt(random.below(5))]),
      );
    const [cost, profit] = [huge(), huge()];
    const sum = (weights, matching) => matching.reduce((all, pair) => all + weights.get(pair), 0n);
    const floor = sum(profit, random.oneOf(truth.matchings)) + BigInt(random.below(2));
    const literal = (value) => `#${value}e-3#`;
    const [costs, profits] = [cost, profit].map((weights) =>
      weightsOver(truth.pairs, (pair) => literal(weights.get(pair))),
    );
    const request = {
      instance,
      objectives: [{ type: 'weight', weights: costs }],
      budgets: [{ weights: profits, atLeast: literal(floor) }],
    };
    const body = JSON.stringify(request).replace(/"#|#"/g, '');

    const allowed = truth.matchings.filter((matching) => sum(profit, matching) >= floor);
    if (allowed.length === 0) return refusal('optimal', body, 'infeasible').then(() => {});
    const { matching, proven } = await call('optimal', body);
    expect(allowed.filter((one) => allowed.every((other) => sum(cost, one) <= sum(cost, other)))).toContainEqual(
      keysOf(matching.pairs),
    );
    expect(proven).toBe(true);
  }));

/** Weights for the rotations of an instance from `fromPoset`. */
const onSwaps = (values) => Object.fromEntries(values.map((value, at) => [`a${at}`, { [`y${at}`]: value }]));

test('a narrow budget on large weights, a subset-sum problem, is solved exactly', () =>
  forRandoms(async (random) => {
    const size = 6 + random.below(4);
    const { instance } = await call('fromPoset', { elements: [...Array(size).keys()], edges: [] });
    const scale = random.oneOf([2 ** 10, 2 ** 20, 2 ** 30]);
    const amounts = Array.from(
      { length: size },
      () => (random.below(5) - 2) * scale * random.oneOf([1, 1024]) + random.below(random.oneOf([3, scale])),
    );
    const costs = amounts.map(() => random.below(21) - 10);

    const sum = (values, set) => total(set.map((at) => values[at]));
    const sets = subsetsOf([...amounts.keys()]);
    const atLeast = sum(amounts, random.oneOf(sets));
    const atMost = atLeast + random.oneOf([0, 0, 2]);
    const least = Math.min(
      ...sets
        .filter((set) => sum(amounts, set) >= atLeast && sum(amounts, set) <= atMost)
        .map((set) => sum(costs, set)),
    );
    const request = {
      instance,
      objectives: [{ type: 'weight', weights: onSwaps(costs) }],
      budgets: [{ weights: onSwaps(amounts), atLeast, atMost }],
    };
    expect(await call('optimal', request)).toMatchObject({ objectives: [{ value: least }], proven: true });
  }));

test("a feasible budget that HiGHS's presolve calls infeasible is met", async () => {
  const { instance } = await call('fromPoset', { elements: [...Array(7).keys()], edges: [] });
  const amounts = [1923082099, 1679267746, -451068221, -1207801029, 1232430513, 1974730474, 1293861660];
  const objectives = [{ type: 'weight', weights: onSwaps([3, 6, 3, 7, 5, 3, 6]) }];
  const budgets = [{ weights: onSwaps(amounts), atLeast: 2238943323, atMost: 2238943323 }];
  expect((await call('optimal', { instance, objectives, budgets })).ideal).toEqual([0, 2, 3, 5]);
});

describe('when time has run out', () => {
  const LATE = { arrivedAt: -1e12 };

  test('the answer is the best so far, and its bound is a true one', async () => {
    const cutShort = new Set();
    await forSmallMarkets(async (instance, truth, random) => {
      const objectives = [
        { type: random.oneOf(['sex-equal', 'balanced']) },
        objectiveOf(random.oneOf(TYPES), truth, random),
      ];
      const answer = await call('optimal', { instance, objectives }, LATE);
      const [matching, [best]] = [keysOf(answer.matching.pairs), optimaOf(truth, truth.matchings, objectives)];
      expect(truth.matchings).toContainEqual(matching);
      for (const done of objectives.slice(0, answer.boundOn))
        expect(judge(truth, done, matching)).toEqual(judge(truth, done, best));
      if (answer.proven) return;

      cutShort.add(answer.boundOn);
      const objective = objectives[answer.boundOn];
      const padded = (profile) => Array.from({ length: 30 }, (_, at) => profile[at] ?? 0);
      const asScore = {
        'rank-maximal': () => answer.bound.map((count) => -count),
        generous: () => padded(answer.bound).reverse(),
      };
      const bound = asScore[objective.type]?.() ?? [objective.sense === 'max' ? -answer.bound : answer.bound];
      const { score } = judge(truth, objective, best);
      expect(bound.map((entry, at) => entry - score[at]).find((gap) => gap !== 0) ?? 0).toBeLessThanOrEqual(0);
      expect(answer.warnings.at(-1).code).toBe('not-proven');
    });
    expect([...cutShort].sort()).toEqual([0, 1]);
  });

  test('with no matching found, the answer is time-limit', () => {
    const budgets = [{ weights: { ana: { lee: 1 }, cho: { noa: 2 } }, atLeast: 1, atMost: 1 }];
    return refusal('optimal', { instance: MENTORING, objectives: [], budgets }, 'time-limit', LATE);
  });
});
