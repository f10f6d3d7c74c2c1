/** The places' lists, where they are not simply those of their file. */

import { quoted } from '../../../formats/text/wording.ts';
import { NONE, nones } from '../../../solver/arrays.ts';
import type { FileNotes } from '../../notes.ts';
import type { Directory } from '../agents/directory.ts';
import type { List, Preferences } from './agent-lists.ts';
import { append } from './agent-lists.ts';

/** Each place has the list of its group. */
export function listsOfGroups(
  byGroup: Preferences,
  members: ReadonlyMap<number, number[]>,
  places: Directory,
  notes: FileNotes,
): Preferences {
  const lists: Preferences = [];
  for (const [group, own] of members) for (const place of own) lists[place] = byGroup[group] ?? [];
  places.ids.forEach((id, place) => {
    if (!lists[place]) notes.warn('empty-list', {}, `${quoted(id)} is in no group, so it lists nobody.`);
  });
  return lists;
}

/** The members of a group have one ranking. Those with no list of their own take it. */
export function shareGroupLists(
  lists: Preferences,
  groups: readonly number[][],
  places: Directory,
  notes: FileNotes,
): Preferences {
  for (const members of groups) {
    const leader = members.find((place) => lists[place]?.length) ?? members[0];
    lists[leader] ??= [];
    for (const place of members) {
      if (lists[place]?.length && JSON.stringify(lists[place]) !== JSON.stringify(lists[leader]))
        notes.fault(
          {},
          `${quoted(places.ids[place])} and ${quoted(places.ids[leader])} share a limit, so they need the same list.`,
        );
      lists[place] = lists[leader];
    }
  }
  return lists;
}

/**
 * The places' lists when they have no file: those who list each, in the order of `compare`, which may tie them. Places
 * in one of the `groups` share a list, of those who list any of them.
 */
export function listsByPriority(
  left: Preferences,
  groups: readonly number[][],
  places: Directory,
  compare?: (a: number, b: number) => number,
): Preferences {
  const rankerOf = places.ids.map((_, place) => place);
  for (const members of groups) for (const place of members) rankerOf[place] = members[0];
  const lists = new Map(rankerOf.map((ranker): [number, List] => [ranker, []]));
  const lastOf = nones(rankerOf.length);
  const applicants = [...left.keys()];
  for (const applicant of compare ? applicants.sort(compare) : applicants) {
    const add = (place: number): void => {
      const last = lastOf[rankerOf[place]];
      if (last !== applicant)
        append(lists.get(rankerOf[place]) ?? [], applicant, last !== NONE && !compare?.(last, applicant));
      lastOf[rankerOf[place]] = applicant;
    };
    for (const item of left[applicant]) {
      if (Array.isArray(item)) item.forEach(add);
      else add(item);
    }
  }
  return rankerOf.map((ranker) => lists.get(ranker) ?? []);
}
