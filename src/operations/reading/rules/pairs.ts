/** The rules that name pairs: forbidden, fixed and guaranteed. */
import { Faults } from '../../../formats/problem.ts';
import { counted, quoted } from '../../../formats/text/wording.ts';
import { IntList, NONE, remembered } from '../../../solver/arrays.ts';
import type { Rules as IndexedRules } from '../../../solver/markets/model/rules.ts';
import { findPairs } from '../../../solver/matching/instance.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { NamedInstance } from '../instance/named-instance.ts';
import { pairText, readPairs } from '../matching.ts';
import type { Parties } from './parties.ts';

type PairRules = Pick<IndexedRules, 'forbidden' | 'fixed' | 'guaranteed'>;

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
    const barred = barredMembers(market, applicants.map(membersWith), pairs, isForbidden);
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

/** For each pair, one of its applicant's party who cannot go to its place, or NONE. */
function barredMembers(
  { instance }: NamedInstance,
  parties: readonly (readonly number[])[],
  pairs: Int32Array,
  isForbidden: ReadonlySet<number>,
): Int32Array {
  const [members, places, asker] = [new IntList(), new IntList(), new IntList()];
  pairs.forEach((pair, at) => {
    for (const member of pair === NONE || parties[at].length < 2 ? [] : parties[at]) {
      members.push(member);
      places.push(instance.left.partner[pair]);
      asker.push(at);
    }
  });
  const barred = pairs.map(() => NONE);
  if (members.length === 0) return barred;
  findPairs(instance, members.view(), places.view()).forEach((pair, at) => {
    if (pair === NONE || isForbidden.has(pair)) barred[asker.values[at]] = members.values[at];
  });
  return barred;
}
