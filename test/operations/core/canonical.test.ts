import { expect, test } from 'vitest';
import { call } from '../../support/call.ts';
import { key, keysOf, total } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

test('gives both ends of the lattice, with their ranks and totals', () =>
  forSmallMarkets(async (instance, truth) => {
    const { leftOptimal, rightOptimal, unique } = await call('canonical', { instance });
    expect(keysOf(leftOptimal.pairs)).toEqual(truth.matchings[0]);
    expect(keysOf(rightOptimal.pairs)).toEqual(truth.matchings.at(-1));
    expect(unique).toBe(truth.matchings.length === 1);

    const { pairs, unmatched, summary } = rightOptimal;
    const expected = { size: pairs.length, regret: 0 };
    for (const side of ['left', 'right']) {
      const ranks = pairs.map(({ left, right }) => truth.rank(side, key(left, right)));
      const worst = Math.max(0, ...ranks);
      expect(pairs.map((pair) => pair[`${side}Rank`])).toEqual(ranks);
      expect(unmatched[side]).toEqual(
        Object.keys(instance[side]).filter((id) => pairs.every((pair) => pair[side] !== id)),
      );
      expected[`${side}Cost`] = total(ranks);
      expected[`${side}Profile`] = Array.from(
        { length: worst },
        (_, at) => ranks.filter((rank) => rank === at + 1).length,
      );
      expected.regret = Math.max(expected.regret, worst);
    }
    expect(summary).toEqual(expected);
  }));
