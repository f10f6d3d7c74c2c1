/** A request as the methods of the solver take it, so that each can be run alone. */

import { writeMatching, writePair } from '../../src/operations/answers/matching.ts';
import { readRequest } from '../../src/operations/requests/request.ts';
import { readRuledMarket } from '../../src/operations/requests/rules/ruled-market.ts';
import { assign } from '../../src/operations/routes/markets/assign/assign.ts';
import { defaultObjectives, readObjective } from '../../src/operations/routes/markets/assign/objectives.ts';
import { drawOrders } from '../../src/operations/routes/markets/orders.ts';
import { range } from '../../src/solver/arrays.ts';
import { withGoals } from '../../src/solver/markets/model/goals.ts';
import { BestSoFar } from '../../src/solver/markets/progress/best-so-far.ts';
import { submarketOf } from '../../src/solver/markets/reductions/submarket.ts';
import { outcomeIn } from './oracles/rulebook.ts';

const MEMORY = 2 ** 32;

export function indexed(body) {
  const request = readRequest(assign, Buffer.from(JSON.stringify(body)), MEMORY);
  const whole = readRuledMarket(request, { memoryBytes: MEMORY });
  const { reduction } = whole;
  const { orders, random } = drawOrders(whole, request.seed ?? '');
  const part = submarketOf(reduction.market, { orders });
  const { market } = part;
  const objectives = (request.objectives ?? defaultObjectives(whole)).map((each) =>
    withGoals(readObjective(whole, each, ''), (goal) => part.goalFor(reduction.goalFor(goal))),
  );
  const best = new BestSoFar(market, objectives);
  const written = (matching) => writeMatching(whole, reduction.restore(part.restore(matching)), whole.rules.couples);
  const pairs = range(whole.instance.left.partner.length);
  const pairOf = new Map(Array.from(pairs, (pair) => [Object.values(writePair(whole, pair)).join(' '), pair]));
  const matchingOf = (outcome) =>
    part.reduce(reduction.reduce(Int32Array.from(outcome, (key) => pairOf.get(key)).sort()));
  const outcomeOf = (matching) => outcomeIn(written(matching));
  return { market, objectives, goals: best.goals, random, best, written, outcomeOf, matchingOf };
}
