import { describe, expect, test } from 'vitest';
import { NONE } from '../../../src/solver/arrays.ts';
import { ClauseLearning } from '../../../src/solver/markets/methods/proving/clause-learning.ts';
import { IntegerProgram } from '../../../src/solver/markets/methods/proving/integer-program.ts';
import { Steps } from '../../../src/solver/markets/progress/steps.ts';
import { someObjectives } from '../../support/generators/ruled-markets.ts';
import { aimAt, forFeasible, MIXES } from './feasible.ts';

describe.each([
  ['the integer program', (best) => new IntegerProgram(best, true)],
  ['clause learning', (best, random) => new ClauseLearning(best, random)],
])('%s', (_, begin) => {
  test.each(MIXES)('finds and proves the optimum from nothing, with %s', (_, kinds) =>
    forFeasible(
      kinds,
      'either',
      async ({ best, random, outcomeOf, request, book, scoreOf }) => {
        const run = begin(best, random);
        for (let objective = NONE; objective < best.objectives.length; objective++)
          await run.turn(aimAt(best, objective), new Steps(1e10));
        const found = [best.firstOpen, scoreOf(outcomeOf(best.matching))];
        expect(found).toEqual([1 + best.goals.length, book.bestScore(request.objectives)]);
      },
      (random, instance) => someObjectives(random, instance).slice(0, 2),
    ),
  );
});
