import { expect, test } from 'vitest';
import { kiraly } from '../../../src/solver/markets/methods/opening/kiraly.ts';
import { indexed } from '../../support/indexed.ts';
import { expectStable, forFeasible } from './feasible.ts';

test("Király's algorithm is stable, and places two thirds of the most", () =>
  forFeasible([], 'kept', ({ market, outcomeOf, book }) => {
    const outcome = outcomeOf(kiraly(market));
    expectStable(book, outcome);
    expect(3 * outcome.length).toBeGreaterThanOrEqual(2 * Math.max(...book.stable().map(({ length }) => length)));
  }));

test.each([
  [{ left: { a: ['x', 'y'], b: ['x'] }, right: { x: [['a', 'b']], y: ['a'] } }],
  [{ left: { a: [['x', 'y']], b: ['x'] }, right: { x: ['a', 'b'], y: ['a'] } }],
])('it places both where a bad tie-break would place one: %j', (instance) => {
  for (const seed of 'abcdefgh') {
    const { market, outcomeOf } = indexed({ instance, seed });
    expect(outcomeOf(kiraly(market))).toEqual(['a y', 'b x']);
  }
});
