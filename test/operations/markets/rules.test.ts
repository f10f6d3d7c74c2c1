/** Reading the rules, and `check` and `explain` under them. */
import { describe, expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { MIXING_KINDS, someKinds } from '../../support/generators/ruled-markets.ts';
import { without } from '../../support/oracles/exhaustive.ts';
import { asMatching, blockingIn, rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets } from '../../support/properties.ts';

const mixOf = (kinds) => (random) => kinds.filter(() => random.chance(50));

/** On `check` and `explain` a tie is indifference, but for the lists of places with reserves. */
function bookForCheck({ instance, rules }) {
  const { tieBreak, ...tied } = instance;
  const broken = rulebook({ instance, rules });
  const strictly = (place) =>
    tied.right[place].flat().sort((a, b) => broken.priority(place, a) - broken.priority(place, b));
  const book = rulebook({
    instance: {
      ...tied,
      right: keyed(broken.places, (place) => (rules.reserves?.[place] ? strictly(place) : tied.right[place])),
    },
    rules,
  });
  return { ...book, rightRank: broken.rightRank };
}

/** The outcome with one person, or a whole party, added to a place, taken from it, or moved there. */
function nudged(random, book, outcome) {
  const [person, place] = [random.oneOf(book.applicants), random.oneOf(book.places)];
  const movers = random.chance(75) ? book.party(person) : [person];
  const keysAt = (where) => movers.map((id) => `${id} ${where}`);
  const held = book.placesOf(outcome, person);
  if (held.includes(place)) return without(outcome, keysAt(place));
  return [...without(outcome, random.chance(70) ? keysAt(random.oneOf(held)) : []), ...keysAt(place)].sort();
}

describe('check', () => {
  test.each([
    [
      'groups, minimums and sizes',
      ['groups', 'minimums', 'sizes', 'fixed'],
      ['capacity', 'groups', 'minimums', 'fixed'],
    ],
    ['couples', ['couples', 'fixed'], ['couples', 'fixed']],
    ['reserves', ['reserves', 'fixed'], ['capacity', 'acceptable']],
    ['several places', ['several', 'clashes'], ['takes', 'clashes']],
    ['forbidden pairs', ['forbidden', 'unlisted'], ['acceptable']],
    ['any mix', someKinds, ['maximums', 'apart', 'together', 'guaranteed']],
  ])('finds just what blocks, and refuses what breaks a rule, with %s', async (_, kinds, rulesToBreak) => {
    const brokenAlone = new Set();
    await forRuledMarkets(
      kinds,
      'either',
      async (request, random) => {
        const book = bookForCheck(request);
        if (book.outcomes().length === 0) return;
        const kept = [book.stable(), book.outcomes(), book.outcomes()].flatMap((all) =>
          random.shuffled(all).slice(0, 1),
        );
        for (const outcome of [...kept, ...[...kept, ...kept].map((each) => nudged(random, book, each))]) {
          const body = { ...request, matching: asMatching(outcome) };
          const breaches = book.breaches(outcome);
          if (breaches.length === 1) brokenAlone.add(breaches[0]);
          if (breaches.length > 0) await refusal('check', body, 'invalid-matching');
          else {
            const [answer, blocking] = [await call('check', body), book.blocking(outcome)];
            expect([answer.stable, blockingIn(answer)]).toEqual([blocking.length === 0, blocking]);
          }
        }
      },
      kinds === someKinds ? 3 : 0.75,
    );
    expect(without(rulesToBreak, [...brokenAlone])).toEqual([]);
  });

  test('and explain give the same with no rules as with empty ones', () =>
    forRuledMarkets([], 'either', async ({ instance }, random) => {
      const body = { instance, matching: asMatching(random.oneOf(rulebook({ instance }).outcomes())) };
      expect(await call('check', { ...body, rules: {} })).toEqual(await call('check', body));
      const side = random.oneOf(['left', 'right']);
      const question = { ...body, side, id: random.oneOf(Object.keys(instance[side])) };
      const plain = (await call('explain', question)).choices.map(({ achievable, ...choice }) => choice);
      expect((await call('explain', { ...question, rules: {} })).choices).toEqual(plain);
    }));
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

describe('explain', () => {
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
        const book = bookForCheck(request);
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

const INSTANCE = {
  left: { ida: ['east', 'west'], joe: ['east'], kai: [], lea: [] },
  right: { east: ['ida', 'joe', 'kai'], west: ['joe', 'ida', 'lea'] },
  capacities: { right: { west: 2 } },
};
const couple = (list, members = ['kai', 'lea']) => ({ couples: [{ members, list }] });
const near = (reserves) => ({ categories: { near: ['ida'] }, reserves });

test.each([
  [{ minimums: { est: 1 } }, '/rules/minimums/est', 'Did you mean "east"?'],
  [{ minimums: { east: 2 } }, '/rules/minimums/east', 'is 2, but it has 1 seat'],
  [{ closable: ['north'] }, '/rules/closable/0', 'no right agent'],
  [{ sizes: { east: 2 } }, '/rules/sizes/east', 'no left agent'],
  [
    { groups: { 'a/b': { members: ['east', 'west'], capacity: 1 } } },
    '/rules/groups/a~1b/members/1',
    'share one ranking',
  ],
  [
    { groups: { a: { members: ['east'], capacity: 1 }, b: { members: ['east'], capacity: 1 } } },
    '/rules/groups/b/members/0',
    'already in the group "a"',
  ],
  [{ fixed: [{ left: 'joe', right: 'west' }] }, '/rules/fixed/0', 'each must list the other'],
  [
    {
      fixed: [
        { left: 'ida', right: 'west' },
        { left: 'ida', right: 'east' },
      ],
    },
    '/rules/fixed/1',
    'fixed already',
  ],
  [{ ...couple([['east', 'west']]), fixed: [{ left: 'kai', right: 'east' }] }, '/rules/fixed/0', 'in a couple'],
  [couple([], ['kai', 'kai']), '/rules/couples/0/members/1', 'already in a couple'],
  [couple([], ['kai', 'ida']), '/rules/couples/0/members/1', 'must be empty'],
  [couple([[null, null]]), '/rules/couples/0/list/0', 'one member at least'],
  [
    couple([
      ['east', null],
      ['east', null],
    ]),
    '/rules/couples/0/list/1',
    'already in the list',
  ],
  [couple([['east', 'north']]), '/rules/couples/0/list/0/1', 'no right agent'],
  [{ ...couple([]), sizes: { ida: 2 } }, '/rules/couples', 'cannot be used with "sizes"'],
  [near({ east: [{ category: 'neer', seats: 1 }] }), '/rules/reserves/east/0/category', 'Did you mean "near"?'],
  [near({ east: [{ category: 'near', seats: 2 }] }), '/rules/reserves/east', 'hold 2 seats'],
  [
    { ...near({ east: [{ category: 'near', seats: 1 }] }), minimums: { west: 1 } },
    '/rules/reserves',
    'cannot be used with "minimums"',
  ],
])('the rules %j are refused', async (rules, pointer, detail) => {
  const { errors } = await refusal('assign', { instance: INSTANCE, rules }, 'invalid-argument');
  expect(errors).toMatchObject([{ pointer, detail: expect.stringContaining(detail) }]);
});

test('rules that say nothing combine with any', async () => {
  const rules = {
    ...couple([['east', 'west']]),
    groups: {},
    minimums: { east: 0 },
    sizes: { ida: 1 },
    reserves: { east: [] },
  };
  expect((await call('assign', { instance: INSTANCE, rules })).stable).toBe(true);
});

test('reserves need ties broken and the default objectives', async () => {
  const rules = near({ east: [{ category: 'near', seats: 1 }] });
  const pointerFor = async (route, request) => (await refusal(route, request, 'invalid-argument')).pointers[0];
  const tied = { ...INSTANCE, right: { ...INSTANCE.right, east: [['ida', 'joe']] } };
  expect(await pointerFor('check', { instance: tied, rules, matching: { pairs: [] } })).toBe('/rules/reserves/east');
  expect(
    await pointerFor('assign', {
      instance: { ...INSTANCE, left: { ...INSTANCE.left, ida: [['east', 'west']] } },
      rules,
    }),
  ).toBe('/rules/reserves');
  expect(await pointerFor('assign', { instance: INSTANCE, rules, objectives: [{ type: 'left-profile' }] })).toBe(
    '/objectives',
  );
});

const withTwoPlacesFor = (id) => ({ ...INSTANCE, capacities: { ...INSTANCE.capacities, left: { [id]: 2 } } });

test.each([
  ['couples', couple([['east', 'west']])],
  ['reserves', near({ east: [{ category: 'near', seats: 1 }] })],
])('with %s, applicants take one place', async (_, rules) => {
  const request = { instance: withTwoPlacesFor('ida'), rules };
  const matching = { pairs: [] };
  for (const [route, rest] of [
    ['assign', {}],
    ['check', { matching }],
    ['report', { matching }],
    ['explain', { matching, side: 'left', id: 'ida' }],
  ])
    expect((await refusal(route, { ...request, ...rest }, 'invalid-argument')).pointers).toEqual([
      '/instance/capacities/left/ida',
    ]);
});

const IDA_EAST = [{ left: 'ida', right: 'east' }];

test.each([
  [{ clashes: [['east', 'north']] }, /^\/rules\/clashes\/0/],
  [{ apart: [['ida', 'ivy']] }, /^\/rules\/apart\/0/],
  [{ maximums: [{ category: 'far', seats: 1 }] }, /^\/rules\/maximums\/0/],
  [
    {
      together: [
        ['ida', 'joe'],
        ['joe', 'lea'],
      ],
    },
    /^\/rules\/together\/1/,
  ],
  [{ together: [['ida', 'kai']] }, /^\/rules\/together\/0/],
  [{ together: [['ida', 'joe']], apart: [['joe', 'ida']] }, /^\/rules\/(together|apart)\/0/],
  [{ fixed: IDA_EAST, forbidden: IDA_EAST }, /^\/rules\/(fixed|forbidden)\/0/],
  [{ guaranteed: IDA_EAST, forbidden: IDA_EAST }, /^\/rules\/(guaranteed|forbidden)\/0/],
  [{ guaranteed: [{ left: 'joe', right: 'west' }] }, /^\/rules\/guaranteed\/0/],
  [{ guaranteed: [{ left: 'kai', right: 'east' }] }, /^\/rules\/guaranteed\/0/],
])('the rules %j contradict themselves or the instance', async (rules, pointer) => {
  const instance = { ...withTwoPlacesFor('kai'), left: { ...INSTANCE.left, kai: ['east'] } };
  const { pointers } = await refusal('assign', { instance, rules }, 'invalid-argument');
  expect(pointers).toContainEqual(expect.stringMatching(pointer));
});

describe('rules that cannot be met', () => {
  test.each([
    ['minimums', ['minimums']],
    ['groups, minimums and sizes', ['groups', 'minimums', 'sizes', 'fixed']],
    ['guarantees', (random) => ['guaranteed', ...mixOf(['groups', 'sizes', 'together', 'maximums', 'apart'])(random)]],
    ['any mix', mixOf(MIXING_KINDS)],
  ])('name some that cannot be met by themselves, with %s', async (_, kinds) => {
    let refused = 0;
    await forRuledMarkets(kinds, 'either', async ({ instance, rules: drawn }) => {
      const rules = { ...drawn, closable: drawn.closable?.slice(0, 1) };
      if (rulebook({ instance, rules }).outcomes().length > 0) return;
      refused++;
      const { pointers } = await refusal('assign', { instance, rules }, 'infeasible');
      const known = Object.entries(rules).flatMap(([kind, rule]) =>
        Object.keys(rule ?? {}).map((key) => `/rules/${kind}/${key}`),
      );
      expect(pointers.length).toBeGreaterThan(0);
      expect(without(pointers, rules.sizes ? [...known, '/rules/sizes'] : known)).toEqual([]);
      const onlyNamed = (kind) =>
        Object.entries(rules[kind] ?? {}).filter(([key]) => pointers.includes(`/rules/${kind}/${key}`));
      const [minimums, guaranteed] = [
        Object.fromEntries(onlyNamed('minimums')),
        onlyNamed('guaranteed').map(([, pair]) => pair),
      ];
      expect(rulebook({ instance, rules: { ...rules, minimums, guaranteed } }).outcomes()).toEqual([]);
    });
    expect(refused).toBeGreaterThan(3);
  });

  const pupils = named('p', 6);
  const school = {
    left: keyed(pupils, (_, at) => (at < 5 ? ['choir', 'band', 'art'] : ['art'])),
    right: { choir: [], band: [], art: [] },
    capacities: { right: { choir: 9, band: 9, art: 3 } },
    unlisted: { right: 'last' },
  };
  test.each([
    [{ minimums: { choir: 8, art: 1 } }, '"choir" needs 8, but only 5 list it', ['/rules/minimums/choir']],
    [
      { minimums: { choir: 3, band: 3, art: 1 } },
      '"choir" and "band" need 6 between them, but only 5 list them',
      ['/rules/minimums/choir', '/rules/minimums/band'],
    ],
    [
      { minimums: { choir: 5 }, fixed: [{ left: 'p0', right: 'art' }] },
      'take only 4 seats',
      ['/rules/minimums/choir', '/rules/fixed/0'],
    ],
    [
      { minimums: { choir: 8 }, closable: ['choir'], fixed: [{ left: 'p0', right: 'choir' }] },
      'drop the fixed pairs that keep a closable place open',
      ['/rules/minimums/choir', '/rules/fixed/0'],
    ],
    [
      { minimums: { choir: 2, band: 2 }, groups: { music: { members: ['choir', 'band'], capacity: 3 } } },
      'The group "music" has 3 seats, but',
      ['/rules/groups/music', '/rules/minimums/choir', '/rules/minimums/band'],
    ],
    [
      { fixed: [{ left: 'p0', right: 'band' }], groups: { music: { members: ['choir', 'band'], capacity: 0 } } },
      'but the fixed pairs of "band" take 1. Raise its capacity, or fix fewer.',
      ['/rules/groups/music', '/rules/fixed/0'],
    ],
    [
      { sizes: { p5: 4 }, fixed: [{ left: 'p5', right: 'art' }] },
      'The pairs fixed at "art" take 1 seat more',
      ['/rules/fixed/0'],
    ],
    [
      { sizes: keyed(pupils, () => 2), minimums: { art: 3, choir: 2 } },
      '"art" needs 3, and no way to place whole applicants',
      ['/rules/sizes', '/rules/minimums/art'],
    ],
  ])('%j says "%s"', async (rules, words, expected) => {
    const { detail, pointers } = await refusal('assign', { instance: school, rules }, 'infeasible');
    expect([detail, pointers]).toEqual([expect.stringContaining(words), expected]);
  });
});

test.each([
  [{ fixed: [{ left: 'ida', right: 'west' }], guaranteed: [{ left: 'ida', right: 'east' }] }],
  [
    {
      together: [['ida', 'joe']],
      fixed: [{ left: 'joe', right: 'west' }],
      guaranteed: [{ left: 'ida', right: 'east' }],
    },
  ],
])('a fixed pair that is worse than a guarantee is refused, and a better one kept: %j', async (rules) => {
  const places = { east: ['ida', 'joe'], west: ['ida', 'joe'] };
  const instance = (list) => ({
    left: { ida: list, joe: list },
    right: places,
    capacities: { right: { east: 2, west: 2 } },
  });
  for (const list of [['east', 'west'], [['east', 'west']]])
    expect((await refusal('assign', { instance: instance(list), rules }, 'invalid-argument')).pointers).toEqual([
      '/rules/fixed/0',
    ]);
  expect((await call('assign', { instance: instance(['west', 'east']), rules })).matching.pairs[0].right).toBe('west');
});

test.each([
  ['lost-tie or a rank', {}, 1, /no room for you all/],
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

test('a party with no choice in common is warned of', async () => {
  const instance = { left: { ana: ['art'], ben: ['band'] }, right: { art: ['ana'], band: ['ben'] } };
  const { warnings } = await call('assign', { instance, rules: { together: [['ana', 'ben']] } });
  expect(warnings).toMatchObject([{ code: 'no-common-choice', detail: expect.stringContaining('/rules/together/0') }]);
});
