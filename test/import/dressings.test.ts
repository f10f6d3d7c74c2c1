/** The instrument that measures guessing: its judge tells right from wrong, and its files say what their markets are. */
import { describe, expect, test } from 'vitest';
import { attempt } from '../support/answering.ts';
import { dressed } from '../support/dressing/dress.ts';
import { faultOf, judged } from '../support/dressing/judge.ts';
import { SETS } from '../support/dressing/sets.ts';

const [pier, mill] = [
  { id: 'pier', seats: 2 },
  { id: 'mill', seats: 1 },
];
const [mia, noe] = [
  { id: 'Mia Li', list: [[pier], [mill]] },
  { id: 'Noé Li', list: [[mill, pier]] },
];
[pier.list, mill.list] = [[[noe], [mia]], [[mia, noe]]];
const truth = {
  applicants: [mia, noe],
  places: [pier, mill],
  names: [
    ['Mia Li', 'Li', 'Mia', 'm@example.org'],
    ['Noé Li', 'Li', 'Noé', 'n@example.org'],
  ],
  hasRankings: true,
  hasSeats: true,
};

const instanceOf = (m = 'Mia Li', n = 'Noé Li') => ({
  left: { [m]: ['pier', 'mill'], [n]: [['pier', 'mill']] },
  right: { pier: [n, m], mill: [[n, m]] },
  capacities: { right: { pier: 2 } },
});
const RIGHT = instanceOf();
const changed = (side, part) => ({ ...RIGHT, [side]: { ...RIGHT[side], ...part } });
const WRONG = changed('left', { 'Mia Li': ['mill', 'pier'] });

describe('a result', () => {
  test.each([
    ['Mia Li', 'Noé Li'],
    ['m@example.org', 'n@example.org'],
    ['Li Mia', 'Li Noé'],
  ])('is right with the ids %s and %s', (m, n) => {
    expect(faultOf(truth, { instance: instanceOf(m, n) })).toBeUndefined();
  });

  test.each([
    ['another order', WRONG, 'the list of Mia Li'],
    ['a lost choice', changed('left', { 'Mia Li': ['pier'] }), 'the list of Mia Li'],
    ['a broken tie', changed('left', { 'Noé Li': ['pier', 'mill'] }), 'the list of Noé Li'],
    ['a header among the applicants', changed('left', { Name: [] }), '3 applicants for 2'],
    ['ids from two different columns', instanceOf('Mia Li', 'n@example.org'), "the applicants' ids"],
    ["each other's ids", instanceOf('Noé Li', 'Mia Li'), 'the list of Mia Li'],
    ['another ranking', changed('right', { pier: ['Mia Li', 'Noé Li'] }), 'the list of pier'],
    ['a total among the places', changed('right', { Total: [] }), 'the places'],
    ['other seats', changed('capacities', { right: { pier: 2, mill: 2 } }), 'the seats of mill'],
  ])('is wrong with %s', (_, instance, fault) => {
    expect(faultOf(truth, { instance })).toBe(fault);
  });

  test('is wrong with rankings or seats that no file has', () => {
    expect(faultOf({ ...truth, hasRankings: false }, { instance: RIGHT })).toBe('rankings that no file has');
    expect(faultOf({ ...truth, hasSeats: false }, { instance: RIGHT })).toBe('the seats of pier');
  });
});

describe('the verdict', () => {
  const question = (name) => ({ options: ['no', 'yes'].map((value) => ({ label: value, fields: { [name]: value } })) });
  /** An import that is right only once so many questions have been answered with yes. */
  const needing = (count) => (fields) => {
    const open = ['a', 'b', 'c', 'd'].slice(0, count).find((name) => fields[name] !== 'yes');
    return open ? { questions: [question(open)] } : { instance: RIGHT, questions: [], warnings: [] };
  };
  const always =
    (instance, questions, warnings = []) =>
    () => ({ instance, questions, warnings });

  test.each([
    [{ verdict: 'at once', isNoisy: false }, needing(0)],
    [{ verdict: 'at once', isNoisy: true }, always(RIGHT, [question('a')])],
    [{ verdict: 'after 1' }, needing(1)],
    [{ verdict: 'after 2' }, needing(2)],
    [{ verdict: 'after 3' }, needing(3)],
    [{ verdict: 'no way' }, needing(4)],
    [{ verdict: 'no way' }, always(undefined, undefined)],
    [{ verdict: 'no way' }, always(WRONG, [question('a')])],
    [{ verdict: 'wrong with a warning' }, always(WRONG, [], [{ code: 'ignored-row', weight: 'check' }])],
    [{ verdict: 'wrong in silence' }, always(WRONG, [], [{ code: 'ignored-row', weight: 'note' }])],
  ])('can be %o', async (expected, ask) => {
    expect(await judged({ files: {}, truth }, ask)).toMatchObject(expected);
  });
});

/** The fields know the usual words for a total, and no title or footer beside seats that run across. */
const canBeSaid = ({ dressings }) => {
  const wears = (pattern) => dressings.some((name) => pattern.test(name));
  return (wears(/english/) || !wears(/totals/)) && !(wears(/seats-across/) && wears(/capacities:(title|footer)/));
};

describe('with its true fields', () => {
  const cases = SETS.first.dressings.flatMap(({ name }, at) => {
    for (let seed = 1; seed <= 20; seed++) {
      const each = dressed(seed, at, { wearing: name });
      if (each.truth.applicants.length <= 40 && canBeSaid(each)) return [[name, each]];
    }
    return [];
  });

  test('nearly every dressing has a case', () => {
    expect(cases.length).toBeGreaterThanOrEqual(SETS.first.dressings.length - 4);
  });

  test.each(cases)('%s gives its market', async (_, { files, fields, truth: market }) => {
    const answer = await attempt({ ...files, ...fields });
    expect(faultOf(market, answer), answer.detail).toBeUndefined();
  });
});

describe.each(Object.keys(SETS).filter((set) => SETS[set].own))('a case of the %s set', (set) => {
  const { dressings, own } = SETS[set];

  /** The first two that no dressing of the first set puts beyond the fields. */
  function casesOf(number) {
    const cases = [];
    for (let seed = 1; seed <= 20 && cases.length < 2; seed++) {
      const each = dressed(seed, number, { set });
      if (canBeSaid(each)) cases.push(each);
    }
    return cases;
  }

  test('names each dressing unmistakably', () => {
    expect(new Set(dressings.map(({ name }) => name)).size).toBe(dressings.length);
  });

  test.each(own.map(({ name }, number) => [name, number]))(
    'wears %s in its turn, and gives its market with its true fields',
    async (name, number) => {
      const cases = casesOf(number);
      expect(cases).toHaveLength(2);
      for (const { dressings: worn, files, fields, truth: market } of cases) {
        expect(worn.map((each) => each.split(':').at(-1))).toContain(name);
        const answer = await attempt({ ...files, ...fields });
        expect(faultOf(market, answer), answer.detail).toBeUndefined();
      }
    },
  );
});

test('a seed and a number give the same files each time', () => {
  expect(dressed(3, 7).rows).toEqual(dressed(3, 7).rows);
  expect(dressed(3, 7).rows).not.toEqual(dressed(3, 8).rows);
});
