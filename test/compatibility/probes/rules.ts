/** Each rule on each route that takes rules. */
import { marketOf, matchingOf, pairsOf } from './markets.ts';
import { posterFor } from './ties.ts';

const NEAR = { categories: { near: ['a', 'd'] }, reserves: { x: [{ category: 'near', seats: 1 }] } };
const SCHOOL = marketOf({ a: 'x', b: 'xy', c: 'xy', d: 'xy' }, { x: 'abcd', y: 'bcd' }, { x: 2 });
const coupleWith = (...list) => [
  { members: ['a', 'b'], list: list.map((entry) => [...entry].map((id) => (id === '-' ? null : id))) },
];

/** An instance, rules under which it has one optimum, and the pairs of a matching that keeps them but is not stable. */
const MARKETS = {
  'no rules': [
    marketOf({ a: 'wzxy', b: 'xy', c: '(yv)', d: 'v' }, { v: 'dc', w: '', x: '(ab)', y: 'cab', z: 'ab' }, { z: 0 }),
    {},
    ['by'],
  ],
  groups: [
    marketOf({ a: 'x', b: 'yz', c: 'xz' }, { x: 'abc', y: 'abc', z: 'bc' }),
    { groups: { g: { members: ['x', 'y'], capacity: 1 } } },
    ['by', 'cz'],
  ],
  minimums: [
    marketOf({ a: 'xy', b: 'xy', c: 'x' }, { x: 'abc', y: 'ab' }, { x: 3, y: 2 }),
    { minimums: { y: 2 } },
    ['ay', 'by'],
  ],
  closable: [
    marketOf({ a: 'xy', b: 'yz', c: 'zy' }, { x: 'a', y: 'abc', z: 'bc' }, { x: 2, y: 3, z: 2 }),
    { minimums: { x: 2, y: 2, z: 2 }, closable: ['x', 'y', 'z'] },
    ['by', 'cy'],
  ],
  sizes: [
    marketOf({ a: 'x', b: 'xy', c: 'yx' }, { x: 'abc', y: 'bc' }, { x: 2, y: 2 }),
    { sizes: { b: 2 } },
    ['bx', 'cy'],
  ],
  fixed: [marketOf({ a: 'xy', b: 'zx' }, { x: 'ab', y: 'a', z: 'b' }), { fixed: pairsOf('bx') }, ['bx']],
  couples: [
    marketOf({ a: '', b: '', c: 'y' }, { x: 'a', y: 'cb', z: 'ab' }, { z: 2 }),
    { couples: coupleWith('xy', 'yx', 'zz', 'x-') },
    ['ax', 'cy'],
  ],
  'couples and fixed': [
    marketOf({ a: '', b: '', c: 'x' }, { x: 'abc', y: 'b' }, { x: 2 }),
    { couples: coupleWith('xx', 'xy'), fixed: pairsOf('cx') },
    ['cx'],
  ],
  'reserves, by default': [SCHOOL, { ...NEAR, categories: { near: ['d'] } }, ['ax', 'bx', 'cy']],
  'reserved-first': [SCHOOL, { ...NEAR, reserveOrder: 'reserved-first' }, ['ax', 'dx', 'by']],
  'open-first': [SCHOOL, { ...NEAR, reserveOrder: 'open-first' }, ['ax', 'bx', 'cy']],
  'reserves and fixed': [SCHOOL, { ...NEAR, fixed: pairsOf('cx') }, ['cx', 'dx']],
  'groups, minimums, sizes and fixed': [
    marketOf({ a: 'x', b: 'xy', c: 'xz', d: 'z' }, { x: 'abc', y: 'abc', z: 'cd' }, { x: 4, z: 2 }),
    { groups: { g: { members: ['x', 'y'], capacity: 3 } }, minimums: { y: 1 }, sizes: { a: 2 }, fixed: pairsOf('dz') },
    ['by', 'dz'],
  ],
};

const OUTCOMES =
  'matched not-listed no-capacity declined blocking lost-tie outranked fixed needed closed too-large reserved group-full partner'.split(
    ' ',
  );

export async function probeRules(record) {
  const post = posterFor(record);
  const unseen = new Set(['left', 'right'].flatMap((side) => OUTCOMES.map((outcome) => `${side} ${outcome}`)));
  const explainToAll = async (label, request) => {
    for (const side of ['left', 'right'])
      for (const id of Object.keys(request.instance[side])) {
        const { choices } = await post('matchings/explain', `${label}, ${id}`, { ...request, side, id });
        for (const { outcome } of choices) unseen.delete(`${side} ${outcome}`);
      }
  };

  for (const [label, [instance, rules, pairs]] of Object.entries(MARKETS)) {
    const { matching } = await post('markets/assign', label, { instance, rules });
    const [best, unstable] = [matching, matchingOf(...pairs)].map((each) => ({ instance, rules, matching: each }));
    await post('matchings/check', label, best);
    await post('matchings/check', `${label}, unstable`, unstable);
    await post('markets/report', label, best);
    await explainToAll(label, best);
  }

  const [instance, rules, pairs] = MARKETS.couples;
  await explainToAll('couples, unstable', { instance, rules, matching: matchingOf(...pairs) });
  await explainToAll('open-first, with no matching', { instance: SCHOOL, rules: MARKETS['open-first'][1] });
  const tied = { instance: marketOf({ a: '(xy)', b: 'x' }, { x: '(ab)', y: 'a' }), matching: matchingOf('ax') };
  await explainToAll('ties kept', tied);
  await explainToAll('ties kept, under rules', { ...tied, rules: { minimums: { x: 1 } } });
  await post('markets/report', 'unstable', { instance: SCHOOL, rules: NEAR, matching: matchingOf('cx') });
  if (unseen.size > 0) throw new Error(`No probe has the outcome ${[...unseen].join(', ')}.`);

  await post('markets/assign', 'no stable matching', {
    instance: marketOf({ a: '', b: '', c: 'xy' }, { x: 'ac', y: 'cb' }),
    rules: { couples: coupleWith('xy') },
  });
}
