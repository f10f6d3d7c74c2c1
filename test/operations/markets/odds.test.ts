import { describe, expect, test } from 'vitest';
import { paceKeeper } from '../../../src/operations/routes/markets/odds/pace.ts';
import { PROJECTS, PROJECTS_BY_LOTTERY } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed, randomFrom } from '../../support/generators/random.ts';
import { TIE_BREAKS } from '../../support/generators/ruled-markets.ts';
import { tiedMarket } from '../../support/generators/tied-markets.ts';
import { rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets } from '../../support/properties.ts';

test.each([[[]], [['groups', 'fixed']], [['reserves', 'fixed']]])(
  'odds count the best stable matching of each draw, with %j',
  (kinds) =>
    forRuledMarkets(kinds, 'broken', async ({ instance, rules }, random) => {
      const lottery = random.oneOf(TIE_BREAKS.slice(1));
      const request = { instance: { ...instance, tieBreak: lottery }, rules, draws: 2 };
      const counts = {};
      for (const draw of [1, 2]) {
        const book = rulebook({
          instance: { ...instance, tieBreak: { ...lottery, seed: `${lottery.seed}#${draw}` } },
          rules,
        });
        const stable = book.stable();
        if (stable.length === 0) return void (await refusal('odds', request, 'infeasible'));
        const best = stable.find((one) => stable.every((other) => book.suitsAllAsWell(one, other)));
        for (const key of book.applicants.map((id) => `${id} ${book.placesOf(best, id)[0]}`))
          counts[key] = (counts[key] ?? 0) + 1;
      }
      const { pairs, unmatched } = await call('odds', request);
      expect(
        Object.fromEntries([...pairs, ...unmatched].map(({ left, right, count }) => [`${left} ${right}`, count])),
      ).toEqual(counts);
    }),
);

test.each([
  [{ instance: PROJECTS }, '/instance/tieBreak'],
  [{ instance: { ...PROJECTS, tieBreak: TIE_BREAKS[0] } }, '/instance/tieBreak'],
  [{ instance: { ...PROJECTS, tieBreak: TIE_BREAKS[1] }, rules: { minimums: { kiln: 1 } } }, '/rules/minimums'],
])('odds need a lottery that decides a matching (%#)', async (request, pointer) => {
  expect((await refusal('odds', request, 'invalid-argument')).pointers).toEqual([pointer]);
});

test('applicants take one place', async () => {
  const instance = { ...PROJECTS_BY_LOTTERY, capacities: { left: { kai: 2 } } };
  const { pointers } = await refusal('odds', { instance }, 'invalid-argument');
  expect(pointers).toEqual(['/instance/capacities/left/kai']);
});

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
