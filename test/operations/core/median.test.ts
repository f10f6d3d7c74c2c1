import { expect, test } from 'vitest';
import { ANA_AND_BEN_SWAP, BLOCKED, MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { asInput, keysOf } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

test("gives each left agent's k-th best outcome", () =>
  forSmallMarkets(async (instance, truth, random) => {
    const given = Array.from({ length: 1 + random.below(7) }, () => random.oneOf(truth.matchings));
    const k = random.oneOf([undefined, 1 + random.below(given.length)]);
    const answer = await call('median', {
      instance,
      matchings: given.map((keys) => asInput(random.shuffled(keys))),
      k,
    });
    expect(answer.k).toBe(k ?? Math.ceil(given.length / 2));
    expect(keysOf(answer.matching.pairs)).toEqual(truth.kthBest(given, answer.k));
  }));

test('names a blocking pair of an unstable matching', async () => {
  const { detail } = await refusal(
    'median',
    { instance: MENTORING, matchings: [ANA_AND_BEN_SWAP, BLOCKED] },
    'unstable-matching',
  );
  expect(detail).toMatch(/^At \/matchings\/1: The pair "ben" with "lee" blocks/);
});

test('says when only the tie-break makes a matching unstable', async () => {
  const instance = { left: { a: ['x'], b: ['x'] }, right: { x: [['a', 'b']] }, tieBreak: { rule: 'listed' } };
  expect((await refusal('median', { instance, matchings: [asInput(['b+x'])] }, 'unstable-matching')).detail).toContain(
    'once ties are broken',
  );
});

test.each([0, 2])('refuses k = %i of one matching', async (k) => {
  expect(
    (await refusal('median', { instance: MENTORING, matchings: [ANA_AND_BEN_SWAP], k }, 'invalid-argument')).pointers,
  ).toEqual(['/k']);
});
