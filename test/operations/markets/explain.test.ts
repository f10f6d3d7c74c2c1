import { describe, expect, test } from 'vitest';
import { MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { someKinds } from '../../support/generators/ruled-markets.ts';
import { asInput, key, without } from '../../support/oracles/exhaustive.ts';
import { asMatching, rulebookForCheck } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets, forSmallMarkets } from '../../support/properties.ts';

test('each entry gets the first outcome that applies, in a sentence that names nobody else', async () => {
  const seen = new Set();
  await forSmallMarkets(async (instance, truth, random) => {
    const given = random.chance(50) ? random.oneOf(truth.matchings).filter(() => random.chance(85)) : undefined;
    const matching = given ?? truth.matchings[0];
    const [side, otherSide] = random.shuffled(['left', 'right']);
    for (const [id, list] of Object.entries(instance[side])) {
      const expected = list.flatMap((entry, at) =>
        [entry].flat().map((other) => {
          const pair = side === 'left' ? key(id, other) : key(other, id);
          const choice = {
            id: other,
            rank: list.slice(0, at).flat().length + 1,
            achievable: truth.matchings.flat().includes(pair),
          };
          if (matching.includes(pair)) return { ...choice, outcome: 'matched' };
          if (!truth.pairs.includes(pair)) return { ...choice, outcome: 'not-listed' };
          if (truth.capacity(side, id) * truth.capacity(otherSide, other) === 0)
            return { ...choice, outcome: 'no-capacity' };
          if (!truth.wouldTake(matching, side, pair, truth.rank)) return { ...choice, outcome: 'declined' };
          if (truth.wouldTake(matching, otherSide, pair, truth.rank)) return { ...choice, outcome: 'blocking' };
          const cutoffRank = Math.max(
            ...truth.partners(matching, otherSide, other).map((held) => truth.rank(otherSide, held)),
          );
          return {
            ...choice,
            cutoffRank,
            outcome: cutoffRank === truth.rank(otherSide, pair) ? 'lost-tie' : 'outranked',
          };
        }),
      );
      const { choices } = await call('explain', { instance, side, id, matching: given && asInput(given) });
      expect(choices.map(({ detail, ...rest }) => rest)).toEqual(expected);
      expect(choices.map(({ detail }) => detail.match(/\b[pq]\d+/g))).toEqual(choices.map((choice) => [choice.id]));
      for (const { outcome } of choices) seen.add(outcome);
    }
  });
  expect(seen.size).toBe(7);
});

test('a tie stays in its written order, whatever the lottery', async () => {
  const tie = [...'abcdefgh'];
  const instance = {
    left: Object.fromEntries(tie.map((id) => [id, ['x']])),
    right: { x: [tie] },
    tieBreak: { rule: 'single-lottery', seed: '1' },
  };
  expect((await call('explain', { instance, side: 'right', id: 'x' })).choices.map(({ id }) => id)).toEqual(tie);
});

test('an unknown agent is refused with a near one', async () => {
  expect(
    (await refusal('explain', { instance: MENTORING, side: 'left', id: 'Ana' }, 'invalid-argument')).detail,
  ).toContain('Did you mean "ana"?');
});

/** Every outcome of `explain` that would be true of an applicant and a place on its list. */
function trueOutcomes(book, { guaranteed = [] }, outcome, id, place) {
  const held = book.placesOf(outcome, id);
  if (held.includes(place)) return ['matched'];
  const obstacles = book.obstacles(outcome, id, place);
  if (obstacles.length === 0) return ['blocking'];

  const [party, there] = [book.party(id), book.at(outcome, place)];
  const fixed = there.filter((other) => book.isFixed(other, place));
  const promised = there.filter((other) =>
    guaranteed.some(({ left, right }) => right === place && book.party(other).includes(left)),
  );
  const isShutOut = book.seats([...fixed, ...promised, ...party]) > book.capacity(place);
  const rankOf = (person) => Math.max(...book.party(person).map((member) => book.rightRank(place, member)));
  const full = () => {
    const rivals = without(there, [...fixed, ...promised]).map(rankOf);
    return [
      rivals.some((rank) => rank < rankOf(id)) && 'outranked',
      rivals.includes(rankOf(id)) && 'lost-tie',
      book.seats(party) > 1 && 'too-large',
      isShutOut && fixed.length > 0 && 'fixed',
      isShutOut && promised.length > 0 && 'guaranteed',
    ];
  };
  const gains = held.map((own) => book.leftRank(outcome, id, own) - book.leftRank(outcome, id, place));
  const hasAllItWants = (isEnough) => gains.filter(isEnough).length >= book.takes(id);
  const content = () => [
    hasAllItWants((gain) => gain <= 0) && 'declined',
    !hasAllItWants((gain) => gain < 0) && party.length > 1 && 'together',
  ];
  const wordings = { content, full, 'not-chosen': () => [...full(), 'reserved'], withdrawn: () => 'no-capacity' };
  return [
    ...obstacles.flatMap((obstacle) => wordings[obstacle]?.() ?? obstacle),
    book.capacity(place) === 0 && 'no-capacity',
    !book.choices(id).includes(place) && hasAllItWants((gain) => gain <= 0) && 'declined',
  ].filter(Boolean);
}

describe('with rules', () => {
  test.each([
    [
      'groups, minimums and sizes',
      ['groups', 'minimums', 'sizes', 'fixed'],
      ['group-full', 'needed', 'closed', 'too-large', 'fixed'],
    ],
    ['couples', ['couples', 'fixed'], ['partner', 'outranked']],
    ['reserves', ['reserves', 'fixed'], ['reserved']],
    ['guarantees', ['guaranteed'], ['guaranteed']],
    ['several places', ['several', 'clashes'], ['clash', 'declined']],
    ['any mix', someKinds, ['forbidden', 'together', 'maximum', 'apart']],
  ])('names a condition that fails, and no rival, with %s', async (_, kinds, expected) => {
    const seen = new Set();
    await forRuledMarkets(
      kinds,
      'either',
      async (request, random) => {
        const book = rulebookForCheck(request);
        const outcome = random.oneOf(random.chance(50) ? book.stable() : book.outcomes());
        if (!outcome) return;
        const ask = async (side, id) =>
          (await call('explain', { ...request, matching: asMatching(outcome), side, id })).choices;
        const blocking = book.blocking(outcome).map((line) => line.split(' > '));
        for (const id of book.applicants) {
          const choices = await ask('left', id);
          expect(choices.filter((choice) => choice.outcome === 'blocking')).toHaveLength(
            blocking.filter(([who]) => who.split(',').includes(id)).length,
          );
          for (const { id: place, entry, outcome: given, detail, cutoffRank } of choices) {
            seen.add(given);
            expect(detail).not.toMatch(/\bp\d|undefined/);
            if (given === 'outranked')
              expect(cutoffRank).toBeLessThan(
                Math.max(...book.party(id).map((member) => book.rightRank(place, member))),
              );
            if (!entry)
              expect(trueOutcomes(book, request.rules, outcome, id, place), `${id} ${place}`).toContain(given);
          }
        }
        const place = random.oneOf(book.places);
        const choices = await ask('right', place);
        const idsWith = (wanted) => choices.flatMap((choice) => (choice.outcome === wanted ? choice.id : [])).sort();
        expect(idsWith('matched')).toEqual(book.at(outcome, place));
        if (!request.rules.couples)
          expect(idsWith('blocking')).toEqual(blocking.flatMap(([who, where]) => (where === place ? who : [])));
        for (const { detail } of choices) expect(detail).not.toMatch(/undefined|-1/);
      },
      kinds === someKinds ? 2.5 : 1,
    );
    expect(without(expected, [...seen])).toEqual([]);
  });

  test('blames neither of a couple for whom one place has too little room', async () => {
    const request = {
      instance: {
        left: { ana: [], ben: [], cho: ['north'] },
        right: { north: ['ana', 'cho', 'ben'] },
        capacities: { right: { north: 2 } },
      },
      rules: { couples: [{ members: ['ana', 'ben'], list: [['north', 'north']] }] },
      matching: asMatching(['cho north']),
    };
    for (const id of ['ana', 'ben'])
      expect((await call('explain', { ...request, side: 'left', id })).choices[0].detail).toContain('no room for both');
  });

  const couples = [
    {
      members: ['ana', 'ben'],
      list: [
        [null, 'x'],
        ['x', 'x'],
      ],
    },
  ];
  test.each([
    [{ couples }, 'right', 'x', 'they and their partner have a choice that they ranked higher'],
    [{ couples }, 'right', 'y', 'you are not on their list'],
    [{ groups: { oak: { members: ['y'], capacity: 0 } } }, 'right', 'y', 'which leaves no room for them'],
  ])('blames nobody who is not there, with %j at the %s agent %s', async (rules, side, id, words) => {
    const { choices } = await call('explain', {
      instance: {
        left: { ana: [], ben: [] },
        right: { x: ['ana', 'ben'], y: [] },
        capacities: { right: { x: 2 } },
        unlisted: { left: 'last', right: 'last' },
      },
      rules,
      matching: asMatching(['ben x']),
      side,
      id,
    });
    expect(choices[0].detail).toContain(words);
  });

  test('asks for the matching where none is best for all', async () => {
    const request = { instance: { left: { a: ['x'] }, right: { x: ['a'] } }, side: 'left', id: 'a' };
    expect((await call('explain', { ...request, rules: { fixed: [] } })).choices[0].outcome).toBe('matched');
    expect(
      (await refusal('explain', { ...request, rules: { minimums: { x: 1 } } }, 'invalid-argument')).pointers,
    ).toEqual(['/matching']);
  });
});

test.each([
  ['a rank', {}, 1, /no room for you all/],
  [
    'a category',
    { categories: { care: ['ben', 'cho'] }, maximums: [{ category: 'care', seats: 1 }] },
    3,
    /a rule does not let you all/,
  ],
  ['a set kept apart', { apart: [['ben', 'cho']] }, 3, /a rule does not let you all/],
])("a member of a party is not told of another's facts: %s", async (_, rules, seats, words) => {
  const { choices } = await call('explain', {
    instance: {
      left: keyed(['ana', 'ben', 'cho', 'dev'], () => ['art']),
      right: { art: ['ana', 'cho', 'dev', 'ben'] },
      capacities: { right: { art: seats + 1 } },
    },
    rules: { ...rules, together: [['ana', 'ben']] },
    matching: asMatching(['cho art', 'dev art']),
    side: 'left',
    id: 'ana',
  });
  expect(choices[0].detail).toMatch(words);
});

test('where nobody ranked anybody, nobody is told of a ranking, and a summary is short', async () => {
  const places = named('q', 15);
  const request = {
    instance: {
      left: { ida: ['q0'], joe: ['q0', 'q1'], kai: [] },
      right: keyed(places, () => []),
      unlisted: { left: 'last', right: 'last' },
    },
    matching: asMatching(['ida q0', 'joe q1', 'kai q2']),
    side: 'left',
  };
  const [joe, kai] = [
    await call('explain', { ...request, id: 'joe' }),
    await call('explain', { ...request, id: 'kai' }),
  ];
  expect(joe.summary).toBe(
    'You are matched with q1. You are not matched with q0, who had no place left. They rank nobody, and more asked than there was room for.',
  );
  expect(kai.summary).toBe('You are matched with q2, which you did not list. You listed none, so any place would do.');
  expect(kai.choices.filter(({ listed, detail }) => listed !== false || /rank/.test(detail))).toEqual([]);
});
