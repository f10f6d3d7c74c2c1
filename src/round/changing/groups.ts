/** Setting a limit that places share, who must then share one ranking too. */
import { keptKeys, own } from '../records.ts';
import { listIn, placesRank, type Round } from '../round.ts';
import type { List } from '../service.ts';
import { withRules } from './changes.ts';

/** It replaces any of that name. Where no place ranks anyone, each member takes all whom any of them took. */
export function withGroup(round: Round, name: string, members: readonly string[], capacity: number): Round {
  const next = withoutGroup(round, name);
  const grouped = withRules(next, { groups: { ...next.rules.groups, [name]: { members: [...members], capacity } } });
  if (placesRank(next)) return grouped;
  const applicants = [...new Set(members.flatMap((place) => own(next.instance.right, place)?.flat() ?? []))];
  return withRanking(grouped, members, applicants.length > 0 ? [applicants] : []);
}

/** Its places keep its ranking. */
export function withoutGroup(round: Round, name: string): Round {
  const { groups = {} } = round.rules;
  const { members = [], list } = own(groups, name) ?? {};
  const next = withRules(round, { groups: keptKeys(groups, (each) => each !== name) });
  return list ? withRanking(next, members.map(String), listIn(list)) : next;
}

function withRanking(round: Round, places: readonly string[], list: List): Round {
  const right = { ...round.instance.right, ...Object.fromEntries(places.map((place) => [place, list])) };
  return { ...round, instance: { ...round.instance, right } };
}
