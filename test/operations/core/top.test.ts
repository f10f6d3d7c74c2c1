import { expect, test } from 'vitest';
import { call } from '../../support/call.ts';
import { weightsOver, xorLists } from '../../support/generators/instances.ts';
import { keysOf, pairOf, weigh } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

test('top gives the best few in order, within the restrictions', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const tenths = weightsOver(truth.pairs, () => random.below(7) - 2);
    const [sense, size] = [random.oneOf(['min', 'max']), random.oneOf([0, 1, 3, 10, 1e9])];
    const objective = {
      type: 'weight',
      sense,
      weights: weightsOver(truth.pairs, (pair) => weigh(tenths, [pair]) / 10),
    };
    const forced = random.oneOf(truth.matchings).slice(0, random.below(2));
    const request = { instance, forced: forced.map(pairOf) };
    const allowed = truth.matchings.filter((matching) => forced.every((pair) => matching.includes(pair)));
    const best = allowed
      .map((matching) => weigh(tenths, matching) / 10)
      .sort((a, b) => (sense === 'min' ? a - b : b - a))
      .slice(0, size);

    const { matchings } = await call('top', { ...request, objective, size });
    const found = matchings.map(({ matching }) => keysOf(matching.pairs));
    expect([matchings.map(({ value }) => value), found.map((matching) => weigh(tenths, matching) / 10)]).toEqual([
      best,
      best,
    ]);
    expect(allowed.filter((matching) => found.map(String).includes(String(matching)))).toHaveLength(found.length);
    expect((await call('top', { ...request, size: 1 })).matchings[0].ideal).toEqual(
      (await call('optimal', request)).ideal,
    );
  }));

test('top finds the best few among far too many to list', async () => {
  const { matchings } = await call('top', {
    instance: xorLists(64),
    size: 20,
    objective: { type: 'weight', weights: { m0: { w37: -1 } } },
  });
  expect(new Set(matchings.map(({ ideal }) => String(ideal))).size).toBe(20);
  expect(matchings.map(({ value }) => value)).toEqual(Array(20).fill(-1));
});
