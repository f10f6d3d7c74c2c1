import fc from 'fast-check';
import { Compile } from 'typebox/schema';
import { expect, test } from 'vitest';
import { decimalText, parseDecimal, scaled } from '../../src/formats/decimal.ts';
import { guideFor } from '../../src/formats/json/guide.ts';
import { readJson, unpack } from '../../src/formats/json/read.ts';
import { writeJson } from '../../src/formats/json/write.ts';
import { gather, joined } from '../../src/formats/pieces.ts';
import { capacitiesAsGiven } from '../../src/operations/requests/instance/submission.ts';
import { readRequest } from '../../src/operations/requests/request.ts';
import { call, operationOf, refusal, textOf } from '../support/call.ts';
import { xorLists } from '../support/generators/instances.ts';

const OPTIMAL = operationOf('optimal');
const SCHEMA = Compile(OPTIMAL.request);

/** The slow way that the reader must agree with: JSON.parse, the rules that it lacks, and the schema. */
function reference(bytes) {
  let text: string;
  let value: unknown;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    value = JSON.parse(text);
  } catch {
    return 'malformed-body';
  }
  const strings = [...text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/gs)];
  const countKeys = (part) =>
    typeof part === 'object' && part !== null
      ? Object.values(part).reduce(
          (sum, child) => sum + countKeys(child),
          Array.isArray(part) ? 0 : Object.keys(part).length,
        )
      : 0;
  if (strings.filter((match) => match[2]).length !== countKeys(value)) return 'malformed-body';
  if (strings.some((match) => !JSON.parse(match[1]).isWellFormed())) return 'malformed-body';
  if (!SCHEMA.Check(value)) return 'invalid-request';
  for (const side of ['left', 'right']) {
    const spelt = (entry) => (Array.isArray(entry) ? entry.map(spelt) : String(entry));
    value.instance[side] = Object.fromEntries(
      Object.entries(value.instance[side]).map(([id, list]) => [id, spelt(list)]),
    );
  }
  return value;
}

function actual(bytes) {
  let request: ReturnType<typeof readRequest>;
  try {
    request = readRequest(OPTIMAL, bytes, 2 ** 30);
  } catch (error) {
    if (error.problem) return error.problem.code;
    throw error;
  }
  for (const side of ['left', 'right']) request.instance[side] = plainLists(unpack(request.instance[side]));
  const { capacities = {} } = request.instance;
  for (const side of Object.keys(capacities))
    capacities[side] = Object.fromEntries(capacitiesAsGiven(request.instance, side));
  for (const objective of request.objectives ?? []) objective.weights &&= plainWeights(unpack(objective.weights));
  return request;
}

function plainLists({ symbols, owners, start, entries, ties }) {
  const items = Array.from(entries, (symbol) => symbols.texts[symbol]);
  for (let tie = 0; tie < ties.length; tie += 2) {
    const members = items.slice(ties[tie], ties[tie + 1]);
    items.fill(null, ties[tie], ties[tie + 1])[ties[tie]] = members;
  }
  const listAt = (list) => items.slice(start[list], start[list + 1]).filter((item) => item !== null);
  return Object.fromEntries(Array.from(owners, (owner, list) => [symbols.texts[owner], listAt(list)]));
}

function plainWeights({ symbols, rows, start, columns, decimalAt }) {
  const cells = Array.from(columns, (column, cell) => [
    symbols.texts[column],
    Number(`${decimalAt(cell).digits}e${decimalAt(cell).exponent}`),
  ]);
  return Object.fromEntries(
    Array.from(rows, (row, at) => [symbols.texts[row], Object.fromEntries(cells.slice(start[at], start[at + 1]))]),
  );
}

const ids = fc.oneof(
  fc.constantFrom(
    'a',
    'b',
    'abc',
    'abcd',
    'abcdefg',
    'abcdefgh',
    'abcdefghijkl',
    'abcdXfghijkl',
    '__proto__',
    '12',
    'é"\\\n',
    'a\\',
  ),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 4 }),
);
const entries = fc.oneof(ids, ids, fc.integer({ min: -20, max: 20 }));
const lists = fc.dictionary(
  ids,
  fc.array(fc.oneof(entries, entries, fc.array(entries, { minLength: 1, maxLength: 3 })), { maxLength: 6 }),
  { maxKeys: 4 },
);
const numbers = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const requests = fc.record({
  instance: fc.record({
    left: lists,
    right: lists,
    capacities: fc.record({ left: fc.dictionary(ids, fc.nat(9), { maxKeys: 2 }) }),
  }),
  objectives: fc.array(
    fc.record({
      type: fc.constant('weight'),
      weights: fc.dictionary(ids, fc.dictionary(ids, numbers, { maxKeys: 3 }), { maxKeys: 2 }),
    }),
    { maxLength: 2 },
  ),
});
const PIECES = [
  ...'"\\,:[]{} \n\t-+.019eEab',
  '',
  '',
  '""',
  '[]',
  '"a"',
  '"a":[],',
  '"a":1,',
  'null',
  '\\u0061',
  '\\ud800',
  '\x7f',
  'é',
];
const mutations = fc.array(fc.record({ at: fc.noBias(fc.nat()), cut: fc.nat(2), piece: fc.constantFrom(...PIECES) }), {
  maxLength: 2,
});

test('the reader and JSON.parse with the schema accept the same mutated bodies, with the same result', () => {
  const verdicts = new Set();
  const comparable = (value) => JSON.parse(JSON.stringify(value));
  fc.assert(
    fc.property(requests, fc.constantFrom(0, 1), mutations, (request, indent, changes) => {
      let bytes = Buffer.from(JSON.stringify(request, null, indent));
      for (const { at, cut, piece } of changes) {
        const place = at % bytes.length;
        bytes = Buffer.concat([bytes.subarray(0, place), Buffer.from(piece), bytes.subarray(place + cut)]);
      }
      const expected = reference(bytes);
      expect(comparable(actual(bytes))).toEqual(comparable(expected));
      verdicts.add(typeof expected === 'string' ? expected : 'accepted');
    }),
    { numRuns: 40 * fc.readConfigureGlobal().numRuns },
  );
  expect([...verdicts].sort()).toEqual(['accepted', 'invalid-request', 'malformed-body']);
});

test('any JSON value reads as JSON.parse reads it', () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5, stringUnit: 'binary' }), (text) => {
      expect(readJson(Buffer.from(text), guideFor({}, new Map()), 2 ** 30)).toEqual(JSON.parse(text));
    }),
  );
});

test('an answer written in pieces is the text that JSON.stringify gives', () => {
  const bulky = fc
    .tuple(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(0, 1, 2047, 4095, 4096, 9000))
    .map(([item, count]) => Array(count).fill(item));
  const answers = fc.dictionary(ids, fc.oneof(fc.constant(undefined), bulky, fc.array(bulky, { maxLength: 3 })), {
    maxKeys: 3,
  });
  fc.assert(fc.property(answers, (answer) => String(joined(gather(writeJson(answer)))) === JSON.stringify(answer)));
});

test('a long matching keeps ids of any characters, in JSON at both ends and in CSV', async () => {
  const odd = [...Array(0x80).keys(), 0xe9, 0x2028, 0xd7ff, 0xe000, 0xffff, 0x1f600].map((point) =>
    String.fromCodePoint(point),
  );
  const names = odd.flatMap((character) => ['a', 'b', 'c', 'd'].map((start) => start + character));
  const lists = Object.fromEntries(names.map((name) => [name, [name]]));
  const body = { instance: { left: lists, right: lists } };
  const { leftOptimal, rightOptimal } = await call('canonical', body);
  const pairs = names.map((name) => ({ left: name, right: name, leftRank: 1, rightRank: 1 }));
  expect([leftOptimal.pairs, rightOptimal.pairs]).toEqual([pairs, pairs]);
  expect((await textOf('optimal', body, { answerType: 'text/csv' })).match(/,1,1\r\n/g)).toHaveLength(names.length);
});

test('thousands of long ids that differ in one place stay apart', () => {
  const names = Array.from({ length: 5000 }, (_, index) => `applicant-${String(index).padStart(4, '0')}@example.org`);
  expect(readJson(Buffer.from(JSON.stringify([...names, ...names])), guideFor({}, new Map()), 2 ** 30)).toEqual([
    ...names,
    ...names,
  ]);
});

test('a text is one key however it is spelt, and whatever was read in between', () => {
  const spellings = ['"ab"', '"\\u0061b"', '"a\\u0062"'];
  fc.assert(
    fc.property(
      fc.constantFrom(...spellings),
      fc.constantFrom(...spellings),
      fc.nat(20),
      fc.boolean(),
      fc.nat(12),
      (first, second, count, escaped, padding) => {
        const between = Array.from({ length: count }, (_, at) => `"${escaped ? '\\t' : ''}k${at}":0,`).join('');
        const body = Buffer.from(`{"instance":{"left":{${first}:[],${between}${second}:[]}}}${' '.repeat(padding)}`);
        expect(actual(body)).toBe('malformed-body');
      },
    ),
  );
});

const CLEAN = { instance: { left: { 'Zoë😀': ['x'] }, right: { x: ['Zoë😀'] } } };
const SAVED = JSON.stringify(CLEAN, null, '\t').replaceAll('\n', '\r\n');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text) => utf32(text).swap32(),
};

test.each(Object.keys(ENCODERS))(
  '%s with CRLF reads as clean JSON does, with or without a byte-order mark',
  async (encoding) => {
    for (const mark of ['', '\ufeff'])
      expect(await call('canonical', ENCODERS[encoding](mark + SAVED))).toEqual(await call('canonical', CLEAN));
  },
);

test.each([
  ['', 'Expected a value, but the body ends (line 1, column 1).'],
  [
    '{"instance":\n {"left":{"é":["x",]}}}',
    'At /instance/left/é/1: Expected a value, but found "]" (line 2, column 20).',
  ],
  ['{"instance":{"left":{"a":[],"\\u0061":[]}}}', 'At /instance/left/a: The key "a" appears twice'],
  ['{"prefer":"left","prefer":"left"}', 'At /prefer: The key "prefer" appears twice'],
  ['{"objectives":[{"weights":{"a":{"x":1,"x":2}}}]}', 'At /objectives/0/weights/a/x: The key "x" appears twice'],
  ['{“instance”:1}', 'found "“" (U+201C)'],
  ['{"instance":{"left":{"a":[007]}}}', 'put an id such as "007" in quotes'],
  ['{"a":"\\ud800"}', 'half of a surrogate pair'],
  ['{} {}', 'Expected the end of the body'],
  ['['.repeat(100_000), 'nested more than 32 deep'],
  [`[${'1'.repeat(1001)}]`, '1000 characters at most'],
  [Buffer.from('{\n"Zoë":1}', 'latin1'), 'Line 2 of the body is not valid UTF-8'],
  [Buffer.from('\ufeff"\ud800"', 'utf16le'), 'not valid UTF-16LE'],
])('malformed body %# names the place and the cause', async (body, detail) => {
  expect((await refusal('optimal', body, 'malformed-body')).detail).toContain(detail);
});

test('a flood of tiny values is stopped before it fills the heap', () =>
  refusal('canonical', { instance: xorLists(2), junk: Array(20_000).fill([]) }, 'memory-limit', {
    memoryBytes: 2 ** 20,
  }));

test.each([
  [0, 3, '0'],
  [-5, 3, '-0.005'],
  [1200, 2, '12'],
  [10n ** 20n + 1n, 1, '10000000000000000000.1'],
])('%s units of %i places are written %s', (units, places, text) => {
  expect(decimalText(units, places)).toBe(text);
});

test('quotas are packed just when the schema accepts them, and with their exact values', () => {
  const allocations = operationOf('allocations');
  const schema = Compile(allocations.request);
  const literals = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,17})?(e-?\d{1,3})?$|^(null|"1"|\[\]|-0|-0\.0)$/);
  fc.assert(
    fc.property(literals, (literal) => {
      const body = `{"left":{},"right":{},"quotas":{"left":{"a":${literal}}}}`;
      const read = () => unpack(readRequest(allocations, Buffer.from(body), 2 ** 30).quotas.left).decimalAt(0);
      if (schema.Check(JSON.parse(body))) expect(scaled(read(), 1100)).toBe(scaled(parseDecimal(literal), 1100));
      else expect(read).toThrow('invalid-request');
    }),
    { numRuns: 2000 },
  );
});
