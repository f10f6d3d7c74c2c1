import { expect, test } from 'vitest';
import { MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { xorLists } from '../../support/generators/instances.ts';
import { randomRestrictions } from '../../support/generators/restrictions.ts';
import { keysOf, pairOf, without } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

test('count, enumerate and sample see just the allowed matchings, and a conflict is a least one', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const { allowed, restrictions } = randomRestrictions(truth, random, 3);
    const request = { instance, ...restrictions };
    expect((await call('count', request)).count).toBe(String(allowed.length));
    const listed = [];
    for (let cursor: string | undefined; cursor !== null; ) {
      const page = await call('enumerate', { ...request, forced: random.shuffled(request.forced), limit: 2, cursor });
      listed.push(...page.matchings.map(({ pairs }) => keysOf(pairs)));
      cursor = page.nextCursor;
    }
    expect(listed.sort()).toEqual(allowed.toSorted());

    const draws = { ...request, size: 15 * allowed.length, seed: '' };
    if (allowed.length > 0) {
      const { matchings } = await call('sample', draws);
      expect(new Set(matchings.map(({ pairs }) => String(keysOf(pairs))))).toEqual(new Set(allowed.map(String)));
      return;
    }
    const { pointers } = await refusal('sample', draws, 'infeasible');
    const meets = (matching, pointer) => {
      const [, kind, index] = pointer.split('/');
      return matching.includes(keysOf([restrictions[kind][index]])[0]) === (kind === 'forced');
    };
    const canMeet = (some) => truth.matchings.some((matching) => some.every((pointer) => meets(matching, pointer)));
    expect([canMeet(pointers), ...pointers.map((dropped) => canMeet(without(pointers, [dropped])))]).toEqual([
      false,
      ...pointers.map(() => true),
    ]);
  }));

test.each([
  [['ben+max'], ['ana+lee'], 'No stable matching has "ben" with "max" and lacks "ana" with "lee".'],
  [['ana+noa'], [], 'No stable matching has "ana" with "noa": the two do not list each other.'],
])('forcing %j and forbidding %j is explained', async (forced, forbidden, detail) => {
  const request = { instance: MENTORING, forced: forced.map(pairOf), forbidden: forbidden.map(pairOf) };
  expect((await refusal('optimal', request, 'infeasible')).detail).toBe(detail);
});

test('a conflict names no pair that plays no part', async () => {
  const request = { instance: xorLists(4), forced: ['m1+w0', 'm2+w3'].map(pairOf), forbidden: [pairOf('m2+w3')] };
  expect((await refusal('optimal', request, 'infeasible')).pointers).toEqual(['/forced/1', '/forbidden/0']);
});

test('nor a budget that every matching meets', async () => {
  const budgets = [
    { weights: { m0: { w0: 2 } }, atLeast: 1, atMost: 1 },
    { weights: {}, atMost: 5 },
  ];
  expect((await refusal('optimal', { instance: xorLists(2), budgets }, 'infeasible')).pointers).toEqual([
    '/budgets/0/atLeast',
    '/budgets/0/atMost',
  ]);
});

test('a cursor does not carry over to other restrictions', async () => {
  const pairs = [pairOf('ben+kim')];
  const { nextCursor: cursor } = await call('enumerate', { instance: MENTORING, forced: pairs, limit: 1 });
  for (const other of [{}, { forbidden: pairs }, { forced: pairs, forbidden: pairs }]) {
    expect(
      (await refusal('enumerate', { instance: MENTORING, cursor, ...other }, 'invalid-argument')).pointers,
    ).toEqual(['/cursor']);
  }
});

test.each([
  [{ forbidden: [pairOf('ann+kim')] }, 'invalid-argument', '/forbidden/0/left'],
  [{ budgets: [{ weights: {} }] }, 'invalid-argument', '/budgets/0'],
  [{ budgets: [{ weights: {}, atLeast: -1, atMost: -0.5 }] }, 'infeasible', '/budgets/0/atMost'],
  [{ certificate: true, forced: [pairOf('ana+kim')] }, 'invalid-argument', '/certificate'],
  [{ certificate: true, objectives: [{ type: 'generous' }] }, 'invalid-argument', '/certificate'],
  [{ objectives: [{ type: 'min_regret' }] }, 'invalid-request', '/objectives/0/type'],
])('%j is refused', async (request, code, pointer) => {
  expect((await refusal('optimal', { instance: MENTORING, ...request }, code)).pointers).toEqual([pointer]);
});
