import { Check } from 'typebox/schema';
import { describe, expect, test } from 'vitest';
import { exampleOf } from '../../../src/formats/schema/examples.ts';
import { branchesOf } from '../../../src/formats/schema/node.ts';
import { OPERATIONS } from '../../../src/operations/index.ts';
import { hintForPath } from '../../../src/operations/signposts.ts';
import { refusal } from '../../support/call.ts';
import { xorLists } from '../../support/generators/instances.ts';
import { keyed, named } from '../../support/generators/random.ts';

const instance = xorLists(2);
const LISTS = '/instance/left could be {"ida": ["east", "west"], "joe": [["east", "west"]]}.';

describe('a wrong shape is shown a right one', () => {
  test.each([
    [
      { objectives: ['generous'] },
      'Expected an object, but got the string "generous". For example: {"type": "generous"}.',
    ],
    [{ objectives: 'balanced' }, 'For example: [{"type": "balanced"}].'],
    [{ objectives: ['weight'] }, '{"type": "weight", "weights": {"ida": {"east": 2.5, "west": 1}}}'],
    [{ instance: { ...instance, tieBreak: 'lottery' } }, 'For example: {"rule": "single-lottery", "seed": "…"}.'],
    [{ instance: { ...instance, tieBreak: true } }, 'For example: {"rule": "listed"}.'],
    [{ instance: { ...instance, left: [{ id: 'm0', choices: ['w0'] }] } }, LISTS],
    [{ instance: { ...instance, left: [[0, 1]] } }, LISTS],
    [{ instance: { ...instance, left: { m0: { w0: 1 } } } }, LISTS],
    [{ instance: { ...instance, left: { m0: [{ id: 'w0' }] } } }, LISTS],
    [{ capacities: { w0: 2 } }, 'It belongs at /instance/capacities, such as {"right": {"east": 2}}.'],
    [{ instance: { ...instance, capacities: { w0: 2 } } }, '/instance/capacities could be {"right": {"east": 2}}.'],
    [{ instance: { ...instance, prefer: 'left' } }, 'It belongs at /prefer'],
    [{ forced: [['m0', 'w0']] }, 'For example: {"left": "…", "right": "…"}.'],
    [{ instance: JSON.stringify(instance) }, 'looks like JSON that was encoded twice'],
  ])('%j', async (change, hint) => {
    expect((await refusal('optimal', { instance, ...change }, 'invalid-request')).detail).toContain(hint);
  });

  test.each(OPERATIONS)('and every shape shown for $id fits its schema', ({ request }) => {
    const schemas = [request];
    for (const schema of schemas) {
      for (const branch of branchesOf(schema)) {
        if (branch.type === 'object' || branch.type === 'array')
          expect(Check(branch, JSON.parse(exampleOf(branch))), exampleOf(branch)).toBe(true);
        schemas.push(...[branch.items, branch.additionalProperties].filter((each) => typeof each === 'object'));
        schemas.push(...Object.values(branch.properties ?? {}));
      }
    }
  });
});

describe('what belongs to another route is told where to go', () => {
  test.each([
    ['assign', { objectives: [{ type: 'min-regret' }] }, 'It is for /v1/matchings/optimal.'],
    ['assign', { objectives: [{ type: 'generous' }] }, 'optimal. The nearest here is "left-generous".'],
    ['assign', { budgets: [] }, 'It is for /v1/matchings/optimal.'],
    ['assign', { forced: [] }, 'The nearest here is /rules/fixed'],
    ['assign', { forbidden: [] }, 'It belongs at /rules/forbidden'],
    ['optimal', { objectives: [{ type: 'most-placed' }] }, 'It is for /v1/markets/assign'],
    ['optimal', { rules: {} }, 'It is for /v1/markets/assign'],
    ['optimal', { effort: 2 }, 'It is for /v1/markets/assign'],
    ['optimal', { objective: [] }, 'Did you mean "objectives"?'],
    ['optimal', { colour: 1 }, '"colour". The fields here are'],
    ['medianOfAll', { matchings: [] }, 'It is for /v1/matchings/median'],
    ['median', {}, 'Or did you mean "/v1/lattice/median" (the median of all stable matchings)?'],
  ])('%s with %j', async (id, change, hint) => {
    expect((await refusal(id, { instance, ...change }, 'invalid-request')).detail).toContain(hint);
  });

  test.each([
    ['/v1/markets/explain', /^ Did you mean "\/v1\/matchings\/explain"\?$/],
    ['/asign/', /"\/v1\/markets\/assign"/],
    ['/v1/median', /matchings\/median.* or .*lattice\/median/],
    ['/v1/matchingsoptimal', /matchings\/optimal/],
    ['/favicon.ico', /^$/],
  ])('the path %s', (path, hint) => {
    expect(hintForPath(path)).toMatch(hint);
  });
});

describe('a refusal is small', () => {
  const nulls = Array(100).fill(null);
  test.each([
    ['a long key', { instance: { left: { ['x'.repeat(1e6)]: nulls }, right: {} } }],
    ['a long key that a pointer escapes', { instance: { left: { ['/'.repeat(60_000)]: nulls }, right: {} } }],
    ['a long value', { instance: 'x'.repeat(2e7) }],
    ['many long unknown fields', keyed(named('y'.repeat(5000), 200), () => 1)],
    ['ids that JSON escapes', { instance: { left: { ['\u0001'.repeat(256)]: nulls }, right: {} } }],
  ])('for %s', async (_, body) => {
    const { pointers, ...problem } = await refusal('canonical', body, 'invalid-request');
    expect(JSON.stringify(problem).length).toBeLessThan(128 * 1024);
  });

  test('and still points exactly at the longest id', async () => {
    const id = '😀'.repeat(256);
    const { pointers } = await refusal(
      'canonical',
      { instance: { left: { [id]: [null] }, right: {} } },
      'invalid-request',
    );
    expect(pointers).toEqual([`/instance/left/${id}/0`]);
  });
});
