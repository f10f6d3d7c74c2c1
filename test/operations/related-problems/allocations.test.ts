import { expect, test } from 'vitest';
import { call, refusal, textOf } from '../../support/call.ts';
import { admissions, opposedMarket, weightsOver, xorLists } from '../../support/generators/instances.ts';
import { keyed, randomFrom } from '../../support/generators/random.ts';
import { key, keysOf, pairOf, total } from '../../support/oracles/exhaustive.ts';
import { forRandoms, forSmallMarkets } from '../../support/properties.ts';

const SIDES = ['left', 'right'];
const strict = (instance) =>
  keyed(SIDES, (side) => keyed(Object.keys(instance[side]), (id) => instance[side][id].flat()));
const inUnits = ({ amounts }, perUnit) =>
  new Map(amounts.map(({ left, right, amount }) => [key(left, right), Math.round(amount / perUnit)]));

/** The definitions, on whole numbers. An allocation is a Map from pair keys. */
function sharesOf(lists, quotas, limitOf) {
  const pairs = Object.entries(lists.left).flatMap(([left, list]) =>
    list.filter((right) => lists.right[right].includes(left)).map((right) => key(left, right)),
  );
  const listOf = (side, id) => lists[side][id].map((other) => (side === 'left' ? key(id, other) : key(other, id)));
  const sum = (allocation, some) => total(some.map((pair) => allocation.get(pair) ?? 0));
  const upTo = (side, pair) => {
    const list = listOf(side, pairOf(pair)[side]);
    return list.slice(0, list.indexOf(pair) + 1);
  };
  const spare = (allocation, side, id) => quotas[side][id] - sum(allocation, listOf(side, id));
  const fits = (allocation, pair) =>
    (allocation.get(pair) ?? 0) <= limitOf(pair) &&
    SIDES.every((side) => spare(allocation, side, pairOf(pair)[side]) >= 0);
  const blocks = (allocation, pair) =>
    (allocation.get(pair) ?? 0) < limitOf(pair) &&
    SIDES.every((side) => sum(allocation, upTo(side, pair)) < quotas[side][pairOf(pair)[side]]);
  const isStable = (allocation) => pairs.every((pair) => fits(allocation, pair) && !blocks(allocation, pair));
  const all = () =>
    pairs.reduce(
      (partial, pair) =>
        partial.flatMap((allocation) =>
          [0, 1, 2, 3].map((amount) => new Map(allocation).set(pair, amount)).filter((each) => fits(each, pair)),
        ),
      [new Map()],
    );
  const atLeastAsGood = (side, a, b) => pairs.every((pair) => sum(a, upTo(side, pair)) >= sum(b, upTo(side, pair)));
  return { pairs, spare, isStable, all, atLeastAsGood };
}

const scaledQuotas = (quotas, perUnit) =>
  keyed(SIDES, (side) =>
    keyed(Object.keys(quotas[side]), (id) => Number((quotas[side][id] * perUnit).toPrecision(15))),
  );

test('each side gets its best of all stable allocations, at any scale', () =>
  forRandoms(async (random) => {
    const lists = strict(opposedMarket(random, 'one-to-one', { seats: [1, 1], width: 2 + Number(random.chance(70)) }));
    const quotas = keyed(SIDES, (side) => keyed(Object.keys(lists[side]), () => random.oneOf([0, 1, 2, 2, 3, 3])));
    const limits = new Map();
    const truth = sharesOf(lists, quotas, (pair) => limits.get(pair) ?? Infinity);
    for (const pair of truth.pairs) if (random.chance(30)) limits.set(pair, random.below(3));
    const perUnit = random.oneOf([1, 0.1, 1e9]);
    const pairLimits = weightsOver([...limits.keys()], (pair) => limits.get(pair) * perUnit);
    const answer = await call('allocations', { ...lists, quotas: scaledQuotas(quotas, perUnit), pairLimits });

    const stable = truth.all().filter(truth.isStable);
    for (const side of SIDES) {
      const allocation = inUnits(answer[`${side}Optimal`], perUnit);
      expect(truth.isStable(allocation) && stable.every((other) => truth.atLeastAsGood(side, allocation, other))).toBe(
        true,
      );
      const spare = keyed(SIDES, (own) => keyed(Object.keys(lists[own]), (id) => truth.spare(allocation, own, id)));
      expect(answer[`${side}Optimal`].unused).toEqual(scaledQuotas(spare, perUnit));
    }
  }));

test('with whole quotas and limits of 1 it agrees with canonical', () =>
  forSmallMarkets(async (instance, truth) => {
    const answer = await call('allocations', {
      ...strict(instance),
      quotas: instance.capacities,
      pairLimits: weightsOver(truth.pairs, () => 1),
    });
    const ends = await call('canonical', { instance });
    for (const end of ['leftOptimal', 'rightOptimal'])
      expect(keysOf(answer[end].amounts)).toEqual(keysOf(ends[end].pairs));
  }));

async function expectStableInThousandths(lists, random, magnitudes) {
  const quotas = keyed(SIDES, (side) =>
    keyed(Object.keys(lists[side]), () => random.oneOf(magnitudes[side]) + random.below(3)),
  );
  const truth = sharesOf(lists, quotas, () => Infinity);
  const answer = await call('allocations', { ...lists, quotas: scaledQuotas(quotas, 0.001) });
  const [forLeft, forRight] = SIDES.map((side) => inUnits(answer[`${side}Optimal`], 0.001));
  expect([truth.isStable(forLeft), truth.isStable(forRight), truth.atLeastAsGood('left', forLeft, forRight)]).toEqual([
    true,
    true,
    true,
  ]);
}

test('thousandths beside billions come out stable, which unit steps would never finish', () =>
  forRandoms((random) => {
    const magnitudes = [1, 1e12, 1e12, 1e12];
    return expectStableInThousandths(strict(opposedMarket(random, 'one-to-one', { seats: [1, 1], width: 7 })), random, {
      left: magnitudes,
      right: magnitudes,
    });
  }));

test('so does a market of 2,000', () => {
  const { left, right } = admissions(randomFrom(1), 2000, 250, 6);
  return expectStableInThousandths({ left, right }, randomFrom(2), {
    left: [500, 1000, 1500],
    right: [4000, 8000, 12_000],
  });
});

test('amounts keep all their digits', async () => {
  const text = await textOf('allocations', {
    left: { a: ['x', 'y'] },
    right: { x: ['a'], y: ['a'] },
    quotas: { left: { a: 1e20 }, right: { x: 0.001, y: 1e21 } },
  });
  expect(text).toContain('{"left":"a","right":"y","amount":99999999999999999999.999}');
});

test.each([
  [{ quotas: { left: { m9: 1 } } }, 'invalid-instance', '/quotas/left/m9'],
  [{ quotas: { left: { m0: -1 } } }, 'invalid-request', '/quotas/left/m0'],
  [{ pairLimits: { m0: { w0: -1 } } }, 'invalid-request', '/pairLimits/m0/w0'],
  [{ pairLimits: { m0: { w9: 1 } } }, 'invalid-argument', '/pairLimits/m0/w9'],
  [{ left: { m0: ['w9'], m1: [] } }, 'invalid-instance', '/left/m0/0'],
  [{ left: { m0: [['w0', 'w1']], m1: [] } }, 'invalid-request', '/left/m0/0'],
])('%j is refused', async (change, code, pointer) => {
  expect((await refusal('allocations', { ...xorLists(2), ...change }, code)).pointers).toEqual([pointer]);
});
