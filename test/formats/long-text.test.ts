import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hashable, LONGEST_HASHED } from '../../src/formats/text/hashable.ts';
import { normalise } from '../../src/formats/text/normalise.ts';
import { Suggester } from '../../src/formats/text/suggest.ts';
import { firstInvalidLine } from '../../src/formats/text/unicode.ts';
import { refusal } from '../support/call.ts';
import { named } from '../support/generators/random.ts';

/** In the worst order: each of the second half belongs before all of the first. */
const marks = (count) => '\u0301'.repeat(count / 2) + '\u0316'.repeat(count / 2);

test('whatever could be an id is normalised as usual', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.nat(128), fc.constantFrom('NFC', 'NFKC'), (start, half, form) => {
      const text = `${start}a${marks(2 * half)}b${marks(2 * half)}`;
      expect(normalise(text, form)).toBe(text.normalize(form));
    }),
  );
});

test('an overlong run is left alone, whichever non-starter it is made of', () => {
  // These two have the highest and the lowest combining class, so any non-starter is sorted past one of them.
  const isReordered = (text) => text.normalize('NFD') !== text;
  const missed = [];
  for (let point = 0x80; point < 0x20000; point++) {
    const character = String.fromCodePoint(point);
    const [first] = character.normalize('NFKD');
    if (!isReordered(`\u0345${first}`) && !isReordered(`${first}\u0334`)) continue;
    const text = `e\u0301x${character.repeat(301)}`;
    if (normalise(text, 'NFKC') !== text) missed.push(point);
  }
  expect(missed).toEqual([]);
});

test('a key of a million marks is an unknown field', async () => {
  const body = { instance: { left: {}, right: {} }, [`a${marks(1_000_000)}`]: 1 };
  expect((await refusal('canonical', body, 'invalid-request')).errors[0].detail).toContain('Unknown field');
});

test('a hint is found at the end of a large market, and the search of a vast one is given up', () => {
  const hintAfter = (count) => new Suggester([...named('pupil-', count), 'east']).hint('est');
  expect([hintAfter(300_000), hintAfter(1_000_000)]).toEqual([' Did you mean "east"?', '']);
});

test('long texts get short keys that keep them apart', () => {
  const keys = ['a', 'b', 'a'].map((end) => hashable('x'.repeat(LONGEST_HASHED) + end));
  expect(keys.map((key) => [key === keys[0], key.length <= LONGEST_HASHED])).toEqual([
    [true, true],
    [false, true],
    [true, true],
  ]);
});

test('the first line that is not UTF-8 is found among many', () => {
  fc.assert(
    fc.property(fc.nat(9000), fc.nat(9000), fc.constantFrom('\n', 'é\n'), (before, after, line) => {
      const bytes = Buffer.concat([Buffer.from(line.repeat(before)), Buffer.of(0xff), Buffer.from(line.repeat(after))]);
      expect(firstInvalidLine(bytes)).toBe(before + 1);
    }),
  );
});
