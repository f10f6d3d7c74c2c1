import type { Faults } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { NONE, nones, remembered } from '../../../solver/arrays.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { Submission } from '../instance/submission.ts';
import type { WordedLimit } from './limit-kinds.ts';
import { findOrReport } from './names.ts';

export interface Parties {
  /** By index in `together`, the members in the order of their ids, so that the order given has no say. */
  readonly members: readonly (readonly number[])[];
  /** By applicant, that index or NONE. */
  readonly partyOf: Int32Array;
}

export function readParties(given: Rules['together'] = [], { left, lists }: Submission, faults: Faults): Parties {
  const partyOf = nones(left.ids.length);
  const { capacity } = lists.left;
  const members = given.map((ids, party) => {
    const found: number[] = [];
    ids.forEach((id, at) => {
      const pointer = (): string => `/rules/together/${party}/${at}`;
      const member = findOrReport(left, id, faults, pointer);
      if (member === NONE) return;
      if (partyOf[member] !== NONE) faults.add(pointer(), `${quoted(String(id))} is already in a party.`);
      else if (found.length > 0 && capacity[member] !== capacity[found[0]])
        faults.add(
          pointer(),
          `A party takes the same places, but ${quoted(String(id))} has a capacity of ${capacity[member]} and ${quoted(left.ids[found[0]])} of ${capacity[found[0]]}. To withdraw someone, take them out of the party too.`,
        );
      partyOf[member] = party;
      found.push(member);
    });
    return found.sort(left.compare);
  });
  return { members, partyOf };
}

/** A party that a limit on people keeps out of every place is a contradiction. */
export function assertPartiesFit(
  { partyOf }: Parties,
  limits: readonly WordedLimit[],
  { left }: Submission,
  faults: Faults,
): void {
  for (const { applicants = [], places, countsSeats, most, pointer } of limits) {
    if (countsSeats || places) continue;
    const seen = new Map<number, string[]>();
    for (const applicant of applicants) {
      if (partyOf[applicant] === NONE) continue;
      const names = remembered(seen, partyOf[applicant], (): string[] => []);
      if (names.push(quoted(left.ids[applicant])) === most + 1)
        faults.add(pointer, {
          detail: `${names.join(' and ')} cannot share a place, but /rules/together/${partyOf[applicant]} keeps them together.`,
          plain: `${names.join(' and ')} cannot share a place, but another rule keeps them together.`,
        });
    }
  }
}
