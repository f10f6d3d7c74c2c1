/** The rules that name pairs: forbidden, fixed and guaranteed. */
import { Faults } from '../../../formats/problem.ts';
import { counted, quoted } from '../../../formats/text/wording.ts';
import { NONE, remembered } from '../../../solver/arrays.ts';
import type { IndexedRules } from '../../../solver/markets/model/rules.ts';
import type { Reduction } from '../../../solver/markets/reductions/reduction.ts';
import { leftOf } from '../../../solver/matching/instance.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { NamedInstance } from '../instance/named-instance.ts';
import type { Submission } from '../instance/submission.ts';
import { withPairsListed } from '../instance/unlisted.ts';
import { pairText, readPairs } from '../matching.ts';
import type { Parties } from './parties.ts';

type PairRules = Pick<IndexedRules, 'forbidden' | 'fixed' | 'guaranteed'>;

/** For `fixedAnywhere`. A party goes along, and unknown ids are left for `readPairRules` to report. */
export function withFixedListed(submission: Submission, { fixed = [] }: Rules, parties: Parties): Submission {
  const pairs = fixed.flatMap(({ left, right }) => {
    const [applicant, place] = [submission.left.find(left), submission.right.find(right)];
    if (applicant === NONE || place === NONE) return [];
    return (parties.members[parties.partyOf[applicant]] ?? [applicant]).map((member) => [member, place]);
  });
  const [lefts, rights] = [0, 1].map((side) => Int32Array.from(pairs, (pair) => pair[side]));
  return withPairsListed(submission, lefts, rights);
}

/** `fixed` and `guaranteed` are in the order given. */
export function readPairRules(given: Rules, market: NamedInstance, parties: Parties, coupleOf: Int32Array): PairRules {
  const faults = new Faults('invalid-argument');
  const [forbidden, fixed, guaranteed] = (['forbidden', 'fixed', 'guaranteed'] as const).map((field) =>
    given[field]?.length ? readPairs(market, given[field], `/rules/${field}`, faults) : new Int32Array(0),
  );
  faults.throwIfAny();
  const isForbidden = new Set(forbidden.filter((pair) => pair !== NONE));
  const { capacity, partner } = market.instance.left;
  const membersWith = (applicant: number): readonly number[] =>
    parties.members[parties.partyOf[applicant]] ?? [applicant];
  /** By the first of a party, the places promised to it so far. */
  const promised = { fixed: new Map<number, Set<number>>(), guaranteed: new Map<number, Set<number>>() };
  const named = new Set<string>();

  for (const [field, pairs] of [
    ['fixed', fixed],
    ['guaranteed', guaranteed],
  ] as const) {
    const applicants = (given[field] ?? []).map((pair) => market.left.find(pair.left));
    const barred = barredMembers(market, parties, pairs, isForbidden);
    pairs.forEach((pair, at) => {
      const [applicant, place] = [applicants[at], partner[pair]];
      const [leader] = membersWith(applicant);
      const places = remembered(promised[field], leader, () => new Set<number>());
      const who = parties.partyOf[applicant] === NONE ? 'the applicant' : 'the party';
      const causeOf = (): string | undefined => {
        if (coupleOf[applicant] !== NONE) return 'the applicant is in a couple';
        if (pair === NONE) return 'each must list the other';
        if (isForbidden.has(pair)) return 'it is forbidden too';
        if (barred[at] !== NONE) return `${quoted(market.left.ids[barred[at]])}, of the same party, cannot go there`;
        if (capacity[applicant] === 0) return 'the applicant has a capacity of 0';
        if (field === 'guaranteed' && capacity[applicant] > 1)
          return `the applicant takes ${counted(capacity[applicant], 'place')}, and a guarantee is for one. Use "fixed"`;
        if (named.size === named.add(`${field} ${pair}`).size) return `it is ${field} already`;
        if (places.add(place).size > capacity[applicant])
          return `${who} is ${field} already${capacity[applicant] > 1 ? ` at ${counted(capacity[applicant], 'place')}` : ''}`;
        return undefined;
      };
      const cause = causeOf();
      if (cause)
        faults.add(
          `/rules/${field}/${at}`,
          `The pair ${pairText(given[field]?.[at] ?? { left: '', right: '' })} cannot be ${field}: ${cause}.`,
        );
    });
  }
  faults.throwIfAny();
  return { forbidden: Int32Array.from(isForbidden), fixed, guaranteed };
}

/** What is better than a guarantee is known only once the parties are made. */
export function assertFixedKeepGuarantees({ fixed = [] }: Rules, reduction: Reduction): void {
  const faults = new Faults('invalid-argument');
  reduction.rules.fixed.forEach((pair, at) => {
    if (reduction.pairFor(pair) !== NONE) return;
    const cause = 'that breaks a guarantee, which is for another place or a better one. Drop one of the two';
    faults.add(`/rules/fixed/${at}`, `The pair ${pairText(fixed[at])} cannot be fixed: ${cause}.`);
  });
  faults.throwIfAny();
}

/** For each pair, one of its applicant's party who cannot go to its place, or NONE. */
function barredMembers(
  { instance }: NamedInstance,
  parties: Parties,
  pairs: Int32Array,
  isForbidden: ReadonlySet<number>,
): Int32Array {
  const { start, partner } = instance.left;
  /** By party and place, how many of its members can go there, until the first who cannot. */
  const able = new Map<number, Map<number, number>>();
  const ableIn = (members: readonly number[]): Map<number, number> => {
    const counts = new Map<number, number>();
    members.forEach((member, before) => {
      for (let pair = start[member]; pair < start[member + 1]; pair++)
        if (!isForbidden.has(pair) && (counts.get(partner[pair]) ?? 0) === before)
          counts.set(partner[pair], before + 1);
    });
    return counts;
  };
  return pairs.map((pair) => {
    const party = pair === NONE ? NONE : parties.partyOf[leftOf(instance, pair)];
    if (party === NONE) return NONE;
    const members = parties.members[party];
    return members[remembered(able, party, () => ableIn(members)).get(partner[pair]) ?? 0] ?? NONE;
  });
}
