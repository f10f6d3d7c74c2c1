import { expect, test } from 'vitest';
import { Seats } from '../../../src/solver/markets/lottery/seats.ts';
import { Wishes } from '../../../src/solver/markets/lottery/wishes.ts';
import { keyed } from '../../support/generators/random.ts';
import { indexed } from '../../support/indexed.ts';

test('whole tickets decide among those whose luck is equal', () => {
  const seats = new Seats(3);
  for (const pair of [2, 9, 7, 4]) seats.take(pair, 5);
  const standings = { isHeld: (pair) => pair !== 9, compare: (one, other) => one - other };
  expect([1, 2, 3].map(() => seats.popWorst(standings))).toEqual([7, 4, 2]);
});

test('and so they do in the ties of applicants', () => {
  const { market } = indexed({
    instance: { left: { ida: [['a', 'b', 'c', 'd']] }, right: keyed([...'abcd'], () => ['ida']) },
  });
  const wishes = new Wishes(market);
  const draw = { luckOf: (_side, _ranker, place) => Number(place !== 1), compare: (_side, _ranker, a, b) => b - a };
  expect(wishes.sortTie(draw, 0, 0)).toBe(4);
  expect(Array.from(wishes.pairAt, (pair) => market.instance.left.partner[pair])).toEqual([1, 3, 2, 0]);
});
