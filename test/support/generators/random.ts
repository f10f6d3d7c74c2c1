/** Seeded randomness, and ids to use it on. */
import fc from 'fast-check';

export function randomFrom(seed) {
  let state = Math.imul(seed, 2654435761) ^ 0x5bd1e995 || 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((Math.imul(state, 1597334677) >>> 0) / 2 ** 32) * bound);
  };
  const shuffled = (values) => {
    const result = [];
    for (const value of values) {
      const place = below(result.length + 1);
      result.push(result[place]);
      result[place] = value;
    }
    return result;
  };
  return {
    below,
    shuffled,
    oneOf: (values) => values[below(values.length)],
    chance: (percent) => below(100) < percent,
  };
}

// A failure is reported by its seed, and not by the text of these functions.
export const randoms = fc
  .integer()
  .map((seed) => ({ ...randomFrom(seed), [fc.toStringMethod]: () => `randomFrom(${seed})` }));
export const named = (prefix, count) => Array.from({ length: count }, (_, index) => prefix + index);
export const keyed = (ids, valueFor) => Object.fromEntries(ids.map((id, index) => [id, valueFor(id, index)]));
