import { lowerBound, NONE } from '../../arrays.ts';
import { type Instance, type Matching, ranksIn } from '../../matching/instance.ts';
import type { Couple, JointEntry } from './market.ts';

/** The entry, if any, that gives each member just this pair. */
export function entryWith({ members, entries }: Couple, pairOf: (member: number) => number): JointEntry | undefined {
  const [first, second] = [pairOf(members[0]), pairOf(members[1])];
  return entries.find(({ pairs }) => pairs[0] === first && pairs[1] === second);
}

/** Where an applicant's best pair is in a matching, or NONE. */
export function positionIn({ left }: Instance, matching: Matching, applicant: number): number {
  const position = lowerBound(matching, left.start[applicant], 0, matching.length);
  return matching[position] < left.start[applicant + 1] ? position : NONE;
}

/** The applicants' ranks of a matching's pairs. The members of a couple have the rank of their entry. */
export function leftRanksIn(instance: Instance, couples: readonly Couple[], matching: Matching): Int32Array {
  const ranks = ranksIn(instance, 'left', matching);
  for (const couple of couples) {
    const positionOf = (member: number): number => positionIn(instance, matching, member);
    const entry = entryWith(couple, (member) => matching[positionOf(member)] ?? NONE);
    for (const position of couple.members.map(positionOf)) if (entry && position !== NONE) ranks[position] = entry.rank;
  }
  return ranks;
}
