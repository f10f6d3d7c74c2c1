import type { Faults } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { IntList, NONE, nones } from '../../../solver/arrays.ts';
import type { Couple } from '../../../solver/markets/model/market.ts';
import { findPairs, type Instance } from '../../../solver/matching/instance.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { Submission } from '../instance/submission.ts';
import { type TiedLists, withListsReplaced } from '../instance/ties.ts';
import { findOrReport } from './names.ts';

/** A couple as submitted: each entry is a place or NONE for each member. */
export interface WrittenCouple {
  readonly members: readonly [number, number];
  readonly list: readonly (readonly number[])[];
}

export function readCouples(
  given: NonNullable<Rules['couples']>,
  { left, right, lists }: Submission,
  faults: Faults,
): { written: WrittenCouple[]; coupleOf: Int32Array } {
  const coupleOf = nones(left.ids.length);
  const written = given.map((couple, index): WrittenCouple => {
    const [first, second] = couple.members.map((id, at) => {
      const pointer = (): string => `/rules/couples/${index}/members/${at}`;
      const member = findOrReport(left, id, faults, pointer);
      if (member === NONE) return member;
      if (coupleOf[member] !== NONE) faults.add(pointer(), `${quoted(String(id))} is already in a couple.`);
      else if (lists.left.start[member + 1] > lists.left.start[member])
        faults.add(pointer(), `A couple has one list, so the own list of ${quoted(String(id))} must be empty.`);
      coupleOf[member] = index;
      return member;
    });
    const seen = new Set<string>();
    const list = couple.list.map((entry, at) => {
      const pointer = (): string => `/rules/couples/${index}/list/${at}`;
      const key = JSON.stringify(entry.map((id) => (id === null ? id : String(id))));
      if (entry.every((id) => id === null))
        faults.add(pointer(), 'An entry places one member at least. Being unplaced comes last by itself.');
      else if (seen.has(key)) faults.add(pointer(), 'This entry is already in the list.');
      seen.add(key);
      return entry.map((id, side) =>
        id === null ? NONE : findOrReport(right, id, faults, () => `${pointer()}/${side}`),
      );
    });
    return { members: [first, second], list };
  });
  return { written, coupleOf };
}

/** Gives each member a list of the places that its entries name, so that those pairs exist. */
export function withCouples(lists: TiedLists, couples: readonly WrittenCouple[], coupleOf: Int32Array): TiedLists {
  if (couples.length === 0) return lists;
  return withListsReplaced(lists, (agent) => {
    if (coupleOf[agent] === NONE) return undefined;
    const { members, list } = couples[coupleOf[agent]];
    const named = new Set(list.map((entry) => entry[members.indexOf(agent)]));
    const partner = Int32Array.from(named).filter((place) => place !== NONE);
    return { partner, rank: partner.map((_, at) => at + 1) };
  });
}

/** Drops the entries with a place that does not list its member, or with a member who takes no place. */
export function couplesIn(instance: Instance, couples: readonly WrittenCouple[]): Couple[] {
  const [lefts, rights] = [new IntList(), new IntList()];
  for (const { members, list } of couples) {
    for (const entry of list) {
      entry.forEach((place, side) => {
        if (place === NONE) return;
        lefts.push(members[side]);
        rights.push(place);
      });
    }
  }
  const found = findPairs(instance, lefts.view(), rights.view());
  let next = 0;
  return couples.map(({ members, list }) => ({
    members,
    entries: list.flatMap((places, at) => {
      const [first, second] = places.map((place) => (place === NONE ? NONE : found[next++]));
      const isOpen = [first, second].every(
        (pair, side) => places[side] === NONE || (pair !== NONE && instance.left.capacity[members[side]] > 0),
      );
      return isOpen ? [{ pairs: [first, second] as const, rank: at + 1 }] : [];
    }),
  }));
}
