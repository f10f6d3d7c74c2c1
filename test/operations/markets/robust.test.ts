import { expect, test } from 'vitest';
import { PROJECTS } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { reordered, TIE_BREAKS } from '../../support/generators/ruled-markets.ts';
import { outcomeIn, rulebook } from '../../support/oracles/rulebook.ts';
import { forRandoms, forRuledMarkets } from '../../support/properties.ts';

function isRobust(book, outcome, stability) {
  return book.applicants.every((person) =>
    book.choices(person).every((place) => {
      const [held, own] = [book.at(outcome, place), book.placesOf(outcome, person)[0]];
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
    expect(robust.filter((other) => !book.suitsAllAsWell(outcome, other))).toEqual([]);
    expect(
      outcomeIn((await call('robust', { instance: reordered(random, { instance }).instance, stability })).matching),
    ).toEqual(outcome);
  }
  return found;
}

test("it finds the applicants' best, or that there is none", () =>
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
      right: keyed(rights, (id) => list(lefts, (person) => (random.chance(10) ? random.below(2) : level[person][id]))),
      capacities: { right: { q0: 2, q1: 1 + random.below(2) } },
    };
    const found = await agreesWithSearch({ instance }, random);
    if (found.strong && !found.super) strongOnly++;
  });
  expect(strongOnly).toBeGreaterThan(3);
});

test('it refuses to break the ties', async () => {
  const request = { instance: { ...PROJECTS, tieBreak: TIE_BREAKS[0] }, stability: 'super' };
  expect((await refusal('robust', request, 'invalid-argument')).pointers).toEqual(['/instance/tieBreak']);
});

test('applicants take one place', async () => {
  const instance = { ...PROJECTS, capacities: { left: { kai: 2 } } };
  const { pointers } = await refusal('robust', { instance, stability: 'super' }, 'invalid-argument');
  expect(pointers).toEqual(['/instance/capacities/left/kai']);
});
