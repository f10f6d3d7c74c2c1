import fc from 'fast-check';
import { expect, test } from 'vitest';
import { membersOf, range } from '../../src/solver/arrays.ts';
import { add, multiply, subtract, toInteger } from '../../src/solver/integer.ts';
import { hasseDiagram } from '../../src/solver/order/hasse.ts';
import { evaluate, lightestSets } from '../../src/solver/order/linear.ts';
import { elementsOf, idealsOf, largestSet, narrow, smallestSet } from '../../src/solver/order/sublattice.ts';
import { columns, edgesOf, graphOf } from '../support/generators/graphs.ts';
import { randomOrder } from '../support/generators/instances.ts';
import { randomFrom, randoms } from '../support/generators/random.ts';
import { closedSets, coversOf, total, transitiveClosure } from '../support/oracles/exhaustive.ts';

function setsOf(family) {
  const { size } = family.order;
  const flags = (nodes) => Uint8Array.from(range(size), (node) => Number(nodes.includes(node)));
  return closedSets(size, edgesOf(family.order))
    .map((nodes) => String(membersOf(elementsOf(family, flags(nodes)))))
    .sort();
}

test('integers stay exact, and in one form, across 2^53', () => {
  const nearTheEdge = fc
    .tuple(fc.constantFrom(0n, 2n ** 26n, 2n ** 52n, 2n ** 53n, -(2n ** 53n)), fc.bigInt(-3n, 3n))
    .map(([a, b]) => a + b);
  fc.assert(
    fc.property(nearTheEdge, nearTheEdge, (a, b) => {
      const results = [add, subtract, multiply].map((operation) => operation(toInteger(a), toInteger(b)));
      expect(results).toEqual([a + b, a - b, a * b].map(toInteger));
    }),
  );
});

test('the Hasse diagram has exactly the covers', () => {
  fc.assert(
    fc.property(randoms, fc.nat(45), fc.nat(60), (random, size, percent) => {
      const edges = randomOrder(random, size, percent);
      expect(edgesOf(hasseDiagram(graphOf(size, edges)))).toEqual(coversOf(transitiveClosure(size, edges)));
    }),
  );
});

test('the Hasse diagram is right when its sources fill several batches', () => {
  const edges = randomOrder(randomFrom(1), 700, 3);
  expect(edgesOf(hasseDiagram(graphOf(700, edges)))).toEqual(coversOf(transitiveClosure(700, edges)));
});

test('narrowing twice keeps exactly the sets that meet all the conditions', () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const size = 1 + random.below(8);
      const edges = randomOrder(random, size, 15);
      const some = (most) => Array.from({ length: random.below(most + 1) }, () => random.below(size));
      let family = idealsOf(graphOf(size, edges));
      let sets = closedSets(size, edges);
      for (let round = 0; round < 2 && family; round++) {
        const [include, exclude, implied] = [some(1), some(1), some(3).map((to) => ({ from: random.below(size), to }))];
        family = narrow(family, { include, exclude, implications: columns(implied) });
        sets = sets.filter(
          (set) =>
            include.every((element) => set.includes(element)) &&
            !exclude.some((element) => set.includes(element)) &&
            implied.every(({ from, to }) => set.includes(from) || !set.includes(to)),
        );
        expect(family ? setsOf(family) : []).toEqual(sets.map(String).sort());
      }
    }),
  );
});

test('a cut gives every lightest ideal, with small weights and with huge ones', () => {
  fc.assert(
    fc.property(randoms, fc.constantFrom(1n, 10n ** 30n), (random, unit) => {
      const size = random.below(11);
      const edges = randomOrder(random, size, random.below(50));
      const weights = Array.from({ length: size }, () => random.below(7) - 3);
      const weigh = (set) => total(set.map((element) => weights[element]));
      const sets = closedSets(size, edges);
      const least = Math.min(...sets.map(weigh));
      const linear = { constant: 0, elements: range(size), weights: weights.map((weight) => multiply(weight, unit)) };
      const { value, optima } = lightestSets(idealsOf(graphOf(size, edges)), linear);
      expect(value).toBe(multiply(least, unit));
      expect(setsOf(optima)).toEqual(
        sets
          .filter((set) => weigh(set) === least)
          .map(String)
          .sort(),
      );
    }),
  );
});

test('on larger orders, the ideals of a cut weigh just what its flow proves', () => {
  fc.assert(
    fc.property(randoms, (random) => {
      const size = 50 + random.below(150);
      const edges = randomOrder(random, size, 1 + random.below(4));
      const linear = {
        constant: 0,
        elements: range(size),
        weights: Array.from({ length: size }, () => random.below(201) - 100),
      };
      const { optima, cut } = lightestSets(idealsOf(graphOf(size, edges)), linear);
      const rest = [...linear.weights];
      for (const { from, to, amount } of cut.flow) {
        expect(amount > 0 && edges.some((edge) => edge.from === from && edge.to === to)).toBe(true);
        rest[from] -= amount;
        rest[to] += amount;
      }
      for (const ideal of [smallestSet(optima), largestSet(optima)]) {
        expect(edges.every(({ from, to }) => ideal[from] >= ideal[to])).toBe(true);
        expect(evaluate(linear, ideal)).toBe(total(rest.map((weight) => Math.min(weight, 0))));
      }
    }),
  );
});
