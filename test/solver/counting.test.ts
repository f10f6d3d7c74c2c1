import fc from 'fast-check';
import { expect, test } from 'vitest';
import { takeCensus } from '../../src/solver/order/counting/census.ts';
import { frequenciesOf } from '../../src/solver/order/counting/frequencies.ts';
import { SeededRandom } from '../../src/solver/random.ts';
import { graphOf } from '../support/generators/graphs.ts';
import { randomOrder } from '../support/generators/instances.ts';
import { randoms } from '../support/generators/random.ts';
import { closedSets } from '../support/oracles/exhaustive.ts';

test('counts and frequencies are those of the closed sets', () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const size = random.below(13);
      const edges = randomOrder(random, size, 5 + random.below(35));
      const sets = closedSets(size, edges);
      const census = takeCensus(graphOf(size, edges), 2 ** 30);
      const { holding, outOf } = frequenciesOf(census, 2 ** 30);
      expect(Number(census.count)).toBe(sets.length);
      expect(holding.map((held, node) => Number((held * census.count) / outOf[node]))).toEqual(
        Array.from({ length: size }, (_, node) => sets.filter((set) => set.includes(node)).length),
      );
    }),
  );
});

function fibonacci(index) {
  let [current, next] = [0n, 1n];
  for (let step = 0; step < index; step++) [current, next] = [next, current + next];
  return current;
}
const links = (count, edgeAt) => Array.from({ length: count }, (_, index) => edgeAt(index));
const zigzag = (at) =>
  at % 2 === 0 ? { from: at / 2, to: 5000 + at / 2 } : { from: (at + 1) / 2, to: 5000 + (at - 1) / 2 };

test.each([
  ['an antichain of 100,000', 100_000, [], 2n ** 100_000n],
  ['a chain of 100,000', 100_000, links(99_999, (from) => ({ from, to: from + 1 })), 100_001n],
  ['a star of 20,000', 20_000, links(19_999, (at) => ({ from: 0, to: at + 1 })), 2n ** 19_999n + 1n],
  ['a fence of 10,000', 10_000, links(9999, zigzag), fibonacci(10_002)],
])('%s has its known count', (_name, size, edges, count) => {
  expect(takeCensus(graphOf(size, edges), 2 ** 30).count === count).toBe(true);
});

test('a tree is counted within a small memo, whichever way its edges point', () => {
  const size = 4095;
  const pointsDown = (node) => Math.floor(Math.log2(node + 1)) % 2 === 1;
  const edges = [];
  const ways = Array.from({ length: size }, () => ({ taken: 1n, left: 1n }));
  const idOf = (node) => (pointsDown(node) ? size + node : node);
  for (let node = size - 1; node > 0; node--) {
    const [parent, { taken, left }] = [(node - 1) >> 1, ways[node]];
    edges.push(pointsDown(node) ? { from: idOf(parent), to: idOf(node) } : { from: idOf(node), to: idOf(parent) });
    ways[parent].taken *= pointsDown(node) ? taken + left : taken;
    ways[parent].left *= pointsDown(node) ? left : taken + left;
  }
  // Half of the ids are unused, and each of those doubles the count.
  expect(takeCensus(graphOf(2 * size, edges), 2 ** 26).count).toBe((ways[0].taken + ways[0].left) << BigInt(size));
});

test('draws below a big bound are even in their high digits and their low ones', () => {
  const random = new SeededRandom('draws');
  const cells = Array(9).fill(0);
  for (let draw = 0; draw < 9000; draw++) {
    const value = random.bigBelow(3n * 10n ** 30n);
    cells[3 * Number(value / 10n ** 30n) + Number(value % 3n)]++;
  }
  expect(cells.map((count) => Math.abs(count - 1000) < 120)).toEqual(Array(9).fill(true));
});
