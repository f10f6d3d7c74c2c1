import { describe, expect, test } from 'vitest';
import { PROPOSING } from '../../../src/solver/markets/methods/opening/proposing.ts';
import { has } from '../../../src/solver/markets/model/traits.ts';
import { Steps } from '../../../src/solver/markets/progress/steps.ts';
import { Proposals, settle } from '../../../src/solver/markets/proposals/proposals.ts';
import { Walk } from '../../../src/solver/markets/proposals/walk.ts';
import { blockingOf, Judge } from '../../../src/solver/markets/stability/blocking.ts';
import { Seating } from '../../../src/solver/markets/stability/seating.ts';
import { everyRule, residents } from '../../support/generators/families.ts';
import { randomFrom } from '../../support/generators/random.ts';
import { DEFAULT_OBJECTIVES } from '../../support/generators/ruled-markets.ts';
import { indexed } from '../../support/indexed.ts';
import { compareScores } from '../../support/oracles/rulebook.ts';
import { aimAt, anyBut, expectStable, forFeasible, MIXES } from './feasible.ts';

describe('proposals', () => {
  const settled = ({ market, outcomeOf, matchingOf }, outcome) =>
    outcomeOf(settle(market, matchingOf(outcome), new Steps(Infinity)));

  test('end stable from any start, where limits nest', () =>
    forFeasible(anyBut('couples', 'sizes', 'together', 'guaranteed'), 'either', (drawn) => {
      if (has(drawn.market, 'nested')) expectStable(drawn.book, settled(drawn, drawn.pick.oneOf(drawn.outcomes)));
    }));

  test('let someone move up within a group, to a seat that an equal was turned out of', () => {
    const ranking = ['cho', ['ana', 'ben']];
    const request = {
      instance: { left: { ana: ['x'], ben: ['x', 'y'], cho: ['z'] }, right: { x: ranking, y: ranking, z: ranking } },
      rules: { groups: { oak: { members: ['x', 'y', 'z'], capacity: 2 } } },
    };
    for (const seed of 'abcdefgh') expect(settled(indexed({ ...request, seed }), [])).not.toContain('ben y');
  });

  test('let someone who falls back on a guarantee take that seat along within the group', () => {
    const ranking = ['cho', ['ana', 'ben']];
    const request = {
      instance: {
        left: { ana: ['out', 'x', 'y'], ben: ['z'], cho: ['out'] },
        right: { out: ranking, x: ranking, y: ranking, z: ranking },
      },
      rules: { groups: { oak: { members: ['x', 'y', 'z'], capacity: 1 } }, guaranteed: [{ left: 'ana', right: 'y' }] },
    };
    for (const seed of 'abcdefgh')
      expect(settled(indexed({ ...request, seed }), ['ana out', 'ben z'])).toEqual(['ana x', 'cho out']);
  });

  test.each(MIXES)('leave nobody blocking but those whom they stopped, with %s', (_, kinds) =>
    forFeasible(kinds, 'either', ({ market, matchingOf, outcomes, pick }) => {
      const judge = new Judge(new Seating(market, matchingOf(pick.oneOf(outcomes))));
      const proposals = new Proposals(judge);
      for (const applicant of market.size.keys()) proposals.wake(applicant);
      proposals.run();
      expect(judge.blocking().blockers.filter((blocker) => !proposals.stopped.has(blocker))).toEqual([]);
    }),
  );

  test.each(MIXES)('mostly keep the rules and end stable, with %s', async (_, kinds) => {
    const ends = [];
    await forFeasible(kinds, 'either', (drawn) => {
      const { book, request } = drawn;
      const outcome = settled(drawn, drawn.pick.oneOf(drawn.outcomes));
      if (!request.rules.guaranteed) expect(book.keepsRules(outcome)).toBe(true);
      if (book.stable().length > 0) ends.push(book.keepsRules(outcome) && book.blocking(outcome).length === 0);
    });
    expect(ends.filter(Boolean).length / ends.length).toBeGreaterThan(0.85);
  });
});

describe('kicks', () => {
  test.each(MIXES)('keep the rules, never end worse, and mostly at the best, with %s', async (_, kinds) => {
    const ends = [];
    await forFeasible(kinds, 'kept', ({ best, random, outcomeOf, matchingOf, book, scoreOf, pick }) => {
      const start = pick.oneOf(book.stable());
      if (!start) return;
      best.offer(matchingOf(start));
      const outcome = outcomeOf(new Walk(best, best.matching, aimAt(best, 1), random).go(new Steps(50_000)));
      expectStable(book, outcome);
      expect(compareScores(scoreOf(outcome), scoreOf(start))).toBeLessThanOrEqual(0);
      ends.push(compareScores(scoreOf(outcome), book.bestScore(DEFAULT_OBJECTIVES)) === 0);
    });
    expect(ends.filter(Boolean).length / ends.length).toBeGreaterThan(0.7);
  });

  test.each([
    ['couples', (random) => residents(random, { residents: 300, grades: 3 })],
    ['every rule', (random) => everyRule(random, 300, 15, undefined, { classes: 2, length: 3 })],
  ])('improve on proposals in a larger market with %s', (_, draw) => {
    const { market, best, random } = indexed(draw(randomFrom(4)));
    PROPOSING.begin(best, random).open(new Steps(1e7));
    expect(best.offer(new Walk(best, best.matching, aimAt(best, 1), random).go(new Steps(2e6)))).toBe(true);
    expect(blockingOf(market, best.matching).blockers).toEqual([]);
  });
});
