import { expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { xorLists } from '../../support/generators/instances.ts';
import { named } from '../../support/generators/random.ts';
import { keysOf, stableMatchings } from '../../support/oracles/exhaustive.ts';
import { ticket } from '../../support/oracles/rulebook/lists.ts';
import { forSmallMarkets } from '../../support/properties.ts';

const pairsOf = async (body) => keysOf((await call('canonical', body)).leftOptimal.pairs);

test('sides and lists may be empty, and capacities 0 or huge', async () => {
  expect(await pairsOf({ instance: { left: {}, right: {} } })).toEqual([]);
  const instance = {
    left: { a: ['x', 'y'], b: ['y'], c: [] },
    right: { x: ['a'], y: ['a', 'b'] },
    capacities: { right: { x: 0, y: 2 ** 32 } },
  };
  expect(await pairsOf({ instance })).toEqual(['a+y', 'b+y']);
});

test('ids are exact strings, whatever they look like and however they are spelt', async () => {
  const left = '{"__proto__":[7.0],"a\\"b\\\\":["007"],"Zo\\u00eb":["constructor"],"7":["\\ud83d\\ude00"]}';
  const right = '{"7":["__proto__"],"007":["a\\u0022b\\\\"],"constructor":["Zoë"],"😀":[7]}';
  const body = `{"instance":{"left":${left},"right":${right},"capacities":{"left":{"__proto__":2}}}}`;
  expect(await pairsOf(body)).toEqual(['7+😀', 'Zoë+constructor', '__proto__+7', 'a"b\\+007']);
  expect(await pairsOf(body.replace('"__proto__":2', '"__proto__":0'))).toHaveLength(3);
});

test('an id has 1 to 256 characters, however many bytes those take', async () => {
  const lone = (id) => ({ instance: { left: { [id]: ['x'] }, right: { x: [id] } } });
  expect(await pairsOf(lone('😀'.repeat(256)))).toHaveLength(1);
  for (const id of ['', 'a'.repeat(257)]) {
    expect((await refusal('canonical', lone(id), 'invalid-request')).pointers).toEqual([
      `/instance/left/${id}`,
      '/instance/right/x/0',
    ]);
  }
});

test('one-sided listings are ignored with one warning, and still count in ranks', async () => {
  const answer = await call('canonical', {
    instance: { left: { a: ['y', 'x'], b: [] }, right: { x: ['b', 'a'], y: [] } },
  });
  expect(answer.leftOptimal.pairs).toEqual([{ left: 'a', right: 'x', leftRank: 2, rightRank: 2 }]);
  expect(answer.warnings).toEqual([
    {
      code: 'one-sided-listings',
      detail: expect.stringMatching(/2 listings.*left "a" lists "y"; right "x" lists "b"/),
    },
  ]);
});

test('every fault of an instance is pointed at, with a near id', async () => {
  const instance = {
    left: { 'a/~': [['north'], ['south', 'nrth'], 'south'] },
    right: { north: [], south: [] },
    capacities: { right: { South: 2 } },
  };
  expect((await refusal('canonical', { instance }, 'invalid-instance')).errors).toEqual([
    { pointer: '/instance/left/a~1~0/1', detail: expect.stringContaining('needs "tieBreak"') },
    { pointer: '/instance/left/a~1~0/1/1', detail: 'There is no right agent "nrth". Did you mean "north"?' },
    { pointer: '/instance/left/a~1~0/2', detail: '"south" is already in this list.' },
    { pointer: '/instance/capacities/right/South', detail: 'There is no right agent "South". Did you mean "south"?' },
  ]);
});

test('no more than 100 faults are listed', async () => {
  const problem = await refusal(
    'canonical',
    { instance: { left: { a: named('x', 500) }, right: {} } },
    'invalid-instance',
  );
  expect(problem.errors).toHaveLength(100);
});

test('a lottery orders each tie by the stated hash', () =>
  forSmallMarkets(async (instance, _truth, random) => {
    const tieBreak = { rule: random.oneOf(['single-lottery', 'multiple-lottery']), seed: `année ${random.below(99)}` };
    const ticketIn = (ranker, id) => ticket(tieBreak.seed, ...(tieBreak.rule === 'single-lottery' ? [] : [ranker]), id);
    const drawn = (ranker, list) =>
      list.flatMap((entry) => [entry].flat().sort((a, b) => (ticketIn(ranker, a) < ticketIn(ranker, b) ? -1 : 1)));
    const [left, right] = [instance.left, instance.right].map((side) =>
      Object.fromEntries(Object.entries(side).map(([ranker, list]) => [ranker, drawn(ranker, list)])),
    );
    const strict = { ...instance, left, right };
    const pairs = await pairsOf({ instance: { ...instance, tieBreak } });
    expect(stableMatchings(strict)).toContainEqual(pairs);
    expect(pairs).toEqual(await pairsOf({ instance: strict }));
  }));

test.each([
  [{ capacity: {} }, '/instance/capacity', 'Unknown field "capacity". Did you mean "capacities"?'],
  [{ left: { m0: 'w0' } }, '/instance/left/m0', 'Expected an array, but got the string "w0".'],
  [{ left: { m0: ['w0', null] } }, '/instance/left/m0/1', 'but got null.'],
  [{ left: { m0: [[['w0']]] } }, '/instance/left/m0/0/0', 'but got an array.'],
  [{ left: { m0: [[]] } }, '/instance/left/m0/0', 'Expected at least 1 item, but got 0.'],
  [{ left: { m0: [2 ** 53] } }, '/instance/left/m0/0', 'can go in quotes'],
  [{ right: undefined }, '/instance/right', 'The field "right" is required.'],
  [
    { capacities: { right: { w0: '2' } } },
    '/instance/capacities/right/w0',
    'Expected an integer from 0, but got the string "2".',
  ],
  [{ capacities: { right: { 'a\nb': -1 } } }, '/instance/capacities/right/a\nb', 'but got -1.'],
  [{ tieBreak: { rule: 'single-lotery' } }, '/instance/tieBreak/rule', 'Did you mean "single-lottery"?'],
  [{ tieBreak: { rule: 'single-lottery' } }, '/instance/tieBreak/seed', 'is required'],
  [{ tieBreak: { rule: 'listed', seed: '1' } }, '/instance/tieBreak/seed', 'Unknown field'],
])('%j is against the schema', async (change, pointer, detail) => {
  const { errors } = await refusal('canonical', { instance: { ...xorLists(2), ...change } }, 'invalid-request');
  expect(errors).toEqual([{ pointer, detail: expect.stringContaining(detail) }]);
});

test('a fraction too small for a double is still no integer', async () => {
  const body = '{"instance":{"left":{"a":[1.00000000000000000001]},"right":{"1":["a"]}}}';
  expect((await refusal('canonical', body, 'invalid-request')).detail).toContain('a number with a fraction');
});

test('lists that would not fit in memory are refused beforehand', () =>
  refusal('canonical', { instance: xorLists(256) }, 'memory-limit', { memoryBytes: 2 ** 20 }));
