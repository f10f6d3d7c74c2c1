import { type Faults, pointerTo } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { IntList, int32s, NONE, nones } from '../../../solver/arrays.ts';
import type { Lists } from '../../../solver/matching/instance.ts';
import type { Limits } from '../../operation.ts';
import type { TieBreak } from '../../schemas/instance.ts';
import type { Rules } from '../../schemas/rules.ts';
import { assertListsFit } from '../../size-limits.ts';
import type { Rankers, Submission } from '../instance/submission.ts';
import { type TiedLists, withListsReplaced } from '../instance/ties.ts';
import { findOrReport } from './names.ts';

export interface Group {
  readonly name: string;
  /** Ascending. */
  readonly members: Int32Array;
  readonly capacity: number;
}

type GivenGroups = NonNullable<Rules['groups']>;

/** The groups in the order of their keys, and the submission with each group's ranking at all its members. */
export function readGroups(
  given: GivenGroups,
  plain: Submission,
  tieBreak: TieBreak | undefined,
  faults: Faults,
  requestLimits: Limits,
): { groups: Group[]; submission: Submission } {
  const { left, right } = plain;
  const names = Object.keys(given);
  if (names.length === 0) return { groups: [], submission: plain };
  const groupOf = nones(right.ids.length);
  const pointerOf = new Map<number, string>();
  const groups = names.map((name, group): Group => {
    const members = given[name].members.flatMap((id, at) => {
      const pointer = pointerTo('/rules/groups', name, 'members', at);
      const place = findOrReport(right, id, faults, () => pointer);
      if (place === NONE) return [];
      if (groupOf[place] !== NONE) {
        faults.add(pointer, `${quoted(String(id))} is already in the group ${quoted(names[groupOf[place]])}.`);
        return [];
      }
      groupOf[place] = group;
      pointerOf.set(place, pointer);
      if (given[name].list && plain.lists.right.start[place + 1] > plain.lists.right.start[place])
        faults.add(pointer, `The group has a "list", so the own list of ${quoted(String(id))} must be empty.`);
      return [place];
    });
    return { name, members: Int32Array.from(members).sort(), capacity: given[name].capacity };
  });

  const rankings = groups.map(({ name }) =>
    readRanking(given[name].list, plain, faults, pointerTo('/rules/groups', name, 'list')),
  );
  const copies = groups.reduce((sum, { members }, at) => sum + members.length * (rankings[at]?.partner.length ?? 0), 0);
  assertListsFit(copies + plain.lists.left.partner.length + plain.lists.right.partner.length, requestLimits);
  const lists =
    copies > 0 ? withListsReplaced(plain.lists.right, (place) => rankings[groupOf[place]]) : plain.lists.right;

  const leader = groupOf.map((group, place) => (group === NONE ? place : groups[group].members[0]));
  const orderCounts = tieBreak?.rule === 'listed' || tieBreak?.rule === 'keep';
  const scratch = int32s(left.ids.length);
  for (const place of groupOf.keys()) {
    if (place === leader[place] || isSameRanking(lists, leader[place], place, orderCounts ? undefined : scratch))
      continue;
    faults.add(
      pointerOf.get(place) ?? '',
      `The members of a group share one ranking, but the list of ${quoted(right.ids[place])} differs from that of ${quoted(right.ids[leader[place]])}. Give both the same list, or give the group a "list".`,
    );
  }
  const rankers: Rankers = {
    leader,
    isInGroup: Uint8Array.from(groupOf, (group) => Number(group !== NONE)),
    names: right.ids.map((id, place) => names[groupOf[place]] ?? id),
  };
  return { groups, submission: { ...plain, lists: { ...plain.lists, right: lists }, rankers } };
}

function readRanking(
  list: GivenGroups[string]['list'],
  { left }: Submission,
  faults: Faults,
  pointer: string,
): Pick<TiedLists, 'partner' | 'rank'> | undefined {
  if (!list) return undefined;
  const [partner, rank, seen] = [new IntList(), new IntList(), new Set<number>()];
  list.forEach((entry, at) => {
    const own = partner.length + 1;
    [entry].flat().forEach((id, index) => {
      const place = (): string => (Array.isArray(entry) ? `${pointer}/${at}/${index}` : `${pointer}/${at}`);
      const applicant = findOrReport(left, id, faults, place);
      if (seen.has(applicant)) faults.add(place(), `${quoted(String(id))} is already in this list.`);
      if (applicant === NONE) return;
      seen.add(applicant);
      partner.push(applicant);
      rank.push(own);
    });
  });
  return { partner: partner.view(), rank: rank.view() };
}

/** With `rankOf`, an array of zeros to work in, ties may be written in any order. */
function isSameRanking({ start, partner, rank }: Lists, first: number, second: number, rankOf?: Int32Array): boolean {
  const [own, others] = [first, second].map((place) => partner.subarray(start[place], start[place + 1]));
  if (own.length !== others.length) return false;
  const [ownRank, otherRank] = [first, second].map((place) => rank.subarray(start[place]));
  let same = 0;
  while (same < own.length && own[same] === others[same] && ownRank[same] === otherRank[same]) same++;
  if (same === own.length || !rankOf) return same === own.length;
  own.forEach((applicant, at) => {
    rankOf[applicant] = ownRank[at];
  });
  const isSame = others.every((applicant, at) => rankOf[applicant] === otherRank[at]);
  for (const applicant of own) rankOf[applicant] = 0;
  return isSame;
}
