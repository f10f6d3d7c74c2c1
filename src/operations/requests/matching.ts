import { Faults, refusalAt } from '../../formats/problem.ts';
import { counted, quoted } from '../../formats/text/wording.ts';
import { IntList, int32s, NONE } from '../../solver/arrays.ts';
import { findPairs, leftOf, type Matching, rightOf, SIDES } from '../../solver/matching/instance.ts';
import { blockingPairs } from '../../solver/matching/stability.ts';
import { writePair } from '../answers/matching.ts';
import type { MatchingInput, PairInput } from '../schemas/matching.ts';
import type { NamedInstance } from './instance/named-instance.ts';

export function pairText({ left, right }: PairInput): string {
  return `${quoted(String(left))} with ${quoted(String(right))}`;
}

/** Each matching costs a pass over the instance, so a request with more than this is not quick. */
export const FEW_MATCHINGS = 32;

/** In place of a pair that names an unknown agent. */
const UNKNOWN = -2;

/** The solver's pair for each one given, or NONE if it is not acceptable. Unknown ids go to `faults`. */
export function readPairs(
  market: NamedInstance,
  given: readonly PairInput[],
  pointer: string,
  faults: Faults,
): Int32Array {
  const known: number[] = [];
  const [lefts, rights] = [new IntList(given.length), new IntList(given.length)];
  given.forEach((pair, index) => {
    const left = market.left.find(pair.left);
    const right = market.right.find(pair.right);
    if (left === NONE) faults.add(`${pointer}/${index}/left`, market.left.unknown(pair.left));
    if (right === NONE) faults.add(`${pointer}/${index}/right`, market.right.unknown(pair.right));
    if (left === NONE || right === NONE) return;
    known.push(index);
    lefts.push(left);
    rights.push(right);
  });
  const pairs = int32s(given.length).fill(UNKNOWN);
  findPairs(market.instance, lefts.view(), rights.view()).forEach((pair, at) => {
    pairs[known[at]] = pair;
  });
  return pairs;
}

export function readMatching(market: NamedInstance, { pairs: given }: MatchingInput, pointer: string): Matching {
  const { instance } = market;
  const faults = new Faults('invalid-matching');
  const pairs = readPairs(market, given, `${pointer}/pairs`, faults);
  const room = { left: instance.left.capacity.slice(), right: instance.right.capacity.slice() };
  const seen = new Set<number>();
  for (const [index, pair] of pairs.entries()) {
    if (pair === UNKNOWN) continue;
    if (pair === NONE || seen.has(pair)) {
      const cause = pair === NONE ? 'is not acceptable: each must list the other' : 'is already in the matching';
      faults.add(`${pointer}/pairs/${index}`, `The pair ${pairText(given[index])} ${cause}.`);
      continue;
    }
    seen.add(pair);
    for (const side of SIDES) {
      const agent = side === 'left' ? leftOf(instance, pair) : rightOf(instance, pair);
      if (--room[side][agent] >= 0) continue;
      const most = counted(instance[side].capacity[agent], 'partner');
      faults.add(
        `${pointer}/pairs/${index}`,
        `The ${side} agent ${quoted(market[side].ids[agent])} takes at most ${most}.`,
      );
    }
  }
  faults.throwIfAny();
  return pairs.sort();
}

/** A matching that is stable once ties are broken, and so a member of the lattice. */
export function readStableMatching(market: NamedInstance, input: MatchingInput, pointer: string): Matching {
  const { instance } = market;
  const matching = readMatching(market, input, pointer);
  const [pair] = blockingPairs(instance, matching, 'broken');
  if (pair === undefined) return matching;
  const blocking = pairText(writePair(market, pair));
  const onlyByTieBreak = blockingPairs(instance, matching, 'indifferent').length === 0;
  const cause = onlyByTieBreak ? 'once ties are broken by "tieBreak", both' : 'both';
  const remedy = onlyByTieBreak
    ? ' To break the ties in its favour, use "tieBreak": {"rule": "keep", "matching": …}.'
    : '';
  throw refusalAt(
    'unstable-matching',
    pointer,
    `The pair ${blocking} blocks this matching: ${cause} would rather be together.${remedy}`,
  );
}
