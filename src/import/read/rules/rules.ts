import { quoted } from '../../../formats/text/wording.ts';
import type { SideName } from '../../../solver/matching/instance.ts';
import type { FileNotes } from '../../notes.ts';
import type { Directory } from '../agents/directory.ts';
import type { ImportedRules } from '../imported.ts';
import type { Preferences } from '../preferences/agent-lists.ts';
import type { ApplicantFacts } from './applicants.ts';
import type { PlaceFacts } from './places.ts';

type Directories = Readonly<Record<SideName, Directory>> & { readonly groups?: Directory };

/** A fixed pair must be on both lists, so it goes last on one that lacks it. */
export function makeFixedAcceptable(
  lists: Preferences,
  fixed: ReadonlyMap<number, number>,
  side: SideName,
  { left, right }: Directories,
  notes: FileNotes,
): void {
  for (const [applicant, place] of fixed) {
    const [owner, other] = side === 'left' ? [applicant, place] : [place, applicant];
    lists[owner] ??= [];
    if (lists[owner].some((item) => (Array.isArray(item) ? item.includes(other) : item === other))) continue;
    lists[owner].push(other);
    const whose = side === 'left' ? "the applicant's" : "the place's";
    notes.warn(
      'added-choice',
      {},
      `${quoted(left.ids[applicant])} is placed at ${quoted(right.ids[place])} by hand, so that was added to ${whose} list.`,
    );
  }
}

export function rulesOf(
  { left, right, groups }: Directories,
  applicants: ApplicantFacts,
  places: PlaceFacts | undefined,
): ImportedRules {
  const named = <Value>({ ids }: Directory, values: Iterable<[number, Value]> = []): Record<string, Value> =>
    Object.fromEntries(Array.from(values, ([agent, value]) => [ids[agent], value]));
  const sets = ({ ids }: Directory, all: readonly number[][] = []): string[][] =>
    all.map((members) => members.map((agent) => ids[agent]));
  const limited = [...(places?.members ?? [])].flatMap(
    ([group, members]): [number, { members: string[]; capacity: number }][] => {
      const capacity = places?.groupCapacities.get(group);
      return capacity === undefined ? [] : [[group, { members: members.map((place) => right.ids[place]), capacity }]];
    },
  );
  const rules: ImportedRules = {
    groups: groups && named(groups, limited),
    minimums: named(right, places?.minimums),
    closable: places?.closable.map((place) => right.ids[place]),
    sizes: named(
      left,
      [...applicants.sizes].filter(([, size]) => size > 1),
    ),
    fixed: Array.from(applicants.fixed, ([applicant, place]) => ({
      left: left.ids[applicant],
      right: right.ids[place],
    })),
    categories: Object.fromEntries(
      Array.from(applicants.categories, ([name, members]) => [name, members.map((each) => left.ids[each])]),
    ),
    reserves: named(right, places?.reserves),
    maximums: places?.maximums.map((each) => ({ ...each, places: each.places.map((place) => right.ids[place]) })),
    together: sets(left, applicants.together),
    apart: sets(left, applicants.apart),
    clashes: sets(right, places?.clashes),
  };
  return Object.fromEntries(Object.entries(rules).filter(([, rule]) => rule && Object.keys(rule).length > 0));
}
