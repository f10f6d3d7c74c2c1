import { describe, expect, test } from 'vitest';
import { prune } from '../../../src/solver/markets/reductions/pruning.ts';
import { submarketOf } from '../../../src/solver/markets/reductions/submarket.ts';
import { blockingOf } from '../../../src/solver/markets/stability/blocking.ts';
import { indexed } from '../../support/indexed.ts';
import { forFeasible, MIXES } from './feasible.ts';

describe('pruning', () => {
  test.each(MIXES)('leaves just the same matchings stable, with %s', async (_, kinds) => {
    let deleted = 0;
    await forFeasible(kinds, 'either', ({ market, matchingOf, book, outcomes }) => {
      const pruned = submarketOf(market, { keep: prune(market).keep });
      const isStillStable = (outcome) => {
        const matching = matchingOf(outcome);
        const own = pruned.reduce(matching);
        return own.length === matching.length && blockingOf(pruned.market, own).blockers.length === 0;
      };
      expect(outcomes.filter(isStillStable)).toEqual(book.stable());
      deleted += market.wish.length - pruned.market.wish.length;
    });
    expect(deleted).toBeGreaterThan(10);
  });

  test.each(MIXES)(
    'keeps what a matching has and has what is certain, if only the excused block it, with %s',
    (_, kinds) =>
      forFeasible(kinds, 'either', ({ market, matchingOf, outcomes }) => {
        for (const matching of outcomes.slice(0, 200).map(matchingOf)) {
          const { keep, certain } = prune(market, undefined, new Set(blockingOf(market, matching).blockers));
          expect([matching.every((pair) => keep[pair]), certain.every((pair) => matching.includes(pair))]).toEqual([
            true,
            true,
          ]);
        }
      }),
  );

  test("keeps an entry that could only block, by one of a couple taking the other's seat", () => {
    const { market } = indexed({
      instance: { left: { ana: [], ben: [], cho: ['x'] }, right: { x: ['ana', 'cho', 'ben'] } },
      rules: {
        couples: [
          {
            members: ['ana', 'ben'],
            list: [
              [null, 'x'],
              ['x', null],
            ],
          },
        ],
      },
    });
    expect([...prune(market).keep]).toEqual([1, 1, 1]);
  });

  test('keeps a pair whose applicant could bring along the seat that a minimum holds for it', () => {
    const ranking = ['ida', 'joe'];
    const { market } = indexed({
      instance: { left: { ida: ['kiln'], joe: ['kiln', 'radar'] }, right: { kiln: ranking, radar: ranking } },
      rules: {
        groups: { oak: { members: ['kiln', 'radar'], capacity: 1 } },
        minimums: { radar: 1 },
        closable: ['radar'],
      },
    });
    expect([...prune(market).keep]).toEqual([1, 1, 1]);
  });

  test.each([[[]], [['several', 'forbidden']]])(
    'leaves strict lists with one stable matching only its pairs, with %j',
    (kinds) =>
      forFeasible(kinds, 'broken', ({ market, book }) => {
        const [first, second] = book.stable();
        if (!second) expect(prune(market).keep.filter(Boolean)).toHaveLength(first.length);
      }),
  );
});
