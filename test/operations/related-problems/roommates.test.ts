import { expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { keyed, named, randomFrom } from '../../support/generators/random.ts';
import { subsetsOf, without } from '../../support/oracles/exhaustive.ts';
import { forRandoms } from '../../support/properties.ts';

/** The definitions, for the agents in `present`. */
function roomsOf(preferences, present = Object.keys(preferences)) {
  const places = keyed(present, (id) => new Map(preferences[id].map((other, place) => [other, place])));
  const accept = (a, b) => places[a].has(b) && places[b]?.has(a);
  const prefers = (a, b, to) => to === undefined || to === a || places[a].get(b) < places[a].get(to);
  /** `before` gives each agent's partner or, on a cycle, the one before it. */
  const isStable = (before) =>
    present.every((a) =>
      preferences[a].every((b) => !(accept(a, b) && prefers(a, b, before[a]) && prefers(b, a, before[b]))),
    );
  const matchingsOf = ([first, ...rest]) =>
    first === undefined
      ? [{}]
      : [first, ...rest.filter((other) => accept(first, other))].flatMap((other) =>
          matchingsOf(without(rest, [other])).map((matching) => ({ ...matching, [first]: other, [other]: first })),
        );
  return { accept, prefers, isStable, stableMatchings: () => matchingsOf(present).filter(isStable) };
}

function expectStablePartition(preferences, { stable, pairs, unmatched, oddCycles }) {
  const { accept, prefers, isStable } = roomsOf(preferences);
  const partners = Object.fromEntries(
    pairs.flatMap(({ first, second }) => [
      [first, second],
      [second, first],
    ]),
  );
  expect([...pairs.flatMap(Object.values), ...unmatched].sort()).toEqual(Object.keys(preferences).sort());
  expect(pairs.every(({ first, second }) => accept(first, second))).toBe(true);
  expect(stable).toBe(oddCycles.length === 0);

  const before = { ...partners };
  for (const cycle of oddCycles) {
    expect([cycle.length % 2, cycle.length >= 3, cycle.filter((id) => !partners[id])]).toEqual([1, true, [cycle[0]]]);
    for (const [at, id] of cycle.entries()) before[id] = cycle.at(at - 1);
    const prefersNext = (id, next) => accept(id, next) && prefers(id, next, before[id]);
    expect(cycle.filter((id, at) => !prefersNext(id, cycle[(at + 1) % cycle.length]))).toEqual([]);
  }
  expect(isStable(before)).toBe(true);
  expect(
    roomsOf(
      preferences,
      without(
        Object.keys(preferences),
        oddCycles.map(([first]) => first),
      ),
    ).isStable(partners),
  ).toBe(true);
}

function randomGroup(random, size, percent) {
  const ids = named('p', size);
  return keyed(ids, (id) => random.shuffled(without(ids, [id])).filter(() => random.chance(percent)));
}

test('a stable matching is found just when one exists, and otherwise a largest one among those who remain', async () => {
  const verdicts = new Set();
  await forRandoms(async (random) => {
    for (let round = 0; round < 4; round++) {
      const preferences = randomGroup(random, random.below(8), random.oneOf([100, 100, 85]));
      const answer = await call('roommates', { preferences });
      expectStablePartition(preferences, answer);
      expect(answer.stable).toBe(roomsOf(preferences).stableMatchings().length > 0);
      verdicts.add(answer.stable);
      if (answer.stable) continue;
      const sizes = subsetsOf(Object.keys(preferences)).flatMap((present) =>
        roomsOf(preferences, present)
          .stableMatchings()
          .map((matching) => present.filter((id) => matching[id] !== id).length / 2),
      );
      expect(answer.pairs).toHaveLength(Math.max(...sizes));
    }
  });
  expect(verdicts.size).toBe(2);
});

test('larger groups get a stable partition, whatever the order of keys', () =>
  forRandoms(async (random) => {
    const preferences = randomGroup(random, 10 + random.below(70), random.oneOf([100, 70, 40]));
    const answer = await call('roommates', { preferences });
    expectStablePartition(preferences, answer);
    const again = await call('roommates', {
      preferences: Object.fromEntries(random.shuffled(Object.entries(preferences))),
    });
    const rooms = ({ pairs }) => pairs.map((pair) => String(Object.values(pair).sort())).sort();
    expect([rooms(again), again.oddCycles]).toEqual([rooms(answer), answer.oddCycles]);
  }));

test('so do complete lists of 600', async () => {
  const preferences = randomGroup(randomFrom(3), 600, 100);
  expectStablePartition(preferences, await call('roommates', { preferences }));
});

test.each([
  [50_001, 1],
  [50_000, 0],
])('a ring of %i has %i odd cycles', async (size, cycles) => {
  const preferences = keyed(named('p', size), (_, at) => [`p${(at + 1) % size}`, `p${(at + size - 1) % size}`]);
  const { pairs, oddCycles } = await call('roommates', { preferences });
  expect([pairs.length, oddCycles.length]).toEqual([25_000, cycles]);
});

test('listing oneself, a stranger or a tie is an error, and a one-sided listing a warning', async () => {
  expect(
    (await refusal('roommates', { preferences: { a: ['b', 'a'], b: ['c'] } }, 'invalid-instance')).pointers.sort(),
  ).toEqual(['/preferences/a/1', '/preferences/b/0']);
  expect((await refusal('roommates', { preferences: { a: [['b']], b: [] } }, 'invalid-request')).pointers).toEqual([
    '/preferences/a/0',
  ]);
  expect(await call('roommates', { preferences: { a: ['b'], b: [] } })).toMatchObject({
    unmatched: ['a', 'b'],
    warnings: [{ detail: expect.stringMatching(/ 1 listing .* "a" lists "b"\.$/) }],
  });
});
