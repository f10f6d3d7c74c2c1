import { expect, test } from 'vitest';
import { call, outcomeOf, refusal } from '../../support/call.ts';
import { keyed } from '../../support/generators/random.ts';
import { forRuledMarkets } from '../../support/properties.ts';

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

test('a party with no choice in common is warned of', async () => {
  const instance = { left: { ana: ['art'], ben: ['band'] }, right: { art: ['ana'], band: ['ben'] } };
  const { warnings } = await call('assign', { instance, rules: { together: [['ana', 'ben']] } });
  expect(warnings).toMatchObject([{ code: 'no-common-choice', detail: expect.stringContaining('/rules/together/0') }]);
});

test("a group's list is the same as giving it to every member", () =>
  forRuledMarkets(
    (random) => ['list', ...(random.chance(50) ? ['unlisted'] : [])],
    'either',
    async (request) => {
      const {
        instance,
        rules: { groups },
      } = request;
      const listOf = (place) => Object.values(groups).find(({ members }) => members.includes(place))?.list;
      const longhand = {
        instance: { ...instance, right: keyed(Object.keys(instance.right), (id) => listOf(id) ?? instance.right[id]) },
        rules: { groups: keyed(Object.keys(groups), (name) => ({ ...groups[name], list: undefined })) },
      };
      expect((await call('assign', request)).matching).toEqual((await call('assign', longhand)).matching);
    },
    0.5,
  ));

test('a pair that is fixed anywhere is the same as one that ends both lists', () =>
  forRuledMarkets(
    (random) => ['several', 'minimums', 'sizes', 'clashes', 'apart'].filter(() => random.chance(30)),
    'either',
    async ({ instance, rules }, random) => {
      const pair = { left: random.oneOf(Object.keys(instance.left)), right: random.oneOf(Object.keys(instance.right)) };
      const ending = (lists, id, other) => ({
        ...lists,
        [id]: lists[id].flat().includes(other) ? lists[id] : [...lists[id], other],
      });
      const longhand = {
        ...instance,
        left: ending(instance.left, pair.left, pair.right),
        right: ending(instance.right, pair.right, pair.left),
      };
      const outcome = async (request) => {
        const { problem } = await outcomeOf('assign', request);
        return problem?.code ?? (await call('assign', request)).matching.pairs;
      };
      const fixed = { ...rules, fixed: [pair] };
      expect(await outcome({ instance, rules: { ...fixed, fixedAnywhere: true } })).toEqual(
        await outcome({ instance: longhand, rules: fixed }),
      );
    },
    0.5,
  ));
