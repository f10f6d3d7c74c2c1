import { int32s } from '../arrays.ts';
import type { Matching } from '../matching/instance.ts';

/**
 * Gives each left agent his k-th best outcome among stable matchings, which is stable again (Proposition 11).
 *
 * An agent has equally many partners in all of them, so position i of each matching is the same agent's j-th best
 * partner, and his outcomes are ordered alike at all of his positions. Each position can be sorted by itself.
 */
export function generalisedMedian(matchings: readonly Matching[], k: number): Matching {
  const outcomes = int32s(matchings.length);
  return matchings[0].map((_, position) => {
    for (let index = 0; index < matchings.length; index++) outcomes[index] = matchings[index][position];
    return outcomes.sort()[k - 1];
  });
}
