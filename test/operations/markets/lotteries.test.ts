import { describe, expect, test } from 'vitest';
import { PROJECTS } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { reordered, TIE_BREAKS } from '../../support/generators/ruled-markets.ts';
import { outcomeIn, rulebook } from '../../support/oracles/rulebook.ts';
import { forRandoms, forRuledMarkets } from '../../support/properties.ts';

const placeOf = (book, outcome, id) => book.placesOf(outcome, id)[0];
const suitsAllAsWell = (book, one, other) =>
  book.applicants.every((id) => book.wish(id, placeOf(book, one, id)) <= book.wish(id, placeOf(book, other, id)));

test.each([
  ['odds', { tieBreak: TIE_BREAKS[1] }, {}],
  ['robust', {}, { stability: 'super' }],
])('on %s, applicants take one place', async (route, more, rest) => {
  const instance = { ...PROJECTS, ...more, capacities: { left: { kai: 2 } } };
  expect((await refusal(route, { instance, ...rest }, 'invalid-argument')).pointers).toEqual([
    '/instance/capacities/left/kai',
  ]);
});

describe('odds', () => {
  test.each([[[]], [['groups', 'fixed']], [['reserves', 'fixed']]])(
    'count the best stable matching of each draw, with %j',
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
          const best = stable.find((one) => stable.every((other) => suitsAllAsWell(book, one, other)));
          for (const key of book.applicants.map((id) => `${id} ${placeOf(book, best, id)}`))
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
  ])('need a lottery that decides a matching (%#)', async (request, pointer) => {
    expect((await refusal('odds', request, 'invalid-argument')).pointers).toEqual([pointer]);
  });
});

describe('robust', () => {
  function isRobust(book, outcome, stability) {
    return book.applicants.every((person) =>
      book.choices(person).every((place) => {
        const [held, own] = [book.at(outcome, place), placeOf(book, outcome, person)];
        if (own === place || book.capacity(place) === 0) return true;
        const worst =
          held.length < book.capacity(place) ? Infinity : Math.max(...held.map((other) => book.priority(place, other)));
        const signs = [book.wish(person, own) - book.wish(person, place), worst - book.priority(place, person)].map(
          Math.sign,
        );
        return signs.includes(-1) || (stability === 'strong' && !signs.includes(1));
      }),
    );
  }

  async function agreesWithSearch({ instance }, random) {
    const book = rulebook({ instance });
    const outcomes = book.outcomes();
    const found = {};
    for (const stability of ['strong', 'super']) {
      const robust = outcomes.filter((outcome) => isRobust(book, outcome, stability));
      const { exists, matching } = await call('robust', { instance, stability });
      found[stability] = exists;
      expect(exists).toBe(robust.length > 0);
      if (!exists) continue;
      const outcome = outcomeIn(matching);
      expect(robust).toContainEqual(outcome);
      expect(robust.filter((other) => !suitsAllAsWell(book, outcome, other))).toEqual([]);
      expect(
        outcomeIn((await call('robust', { instance: reordered(random, { instance }).instance, stability })).matching),
      ).toEqual(outcome);
    }
    return found;
  }

  test("finds the applicants' best, or that there is none", () =>
    forRuledMarkets([], 'kept', async (request, random) => void (await agreesWithSearch(request, random))));

  test('also where only a matching within the ties can tell', async () => {
    let strongOnly = 0;
    await forRandoms(async (random) => {
      const [lefts, rights] = [named('p', 5), named('q', 4)];
      // Both sides see a pair at one of two levels, mostly the same one.
      const level = keyed(lefts, () => keyed(rights, () => random.below(3)));
      const list = (ids, levelOf) => {
        const levels = ids.map(levelOf);
        return [0, 1].map((each) => ids.filter((_, at) => levels[at] === each)).filter((tie) => tie.length > 0);
      };
      const instance = {
        left: keyed(lefts, (id) => list(rights, (place) => level[id][place])),
        right: keyed(rights, (id) =>
          list(lefts, (person) => (random.chance(10) ? random.below(2) : level[person][id])),
        ),
        capacities: { right: { q0: 2, q1: 1 + random.below(2) } },
      };
      const found = await agreesWithSearch({ instance }, random);
      if (found.strong && !found.super) strongOnly++;
    });
    expect(strongOnly).toBeGreaterThan(3);
  });

  test('refuses to break the ties', async () => {
    const request = { instance: { ...PROJECTS, tieBreak: TIE_BREAKS[0] }, stability: 'super' };
    expect((await refusal('robust', request, 'invalid-argument')).pointers).toEqual(['/instance/tieBreak']);
  });
});
