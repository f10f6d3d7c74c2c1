/** Taking ids out of lists and rules, so that nothing names someone who is gone. */
import { type IsKept, keptKeys, mapValues } from '../records.ts';
import type { Id } from '../round.ts';
import type { List, Rules } from '../service.ts';

export function keptOnList(list: List | readonly (Id | Id[])[], isKept: IsKept): (string | string[])[] {
  return list.flatMap((tie): (string | string[])[] => {
    const kept = [tie].flat().map(String).filter(isKept);
    return typeof tie === 'object' && kept.length > 0 ? [kept] : kept;
  });
}

/** Every kind of rule must say how, or this does not compile. */
export function keptRules(rules: Rules, isApplicant: IsKept, isPlace: IsKept): Rules {
  const kept = (ids: readonly Id[], isKept: IsKept): Id[] => ids.filter((id) => isKept(String(id)));
  const sets = (all: Id[][], isKept: IsKept): Id[][] =>
    all.map((set) => kept(set, isKept)).filter((set) => set.length > 1);
  const pairs = (all: NonNullable<Rules['fixed']>): Rules['fixed'] =>
    all.filter(({ left, right }) => isApplicant(String(left)) && isPlace(String(right)));
  const ways: { [Kind in keyof Required<Rules>]: (rule: Required<Rules>[Kind]) => Rules[Kind] } = {
    groups: (groups) =>
      mapValues(groups, ({ members, capacity, list }) => ({
        members: kept(members, isPlace),
        capacity,
        ...(list && { list: keptOnList(list, isApplicant) }),
      })),
    minimums: (minimums) => keptKeys(minimums, isPlace),
    closable: (places) => kept(places, isPlace),
    sizes: (sizes) => keptKeys(sizes, isApplicant),
    maximums: (maximums) =>
      maximums.map((maximum) => (maximum.places ? { ...maximum, places: kept(maximum.places, isPlace) } : maximum)),
    apart: (all) => sets(all, isApplicant),
    clashes: (all) => sets(all, isPlace),
    together: (all) => sets(all, isApplicant),
    fixed: pairs,
    fixedAnywhere: (flag) => flag,
    forbidden: pairs,
    guaranteed: pairs,
    couples: (couples) =>
      couples
        .filter(({ members }) => members.every((id) => isApplicant(String(id))))
        .map(({ members, list }) => ({
          members,
          list: list.filter((entry) => entry.every((place) => place === null || isPlace(String(place)))),
        })),
    categories: (categories) => mapValues(categories, (members) => kept(members, isApplicant)),
    reserves: (reserves) => keptKeys(reserves, isPlace),
    reserveOrder: (order) => order,
  };
  const pruned = <Kind extends keyof Rules>(kind: Kind): Rules[Kind] =>
    rules[kind] && ways[kind](rules[kind] as Required<Rules>[Kind]);
  return Object.fromEntries((Object.keys(rules) as (keyof Rules)[]).map((kind) => [kind, pruned(kind)]));
}
