import { describe, expect, test } from 'vitest';
import { ANA_AND_BEN_SWAP, BLOCKED, MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { opposedMarket, randomOrder, xorLists } from '../../support/generators/instances.ts';
import { keyed, named } from '../../support/generators/random.ts';
import {
  asInput,
  closedSets,
  coversOf,
  definitions,
  key,
  keysOf,
  study,
  total,
  transitiveClosure,
  without,
} from '../../support/oracles/exhaustive.ts';
import { forRandoms, forSmallMarkets } from '../../support/properties.ts';

const orderOf = (truth) => truth.rotations.map((_, a) => truth.rotations.map((_, b) => truth.precedes(a, b)));

describe('canonical', () => {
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
});

describe('check', () => {
  test('finds every blocking pair, with ties as indifference', () =>
    forSmallMarkets(async (instance, truth, random) => {
      const matching = random.oneOf(truth.matchings).filter(() => random.chance(70));
      const hasRoom = (side, pair) =>
        truth.partners(matching, side, truth.agent(side, pair)).length < truth.capacity(side, truth.agent(side, pair));
      for (const pair of random.shuffled(truth.pairs)) {
        if (!matching.includes(pair) && hasRoom('left', pair) && hasRoom('right', pair) && random.chance(80))
          matching.push(pair);
      }
      const tieBreak = random.oneOf([undefined, { rule: 'single-lottery', seed: 's' }]);
      const answer = await call('check', { instance: { ...instance, tieBreak }, matching: asInput(matching) });
      const blocking = truth.blocking(matching, { indifferent: true }).sort();
      expect(keysOf(answer.blockingPairs)).toEqual(blocking);
      expect(answer).toMatchObject({ stable: blocking.length === 0, blockingPairCount: blocking.length });
    }));

  test('lists 1,000 blocking pairs and counts the rest', async () => {
    const answer = await call('check', { instance: xorLists(64), matching: { pairs: [] } });
    expect([answer.blockingPairs.length, answer.blockingPairCount]).toEqual([1000, 4096]);
  });

  test('takes back a matching from an answer', async () => {
    const { rightOptimal } = await call('canonical', { instance: MENTORING });
    expect(await call('check', { instance: MENTORING, matching: rightOptimal })).toMatchObject({
      stable: true,
      matching: rightOptimal,
    });
  });

  test('points at each pair that cannot be', async () => {
    const check = (...keys) => refusal('check', { instance: MENTORING, matching: asInput(keys) }, 'invalid-matching');
    expect((await check('ana+kim', 'ana+kim', 'ben+kim', 'cho+lee')).errors).toEqual([
      { pointer: '/matching/pairs/1', detail: 'The pair "ana" with "kim" is already in the matching.' },
      { pointer: '/matching/pairs/2', detail: 'The right agent "kim" takes at most 1 partner.' },
      {
        pointer: '/matching/pairs/3',
        detail: 'The pair "cho" with "lee" is not acceptable: each must list the other.',
      },
    ]);
    expect((await check('kim+ana', 'cho+lee')).pointers).toEqual([
      '/matching/pairs/0/left',
      '/matching/pairs/0/right',
      '/matching/pairs/1',
    ]);
  });
});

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

describe('median', () => {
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
    expect(
      (await refusal('median', { instance, matchings: [asInput(['b+x'])] }, 'unstable-matching')).detail,
    ).toContain('once ties are broken');
  });

  test.each([0, 2])('refuses k = %i of one matching', async (k) => {
    expect(
      (await refusal('median', { instance: MENTORING, matchings: [ANA_AND_BEN_SWAP], k }, 'invalid-argument')).pointers,
    ).toEqual(['/k']);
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

  test('refuses complete lists that would be too long', () =>
    refusal('fromPoset', { elements: named('e', 2000), edges: [], complete: true }, 'result-too-large'));
});

describe('closure', () => {
  test('gives the smallest optimal closed set of any digraph', () =>
    forRandoms(async (random) => {
      const size = 1 + random.below(9);
      const tenths = Array.from({ length: size }, () => random.below(9) - 4);
      const edges = Array.from({ length: random.below(12) }, () => ({
        from: random.below(size),
        to: random.below(size),
      }));
      const sense = random.oneOf(['min', 'max']);
      const weigh = (set) => total(set.map((node) => tenths[node]));
      const sets = closedSets(size, edges).sort((a, b) => a.length - b.length);
      const best = Math[sense](...sets.map(weigh));
      expect(
        await call('closure', { nodes: tenths.map((weight, id) => ({ id, weight: weight / 10 })), edges, sense }),
      ).toEqual({
        nodes: sets.find((set) => weigh(set) === best).map(String),
        weight: best / 10,
      });
    }));

  test('follows a cycle of 100,000 nodes', async () => {
    const nodes = Array.from({ length: 100_000 }, (_, id) => ({ id, weight: id === 0 ? -100_000 : 1 }));
    const edges = nodes.map(({ id }) => ({ from: id, to: (id + 1) % nodes.length }));
    expect((await call('closure', { nodes, edges })).weight).toBe(-1);
  });

  test('reads digits that a double would lose', async () => {
    const body =
      '{"nodes":[{"id":"a","weight":9007199254740992},{"id":"b","weight":-9007199254740993}],"edges":[{"from":"a","to":"b"}]}';
    expect(await call('closure', body)).toEqual({ nodes: ['a', 'b'], weight: -1 });
  });

  test('points at repeated and undeclared ids', async () => {
    const nodes = [
      { id: 7, weight: 0 },
      { id: '7', weight: 0 },
    ];
    expect((await refusal('closure', { nodes, edges: [{ from: 7, to: 8 }] }, 'invalid-argument')).pointers).toEqual([
      '/nodes/1/id',
      '/edges/0/to',
    ]);
  });
});
