import { expect, test } from 'vitest';
import { MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { asInput, key } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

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
