import { describe, expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { opposedMarket, randomOrder } from '../../support/generators/instances.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { coversOf, definitions, keysOf, study, transitiveClosure, without } from '../../support/oracles/exhaustive.ts';
import { forRandoms, forSmallMarkets } from '../../support/properties.ts';

const orderOf = (truth) => truth.rotations.map((_, a) => truth.rotations.map((_, b) => truth.precedes(a, b)));

describe('rotations and poset', () => {
  test('rotations are the steps of the lattice, numbered by the rule and in cycle order', () =>
    forSmallMarkets(async (instance, truth) => {
      const { rotations } = await call('rotations', { instance });
      expect(rotations.map(({ id, removed, added }) => [id, keysOf(removed), keysOf(added)])).toEqual(
        truth.rotations.map(({ removed, added }, id) => [id, removed, added]),
      );
      for (const { removed, added } of rotations) {
        expect(added).toEqual(
          removed.map(({ left }, at) => ({ left, right: removed[(at + 1) % removed.length].right })),
        );
      }
    }));

  test('Hasse edges are the covers, and generating edges give the same order', () =>
    forSmallMarkets(async (instance, truth) => {
      expect((await call('poset', { instance })).edges).toEqual(coversOf(orderOf(truth)));
      const { edges } = await call('poset', { instance, edges: 'generating' });
      expect(transitiveClosure(truth.rotations.length, edges)).toEqual(orderOf(truth));
    }));

  test('in markets too large to search, closed sets are stable and no cover can be broken', () =>
    forRandoms(async (random) => {
      const seats = 2 + random.below(3);
      const instance = opposedMarket(random, 'many-to-many', { seats: [seats, seats], width: 10 });
      const { blocking } = definitions(instance);
      const { leftOptimal, rightOptimal } = await call('canonical', { instance });
      const { rotations, edges } = await call('poset', { instance });
      const reach = transitiveClosure(rotations.length, edges);
      const upTo = (top) => rotations.filter(({ id }) => id === top || reach[id][top]);
      const isStable = (applied) => {
        let matching = keysOf(leftOptimal.pairs);
        for (const { removed, added } of applied) {
          if (without(keysOf(removed), matching).length > 0) return false;
          matching = [...without(matching, keysOf(removed)), ...keysOf(added)].sort();
        }
        if (applied.length === rotations.length) expect(matching).toEqual(keysOf(rightOptimal.pairs));
        return blocking(matching).length === 0;
      };
      expect([rotations, ...rotations.map(({ id }) => upTo(id))].every(isStable)).toBe(true);
      expect(edges.filter(({ from, to }) => isStable(upTo(to).filter(({ id }) => id !== from)))).toEqual([]);
    }));

  test('the order of keys changes nothing', () =>
    forSmallMarkets(async (instance, _truth, random) => {
      const [left, right] = [instance.left, instance.right].map((side) =>
        Object.fromEntries(random.shuffled(Object.entries(side))),
      );
      const [first, second] = [
        await call('poset', { instance }),
        await call('poset', { instance: { ...instance, left, right } }),
      ];
      expect([second.rotations, second.edges]).toEqual([first.rotations, first.edges]);
    }));

  test('an agent who is never matched can still stop a rotation', async () => {
    const instance = { left: { a: ['x', 'z', 'y'], b: ['y', 'x'] }, right: { x: ['b', 'a'], y: ['a', 'b'], z: ['a'] } };
    expect((await call('rotations', { instance })).rotations).toEqual([]);
  });

  test('one rotation can pass through 100,000 agents', async () => {
    const size = 100_000;
    const left = keyed(named('a', size), (_, at) => [`x${at}`, `x${(at + 1) % size}`]);
    const right = keyed(named('x', size), (_, at) => [`a${(at + size - 1) % size}`, `a${at}`]);
    const { rotations } = await call('poset', { instance: { left, right } });
    expect(rotations.map(({ added }) => added.length)).toEqual([size]);
  });
});

describe('from-poset', () => {
  test('the instance has the given order as its poset', () =>
    forRandoms(async (random) => {
      const complete = random.chance(40);
      const size = random.below(complete ? 4 : 6);
      const order = randomOrder(random, size, random.below(100));
      const edges = [...order, ...order.slice(0, 1)];
      const { instance, rotations } = await call('fromPoset', {
        elements: random.shuffled([...Array(size).keys()]),
        edges,
        complete,
      });
      const truth = study(instance);
      const idOf = (element) => rotations.find((rotation) => rotation.element === String(element)).id;
      expect(orderOf(truth)).toEqual(
        transitiveClosure(
          size,
          edges.map(({ from, to }) => ({ from: idOf(from), to: idOf(to) })),
        ),
      );
      if (complete) expect(truth.pairs).toHaveLength(4 * size * size);
    }));

  test('ids stay true past ten elements', async () => {
    const { instance, rotations } = await call('fromPoset', {
      elements: named('e', 12),
      edges: [{ from: 'e11', to: 'e1' }],
    });
    const found = (await call('rotations', { instance })).rotations;
    expect(rotations.map(({ id }) => Number(found[id].removed[0].left.slice(1)))).toEqual([...Array(12).keys()]);
  });

  test.each([
    [['ab', 'bc', 'cd', 'db'], '"b" → "c" → "d" → "b"'],
    [['ab', 'cc'], '"c" → "c"'],
  ])('names the cycle in %j', async (links, cycle) => {
    const edges = links.map(([from, to]) => ({ from, to }));
    expect((await refusal('fromPoset', { elements: [...'abcd'], edges }, 'invalid-argument')).detail).toContain(cycle);
  });
});
