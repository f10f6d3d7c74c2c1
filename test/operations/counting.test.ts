import { describe, expect, test } from 'vitest';
import { MENTORING } from '../../src/operations/schemas/examples.ts';
import { call, refusal, textOf } from '../support/call.ts';
import { tangledPoset, xorLists } from '../support/generators/instances.ts';
import { keyed, named } from '../support/generators/random.ts';
import { key, keysOf, stableMatchings, total } from '../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../support/properties.ts';

test('count, frequencies and medians are those of the list of all', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const { length } = truth.matchings;
    expect((await call('count', { instance })).count).toBe(String(length));

    const { pairs } = await call('frequencies', { instance });
    expect(keysOf(pairs)).toEqual([...new Set(truth.matchings.flat())].sort());
    for (const { left, right, count, share } of pairs) {
      const times = truth.matchings.filter((matching) => matching.includes(key(left, right))).length;
      expect([count, share]).toEqual([String(times), times / length]);
    }

    const k = random.oneOf([undefined, 1 + random.below(length), String(1 + random.below(length))]);
    const median = await call('medianOfAll', { instance, k });
    expect(median).toMatchObject({ k: String(k ?? Math.ceil(length / 2)), count: String(length) });
    expect(keysOf(median.matching.pairs)).toEqual(truth.kthBest(truth.matchings, Number(median.k)));
  }));

test('the Irving–Leather instance of size 64 is counted, and all its frequencies add up', async () => {
  const [instance, count] = [xorLists(64), '29722161121961969778688'];
  const { pairs } = await call('frequencies', { instance });
  for (const left of Object.keys(instance.left)) {
    expect(String(pairs.filter((pair) => pair.left === left).reduce((sum, pair) => sum + BigInt(pair.count), 0n))).toBe(
      count,
    );
  }
  expect((await call('count', { instance })).count).toBe(count);
  const last = await call('medianOfAll', { instance, k: count });
  expect(last.matching).toEqual((await call('canonical', { instance })).rightOptimal);
  await refusal('medianOfAll', { instance, k: String(BigInt(count) + 1n) }, 'invalid-argument');
  await refusal('medianOfAll', { instance, k: 0 }, 'invalid-argument');
});

test('shares stay right when counts are beyond a double', async () => {
  const elements = named('e', 1100);
  const { instance } = await call('fromPoset', {
    elements,
    edges: elements.slice(1).map((to) => ({ from: 'e0', to })),
  });
  expect(new Set((await call('frequencies', { instance })).pairs.map(({ share }) => share))).toEqual(
    new Set([0, 0.5, 1]),
  );
});

test('a hopeless count stops at the memory bound', async () => {
  const { instance } = await call('fromPoset', tangledPoset(150));
  await refusal('count', { instance }, 'memory-limit', { memoryBytes: 2 ** 22 });
});

test('frequencies with too many digits are refused', async () => {
  const { instance } = await call('fromPoset', { elements: named('e', 12_000), edges: [] });
  await refusal('frequencies', { instance }, 'result-too-large');
});

describe('enumerate', () => {
  test('pages of any size and form list every stable matching once, in lexicographic order', () =>
    forSmallMarkets(async (instance, truth, random) => {
      const bits = (ideal) => truth.rotations.map((_, id) => Number(ideal.includes(id))).join('');
      const expected = [...truth.ideals.keys()].sort((a, b) =>
        bits(truth.ideals[a]) < bits(truth.ideals[b]) ? -1 : 1,
      );
      let cursor: string | undefined;
      while (expected.length > 0) {
        const [limit, form] = [1 + random.below(9), random.oneOf(['matchings', 'ideals'])];
        const left = Object.fromEntries(random.shuffled(Object.entries(instance.left)));
        const page = await call('enumerate', { instance: { ...instance, left }, limit, form, cursor });
        expect(page.ideals ?? page.matchings.map(({ pairs }) => keysOf(pairs))).toEqual(
          expected.splice(0, limit).map((at) => truth[form][at]),
        );
        cursor = page.nextCursor;
        expect(cursor === null).toBe(expected.length === 0);
      }
    }));

  test('a cursor is refused after any change to it, or to the instance', async () => {
    const { nextCursor } = await call('enumerate', { instance: MENTORING, limit: 1 });
    const changed = [...nextCursor].map(
      (letter, at) => nextCursor.slice(0, at) + (letter === 'A' ? 'B' : 'A') + nextCursor.slice(at + 1),
    );
    for (const cursor of [...changed, '', nextCursor.slice(1), `${nextCursor}A`, `${nextCursor}!`]) {
      expect((await refusal('enumerate', { instance: MENTORING, cursor }, 'invalid-argument')).detail).toContain(
        'damaged',
      );
    }
    for (const instance of [xorLists(4), { ...MENTORING, capacities: { left: { ana: 2 } } }]) {
      expect((await refusal('enumerate', { instance, cursor: nextCursor }, 'invalid-argument')).detail).toContain(
        'another instance',
      );
    }
  });

  test('a page is refused for its real size, with a limit that fits', async () => {
    expect((await call('enumerate', { instance: MENTORING, limit: 1e12 })).matchings).toHaveLength(5);
    expect((await refusal('enumerate', { instance: xorLists(32), limit: 1e12 }, 'result-too-large')).detail).toContain(
      '62500 at most',
    );
    await refusal('enumerate', { instance: xorLists(32), limit: 1e12, form: 'ideals' }, 'result-too-large');
  });
});

test('without a limit, a page is as long as fits', async () => {
  const { left, right } = xorLists(16);
  const instance = { left: { ...left, ...keyed(named('idle', 26_000), () => []) }, right };
  const { matchings, nextCursor } = JSON.parse(await textOf('enumerate', { instance }));
  expect([matchings.length, typeof nextCursor]).toEqual([96, 'string']);
});

describe('sample', () => {
  const draw = async (instance, size, seed) =>
    (await call('sample', { instance, size, seed })).matchings.map(({ pairs }) => String(keysOf(pairs)));

  test('draws reach all the stable matchings and nothing else', () =>
    forSmallMarkets(async (instance, truth) => {
      expect(new Set(await draw(instance, 15 * truth.matchings.length, 'all'))).toEqual(
        new Set(truth.matchings.map(String)),
      );
    }));

  test('draws are uniform', async () => {
    const times = new Map(stableMatchings(xorLists(8)).map((matching) => [String(matching), 0]));
    for (const matching of await draw(xorLists(8), 268 * 50, 'fair')) times.set(matching, times.get(matching) + 1);
    // 267 degrees of freedom: a fair draw passes 345 once in a thousand seeds.
    expect(total([...times.values()].map((count) => (count - 50) ** 2 / 50))).toBeLessThan(345);
  });

  test('a seed fixes the draws, and a larger size continues them', async () => {
    const instance = xorLists(64);
    expect((await draw(instance, 5, 'a')).slice(0, 3)).toEqual(await draw(instance, 3, 'a'));
    expect(await draw(instance, 1, 'b')).not.toEqual(await draw(instance, 1, 'a'));
  });

  test('too many draws are refused', () =>
    refusal('sample', { instance: MENTORING, size: 1e6, seed: '' }, 'result-too-large'));
});
