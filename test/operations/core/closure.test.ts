import { expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { closedSets, total } from '../../support/oracles/exhaustive.ts';
import { forRandoms } from '../../support/properties.ts';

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
