import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { guideFor } from '../../src/formats/json/guide.ts';
import { readJson } from '../../src/formats/json/read.ts';
import { surveyValues } from '../../src/formats/json/survey.ts';
import { PACKERS } from '../../src/operations/schemas/instance.ts';
import { bytesOf, call, operationOf, refusal } from '../support/call.ts';
import { smallMarkets, xorLists } from '../support/generators/instances.ts';
import { keyed, named } from '../support/generators/random.ts';

const EMPTY = { left: {}, right: {} };
const MANY = named('k', 50_000);
const guideOf = (id) => guideFor(operationOf(id).request, PACKERS);
const read = (id, body) => readJson(bytesOf(body), guideOf(id), 2 ** 30);

describe('what the schema is sure to refuse', () => {
  test.each([
    [
      'members left over',
      'canonical',
      { instance: { left: keyed(MANY, () => 1), right: {} } },
      '/instance/left/k0',
      100,
    ],
    ['unknown fields', 'canonical', { ...keyed(MANY, () => 1), instance: EMPTY }, '/k0', 100],
    ['a value under an unknown field', 'canonical', { junk: [keyed(MANY, () => [])], instance: EMPTY }, '/junk', 1],
    ['a value of the wrong kind', 'canonical', { instance: { left: MANY, right: {} } }, '/instance/left', 1],
    ['items of the wrong kind', 'closure', { nodes: MANY, edges: [] }, '/nodes/0', 100],
    [
      'faults before the type of an objective',
      'optimal',
      { objectives: [{ weights: keyed(MANY, () => 1), type: 'weight' }], instance: EMPTY },
      '/objectives/0/weights/k0',
      100,
    ],
  ])('is reported, and not all built: %s', async (_, id, body, pointer, count) => {
    const { pointers } = await refusal(id, body, 'invalid-request');
    expect([pointers[0], pointers.length]).toEqual([pointer, count]);
    expect(JSON.stringify(read(id, body))).not.toContain('"k20000"');
  });

  test('keeps its length and its first item', () => {
    const { left } = read('canonical', { instance: { left: MANY.map((id) => ({ id, list: [] })) } }).instance;
    expect([left.length, left[0]]).toEqual([MANY.length, { id: 'k0', list: [] }]);
  });

  test.each([
    ['1 2', 'Expected "," or "]", but found "2" (line 2, column 3)'],
    ['{"a" 1}', 'Expected ":"'],
    ['['.repeat(100_000), 'nested more than 32 deep'],
  ])('must still be JSON, case %#', async (end, detail) => {
    const body = `{"junk":[${'0,'.repeat(50_000)}\n${end}]}`;
    expect((await refusal('canonical', body, 'malformed-body')).detail).toContain(detail);
  });

  test('is found at the end of a long list', async () => {
    const instance = { left: { a: [...MANY, null] }, right: {} };
    const { pointers } = await refusal('canonical', { junk: MANY, instance }, 'invalid-request');
    expect(pointers).toEqual(['/junk', '/instance/left/a/50000']);
  });
});

describe('the survey', () => {
  const passes = (action) => {
    try {
      action();
      return true;
    } catch (error) {
      expect(error.problem.code).toBe('memory-limit');
      return false;
    }
  };

  test('never counts more values than a valid body has', () => {
    fc.assert(
      fc.property(smallMarkets(), (instance) => {
        const weights = keyed(Object.keys(instance.left), () => keyed(Object.keys(instance.right), () => 1));
        const text = JSON.stringify({ instance, objectives: [{ type: 'weight', weights }] });
        // With the spaces, no string is so near the end that the reader counts it again.
        const bytes = Buffer.from(text.replace('"left"', '"\\u006ceft"') + ' '.repeat(20));
        const { capacities, tieBreak } = instance;
        const valuesIn = (value) =>
          value === undefined
            ? 0
            : Object.values(typeof value === 'object' ? value : {}).reduce((sum, part) => sum + valuesIn(part), 1);
        const values =
          8 + valuesIn(capacities) + valuesIn(tieBreak) + new Set(String(bytes).match(/"(?:[^"\\]|\\.)*"/g)).size;
        expect(passes(() => surveyValues(bytes, guideOf('optimal'), values))).toBe(true);
      }),
    );
  });

  test.each([
    ['pairs', { instance: { left: keyed(MANY, () => []), right: {} } }, 50_000],
    ['closure', { nodes: MANY.map((id) => ({ id, weight: 1 })), edges: [] }, 200_000],
  ])('comes near the count of the reader: %s', (id, body, count) => {
    const verdicts = [0.95 * count, count + 20].map((most) =>
      passes(() => surveyValues(bytesOf(body), guideOf(id), most)),
    );
    expect(verdicts).toEqual([false, true]);
  });

  test('does not count the entries of lists', async () => {
    const body = { instance: xorLists(64) };
    expect(passes(() => readJson(bytesOf(body), guideOf('canonical'), 150 * 128))).toBe(true);
  });

  test('leaves a fault in the grammar to the reader, which names its place', async () => {
    const body = `{"elements":[${'1,'.repeat(5000)}x]}`;
    const { pointers } = await refusal('fromPoset', body, 'malformed-body', { memoryBytes: 2 ** 20 });
    expect(pointers).toEqual(['/elements/5000']);
  });
});

describe('keys too long to be hashed', () => {
  const keys = named('', 150).map((end) => end.padStart(17_000, 'x'));
  const bodyWith = (members) =>
    `{"instance":{"left":{},"right":{}},"matching":{"pairs":[],"summary":{${members.map((key) => `"${key}":1`)}}}}`;

  test('stay apart where they are not read', async () => {
    expect((await call('check', bodyWith(keys))).stable).toBe(true);
  });

  test.each([0, 149])('are found when repeated, key %i', (index) =>
    refusal('check', bodyWith([...keys, keys[index]]), 'malformed-body'),
  );
});
