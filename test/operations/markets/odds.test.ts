import { describe, expect, test } from 'vitest';
import { paceKeeper } from '../../../src/operations/routes/markets/odds/pace.ts';
import { PROJECTS_BY_LOTTERY } from '../../../src/operations/schemas/examples.ts';
import { Seats } from '../../../src/solver/markets/lottery/seats.ts';
import { Wishes } from '../../../src/solver/markets/lottery/wishes.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed, randomFrom } from '../../support/generators/random.ts';
import { tiedMarket } from '../../support/generators/tied-markets.ts';
import { indexed } from '../../support/indexed.ts';

describe.each(['single-lottery', 'multiple-lottery'])('each draw of a %s is what `assign` gives', (rule) => {
  const tied = tiedMarket(randomFrom(1), {
    applicants: 300,
    places: 12,
    length: 5,
    skew: 2,
    leftClasses: 3,
    rightClasses: 2,
  });
  const [lefts, rights] = [Object.keys(tied.left), Object.keys(tied.right)];
  const categories = { near: lefts.filter((_, at) => at % 3 === 0), kin: lefts.filter((_, at) => at % 7 === 0) };
  const [fixed, forbidden] = [lefts.slice(0, 5), lefts.slice(5, 40)].map((ids) =>
    ids.map((left) => ({ left, right: tied.left[left].flat()[0] })),
  );
  const reserves = keyed(rights, () => [
    { category: 'near', seats: 8 },
    { category: 'kin', seats: 9 },
  ]);
  const groups = keyed(['oak', 'elm'], (_, at) => ({
    members: rights.slice(3 * at, 3 * at + 3),
    capacity: 55,
    list: [categories.kin],
  }));
  const indifferent = { ...tied, right: keyed(rights, () => []), unlisted: { right: 'last' } };

  test.each([
    ['no rules', tied, {}],
    ['reserves', tied, { categories, reserves, fixed, forbidden }],
    ['open seats first', tied, { categories, reserves, reserveOrder: 'open-first' }],
    [
      'groups and maximums',
      indifferent,
      { categories, groups, maximums: [{ category: 'near', seats: 6 }], fixed, forbidden },
    ],
  ])('with %s', async (_, instance, rules) => {
    const under = (seed) => ({ instance: { ...instance, tieBreak: { rule, seed } }, rules });
    const counts = {};
    for (const draw of [1, 2, 3, 4]) {
      for (const { left, right } of (await call('assign', under(`s#${draw}`))).matching.pairs)
        counts[`${left} ${right}`] = (counts[`${left} ${right}`] ?? 0) + 1;
    }
    const { pairs } = await call('odds', { ...under('s'), draws: 4 });
    expect(Object.fromEntries(pairs.map(({ left, right, count }) => [`${left} ${right}`, count]))).toEqual(counts);
  });
});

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

describe('the pace of draws', () => {
  /** On a clock of its own, with 30 seconds. */
  function run(draws, secondsFor) {
    let left = 30;
    const keepPace = paceKeeper(draws, () => left);
    try {
      for (let draw = 1; draw <= draws; draw++) {
        left -= secondsFor(draw);
        keepPace(draw);
      }
      return { left };
    } catch ({ problem }) {
      return { left, problem };
    }
  }

  test.each([0.0001, 0.01, 0.25])('too many at %d s each are refused early, with a number that finishes', (seconds) => {
    const { left, problem } = run(1e6, () => seconds);
    expect(left).toBeGreaterThanOrEqual(29);
    const advised = Number(/"draws" to (\d+)/.exec(problem.detail)[1]);
    expect(advised * seconds).toBeGreaterThan(15);
    expect(run(advised, () => seconds).problem).toBeUndefined();
  });

  test('a slow start or a pause refuses nothing that fits', () => {
    expect(run(200, (draw) => (draw < 4 || draw === 50 ? 2 : 0.1)).problem).toBeUndefined();
  });

  test('the refusal points at the draws', async () => {
    const instance = {
      ...PROJECTS_BY_LOTTERY,
      ...tiedMarket(randomFrom(1), { applicants: 5000, places: 50, length: 4, rightClasses: 1 }),
    };
    expect((await refusal('odds', { instance, draws: 1e6 }, 'time-limit')).pointers).toEqual(['/draws']);
  });
});
