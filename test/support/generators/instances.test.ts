import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stableMatchings } from '../oracles/exhaustive.ts';
import { KINDS, smallMarkets, xorLists } from './instances.ts';

test.each(KINDS)('the %s markets that properties run on have rich lattices', (kind) => {
  const counts = fc.sample(smallMarkets([kind]), 120).map((instance) => stableMatchings(instance).length);
  expect(counts.filter((count) => count >= 4).length).toBeGreaterThan(30);
  expect(Math.max(...counts)).toBeGreaterThanOrEqual(9);
});

test('the exhaustive search finds the known counts of the Irving–Leather family', () => {
  expect([2, 4, 8].map((size) => stableMatchings(xorLists(size)).length)).toEqual([2, 10, 268]);
});
