/** Aims, figures, and files that are read again. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  addApplicant,
  keepTogether,
  placeEveryone,
  setSeats,
  withdraw,
  withRules,
} from '../../src/round/changing/changes.ts';
import { reread } from '../../src/round/changing/rereading.ts';
import { demandOf, withoutReply } from '../../src/round/describing/figures.ts';
import { linesOf } from '../../src/round/messages.ts';
import { roundOf } from '../../src/round/round.ts';
import { aimsFor, withAim } from '../../src/round/solving/aims.ts';
import { checkRules, solve } from '../../src/round/solving/solve.ts';
import { indifferent, placesIn, service } from './service.ts';

const data = (left, seats, rules = {}) => ({ instance: indifferent(left, seats), rules });

test('each aim gets what it names', async () => {
  const round = roundOf(
    data({ a: ['x', 'y'], b: ['y', 'z'], c: ['x', 'y', 'z'], d: ['w'] }, { x: 1, y: 1, z: 1, w: 1 }),
  );
  const under = async (aim) => placesIn(await solve(withAim(round, aim), service));
  expect(await under('first-choices')).toMatchObject({ a: 'x', b: 'y', c: 'z' });
  expect(await under('nobody-far-down')).toMatchObject({ b: 'z' });
  const either = roundOf(data({ a: [['x', 'y']], b: [['x', 'y']], c: ['x'], d: ['x'] }, { x: 4, y: 4 }));
  expect(placesIn(await solve(withAim(either, 'even-classes'), service))).toMatchObject({ a: 'y', b: 'y' });
});

test('the aims of the lattice are for strict lists on both sides, with no rules', async () => {
  const instance = { left: { a: ['x', 'y'], b: ['y', 'x'] }, right: { x: ['b', 'a'], y: ['a', 'b'] } };
  const strict = roundOf({ instance, rules: {} });
  expect(aimsFor(strict)).toContain('right-optimal');
  expect(placesIn(await solve(withAim(strict, 'right-optimal'), service))).toEqual({ a: 'y', b: 'x' });
  for (const other of [keepTogether(strict, ['a', 'b']), roundOf(data(instance.left, { x: 1, y: 1 }))])
    expect(aimsFor(other)).not.toContain('right-optimal');
});

test('those who did not reply get what is left, and demand counts the rest', async () => {
  const round = roundOf(data({ constructor: [], b: ['x', 'y'], c: ['x'] }, { x: 1, y: 1, z: 1 }));
  expect(withoutReply(round)).toEqual(['constructor']);
  expect(demandOf(round).map(({ first, listed }) => [first, listed])).toEqual([
    [2, 2],
    [0, 1],
    [0, 0],
  ]);
  expect(placesIn(await solve(placeEveryone(round), service))).toEqual({ constructor: 'z', b: 'y', c: 'x' });
});

test('what was set by hand survives reading the files again', () => {
  const before = data({ a: ['x'], b: ['x'], c: ['y'], d: ['y'] }, { x: 2, y: 2 }, { minimums: { x: 1 } });
  const edited = addApplicant(withdraw(setSeats(keepTogether(roundOf(before), ['a', 'b']), 'x', 5), ['c']), {
    id: 'e',
    list: ['y'],
  });
  const { round, warnings } = reread(
    edited,
    data({ a: ['x'], b: ['y'], c: ['y'] }, { x: 2, y: 3 }, { minimums: { x: 2 } }),
    before,
  );
  expect(round.instance).toMatchObject({ right: { y: [['b', 'e']] }, capacities: { right: { x: 5, y: 3 } } });
  expect(Object.keys(round.instance.left)).toEqual(['a', 'b', 'e']);
  expect(round.rules).toEqual({ minimums: { x: 2 }, together: [['a', 'b']] });
  expect(warnings.map(({ code }) => code)).toEqual(['applicants-gone', 'still-withdrawn']);
});

test('a late reply from someone on the class list survives reading the files again, until they have one', () => {
  const files = data({ a: ['x'], b: [] }, { x: 1, y: 1 });
  const edited = addApplicant(roundOf(files), { id: 'b', list: ['y', 'x'], places: 2 });
  expect(reread(edited, files, files).round.instance).toEqual(edited.instance);
  const replied = data({ a: ['x'], b: ['x'] }, { x: 1, y: 1 });
  expect(reread(edited, replied, files).round.instance.left.b).toEqual(['x']);
});

test.each([
  [
    { categories: { near: ['a'] }, reserves: { x: [{ category: 'near', seats: 1 }] }, minimums: { x: 1 } },
    '"reserves"',
    'Reserved seats cannot be used with minimums.',
  ],
  [{ minimums: { x: 3 } }, '"closable"', 'let a place be cancelled'],
])('a rule that cannot be used is refused in words for people too', async (rules, field, words) => {
  const round = withRules(roundOf(data({ a: ['x'], b: ['x'] }, { x: 3 })), rules);
  const { problem } = await checkRules(round, service).catch((error) => error);
  expect(problem.detail).toContain(field);
  expect(linesOf(problem)).toEqual([expect.stringContaining(words)]);
});

test('as built, the page and the round import only what a browser is served', () => {
  const built = new URL('../../dist/', import.meta.url);
  const modules = ['explore', 'round'].flatMap((folder) =>
    readdirSync(new URL(folder, built), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => new URL(`${folder}/${name}`, built)),
  );
  const imported = modules.flatMap((url) =>
    (readFileSync(url, 'utf8').match(/(?<=^(?:import|export) .*from ['"])[^'"]+/gm) ?? []).map(
      (path) => new URL(path, url).href,
    ),
  );
  const served = [...modules, new URL('formats/text/wording.js', built)].map(String);
  expect(imported.filter((url) => !served.includes(url))).toEqual([]);
  expect(imported).not.toEqual([]);
});

test('a latecomer is not someone who is there already under another spelling', () => {
  const files = data({ 'Zoë Ash': [], b: ['x'] }, { x: 3 });
  expect(() => addApplicant(roundOf(files), { id: 'zoe  ash', list: ['x'] })).toThrow('has "Zoë Ash" already');
  const added = addApplicant(roundOf(files), { id: 'gus fir', list: ['x'] });
  const { warnings } = reread(added, data({ 'Zoë Ash': [], b: ['x'], 'Gus Fir': ['x'] }, { x: 3 }), files);
  expect(warnings).toEqual([{ code: 'added-twice', detail: expect.stringContaining('"gus fir"') }]);
});

test.each([
  [{ a: 2, b: 2, c: 3 }, 'new', 2],
  [{ a: 2, b: 2, c: 3 }, 'silent', 2],
  [{ a: 2, b: 2, silent: 1 }, 'silent', 1],
  [{ a: 2, b: 3 }, 'new', 1],
])('where people take %j, the latecomer "%s" gets %i', async (left, id, places) => {
  const { instance } = data({ a: ['x'], b: ['y'], c: ['z'], silent: [] }, { x: 2, y: 2, z: 2 });
  const round = roundOf({ instance: { ...instance, capacities: { ...instance.capacities, left } }, rules: {} });
  const { result } = await solve(addApplicant(round, { id, list: ['x', 'y', 'z'] }), service);
  expect(result.pairs.filter((pair) => pair.left === id)).toHaveLength(places);
});
