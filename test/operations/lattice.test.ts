import { expect, test } from 'vitest';
import { ANA_AND_BEN_SWAP, CHO_AND_DEV_SWAP, LEFT_OPTIMAL, MENTORING } from '../../src/operations/schemas/examples.ts';
import { call, refusal } from '../support/call.ts';
import { asInput, key, keysOf, pairOf, stableMatchings, without } from '../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../support/properties.ts';

const idealOf = (truth, matching) => truth.ideals[truth.matchings.indexOf(matching)];
const meetOf = (truth, a, b) => truth.matchings.findLast((other) => truth.atMost(other, a) && truth.atMost(other, b));
const joinOf = (truth, a, b) => truth.matchings.find((other) => truth.atMost(a, other) && truth.atMost(b, other));
const twoOf = (truth, random) => [random.oneOf(truth.matchings), random.oneOf(truth.matchings)];

/** The connected groups of the pairs, each as its sorted ids. */
function groupsOf(pairKeys) {
  let groups = [];
  for (const { left, right } of pairKeys.map(pairOf)) {
    const touched = groups.filter((group) => group.includes(left) || group.includes(right));
    groups = [...without(groups, touched), [...new Set([left, right, ...touched.flat()])]];
  }
  return groups.map((group) => String(group.sort())).sort();
}
const written = (components) => components.map(({ left, right }) => String([...left, ...right].sort())).sort();

test('compare gives the order, the greatest lower and least upper bound, and cycles that lead across', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const [first, second] = twoOf(truth, random);
    const { order, meet, join, cycles } = await call('compare', {
      instance,
      first: asInput(first),
      second: asInput(second),
    });
    const strictly = truth.atMost(first, second) ? 'below' : truth.atMost(second, first) ? 'above' : 'incomparable';
    expect(order).toBe(first === second ? 'equal' : strictly);
    expect([keysOf(meet.pairs), keysOf(join.pairs)]).toEqual([
      meetOf(truth, first, second),
      joinOf(truth, first, second),
    ]);

    const after = (some) =>
      [
        ...without(first, keysOf(some.flatMap((cycle) => cycle.removed))),
        ...keysOf(some.flatMap((cycle) => cycle.added)),
      ].sort();
    expect(after(cycles)).toEqual(second);
    expect(after(cycles.filter(({ direction }) => direction === 'raising'))).toEqual(keysOf(join.pairs));
    for (const { removed, added } of cycles) {
      expect(added).toEqual(removed.map(({ left }, at) => ({ left, right: removed[(at + 1) % removed.length].right })));
    }
  }));

test('locate goes from a matching to its ideal and back', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const matching = random.oneOf(truth.matchings);
    const ideal = idealOf(truth, matching);
    const antichain = ideal.filter((id) => !ideal.some((other) => truth.precedes(id, other)));
    const exposed = truth
      .stepsFrom(matching)
      .flatMap(({ to }) => without(idealOf(truth, to), ideal))
      .sort((a, b) => a - b);
    const answer = await call('locate', { instance, matching: asInput(matching) });
    expect(answer).toMatchObject({ ideal, antichain, exposed });
    expect(keysOf(answer.matching.pairs)).toEqual(matching);
    expect(await call('locate', { instance, rotations: random.shuffled(antichain) })).toEqual(answer);
  }));

test('locate needs exactly one of its inputs, and known ids', async () => {
  await refusal('locate', { instance: MENTORING }, 'invalid-request');
  await refusal('locate', { instance: MENTORING, matching: LEFT_OPTIMAL, rotations: [] }, 'invalid-request');
  expect(
    (await refusal('locate', { instance: MENTORING, rotations: [-1, 2, 3] }, 'invalid-argument')).pointers,
  ).toEqual(['/rotations/0', '/rotations/2']);
});

test('the active graph has the active pairs, and one cycle for each exposed rotation', () =>
  forSmallMarkets(
    async (instance, truth, random) => {
      const matching = random.oneOf(truth.matchings);
      const active = matching.flatMap((own) =>
        truth
          .partners(truth.pairs, 'left', truth.agent('left', own))
          .filter(
            (pair) => truth.place('left', pair) > truth.place('left', own) && truth.wouldTake(matching, 'right', pair),
          )
          .slice(0, 1),
      );
      const given = matching === truth.matchings[0] ? undefined : asInput(matching);
      const { activePairs, components } = await call('activeGraph', { instance, matching: given });
      expect(keysOf(activePairs)).toEqual(active.sort());
      expect(written(components)).toEqual(groupsOf([...matching, ...active]));
      for (const { left, rotation } of components) {
        const step = truth.stepsFrom(matching).find(({ removed }) => left.includes(pairOf(removed[0]).left));
        expect(truth.rotations[rotation]?.removed).toEqual(step?.removed);
      }
    },
    ['one-to-one'],
  ));

test.each(['activeGraph', 'inequalities', 'decompose'])('%s refuses a capacity over 1', async (id) => {
  const body = {
    instance: { ...MENTORING, capacities: { right: { kim: 2 } } },
    ...(id === 'decompose' && { point: {} }),
  };
  expect((await refusal(id, body, 'invalid-argument')).pointers).toEqual(['/instance/capacities/right/kim']);
});

test('a trace passes through stable matchings only, the given ones among them', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const [a, b] = twoOf(truth, random);
    const through = random.shuffled([meetOf(truth, a, b), a, a, joinOf(truth, a, b)]);
    const { rotations, stops } = await call('trace', { instance, through: through.map(asInput) });
    const after = (count) => rotations.slice(0, count).sort((x, y) => x - y);
    expect(after(Infinity)).toEqual(truth.ideals.at(-1));
    for (const count of rotations.keys()) expect(truth.ideals).toContainEqual(after(count));
    expect(stops.map(after)).toEqual(through.map((matching) => idealOf(truth, matching)));
  }));

test('an interval has exactly the stable matchings between its ends', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const [a, b] = twoOf(truth, random);
    const [from, to] = [meetOf(truth, a, b), joinOf(truth, a, b)];
    const answer = await call('interval', { instance, from: asInput(from), to: asInput(to) });
    expect(answer.rotations).toEqual(without(idealOf(truth, to), idealOf(truth, from)));
    const between = truth.matchings.filter((matching) => truth.atMost(from, matching) && truth.atMost(matching, to));
    expect(stableMatchings(answer.instance).sort()).toEqual(between.sort());
  }));

test('matchings that are not in order are refused with a remedy', async () => {
  const [instance, from] = [MENTORING, ANA_AND_BEN_SWAP];
  expect(
    (await refusal('trace', { instance, through: [from, CHO_AND_DEV_SWAP] }, 'invalid-argument')).detail,
  ).toContain('incomparable');
  expect((await refusal('interval', { instance, from, to: CHO_AND_DEV_SWAP }, 'invalid-argument')).detail).toContain(
    'incomparable',
  );
  expect((await refusal('interval', { instance, from, to: LEFT_OPTIMAL }, 'invalid-argument')).detail).toContain(
    'Swap',
  );
});

test('pairs lists the union of all stable matchings', () =>
  forSmallMarkets(async (instance, truth) => {
    const stable = [...new Set(truth.matchings.flat())].sort();
    const { pairs, components, unmatched } = await call('pairs', { instance });
    expect(keysOf(pairs)).toEqual(stable);
    for (const { left, right, fixed, addedBy, removedBy } of pairs) {
      const by = (change) => truth.rotations.findIndex((rotation) => rotation[change].includes(key(left, right)));
      expect([addedBy ?? -1, removedBy ?? -1]).toEqual([by('added'), by('removed')]);
      expect(fixed).toBe(truth.matchings.every((matching) => matching.includes(key(left, right))));
    }
    expect(written(components)).toEqual(groupsOf(stable));
    expect(unmatched.left).toEqual(
      without(
        Object.keys(instance.left),
        stable.map((pair) => pairOf(pair).left),
      ),
    );
  }));
