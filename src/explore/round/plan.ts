/** All that decides a run, and the request that it comes to. A plan is part of a run file, and so a stored format. */
import type { Instance, List, Rules } from './api.ts';

export const EXCEPTION_KINDS = ['fixed', 'ruled-out', 'together', 'size', 'category'] as const;

/** A rule about one applicant. `value` is a place, another applicant, a number of seats or a category. */
export interface Exception {
  readonly kind: (typeof EXCEPTION_KINDS)[number];
  readonly applicant: string;
  readonly value: string;
}

export interface Plan {
  readonly instance: Instance;
  readonly rules: Rules;
  readonly exceptions: readonly Exception[];
  readonly placesEveryone: boolean;
  /** `most-placed`, `lottery`, `right-optimal`, or the type of an objective of /v1/matchings/optimal. */
  readonly method: string;
  readonly seed: string;
}

export interface MarketRequest {
  readonly instance: Instance & { unlisted?: object; tieBreak?: object };
  readonly rules: Rules;
}

/** An id may be `constructor`, which every object seems to have. */
export function own<Value>(values: Readonly<Record<string, Value>> | undefined, id: string): Value | undefined {
  return values && Object.hasOwn(values, id) ? values[id] : undefined;
}

export function seatsOf({ capacities }: Instance, place: string): number {
  return own(capacities?.right, place) ?? 1;
}

/** 1 for a first choice, however many share it; one past the list for a place that is not on it; Infinity for none. */
export function choiceNumber({ left }: Instance, applicant: string, place: string | null): number {
  if (place === null) return Infinity;
  const list = own(left, applicant) ?? [];
  return list.findIndex((tie) => [tie].flat().includes(place)) + 1 || list.length + 1;
}

export function categoriesOf({ rules, exceptions }: Plan): string[] {
  const added = exceptions.flatMap(({ kind, value }) => (kind === 'category' ? value : []));
  const reserved = Object.values(rules.reserves ?? {}).flatMap((reserves) =>
    reserves.map(({ category }) => String(category)),
  );
  return [...new Set([...Object.keys(rules.categories ?? {}), ...added, ...reserved])];
}

export function hasReserves({ rules }: Plan): boolean {
  return Object.values(rules.reserves ?? {}).some((reserves) => reserves.some(({ seats }) => seats > 0));
}

/** Whether it has any that the lattice routes do not know. */
export function hasRules(plan: Plan): boolean {
  const { groups = {}, minimums = {}, sizes = {}, fixed = [] } = plan.rules;
  const { together = [], apart = [], clashes = [], maximums = [] } = plan.rules;
  return (
    hasReserves(plan) ||
    Object.values(minimums).some(Boolean) ||
    [groups, sizes, fixed, together, apart, clashes, maximums].some((each) => Object.keys(each).length > 0) ||
    plan.exceptions.some(({ kind }) => kind !== 'ruled-out' && kind !== 'category')
  );
}

export function requestOf(plan: Plan): MarketRequest {
  if (plan.placesEveryone && plan.exceptions.some(({ kind }) => kind === 'ruled-out'))
    throw new Error('A pair cannot be ruled out while everyone may be placed anywhere. Drop one of the two.');
  const { instance, rules } = plan.exceptions.reduce<MarketRequest>(
    (request, each) => withException(request, each, plan),
    plan,
  );
  return {
    instance: {
      ...instance,
      unlisted: plan.placesEveryone ? { left: 'last', right: 'last' } : undefined,
      tieBreak: plan.method === 'most-placed' ? undefined : { rule: 'single-lottery', seed: plan.seed },
    },
    rules,
  };
}

function withException(
  { instance, rules }: MarketRequest,
  { kind, applicant, value }: Exception,
  plan: Plan,
): MarketRequest {
  const withRules = (more: Rules): MarketRequest => ({ instance, rules: { ...rules, ...more } });
  switch (kind) {
    case 'fixed':
      return {
        ...withRules({ fixed: [...(rules.fixed ?? []), { left: applicant, right: value }] }),
        instance: withPair(instance, rules, applicant, value),
      };
    case 'size':
      return withRules({ sizes: { ...rules.sizes, [applicant]: Number(value) } });
    case 'category':
      return withRules({
        categories: { ...rules.categories, [value]: [...new Set(own(rules.categories, value)).add(applicant)] },
      });
    case 'ruled-out':
      return { instance: withoutPair(instance, rules, applicant, value), rules };
    case 'together': {
      const left = { ...instance.left, [applicant]: [], [value]: [] };
      const couple = {
        members: [applicant, value],
        list: [
          ...new Set([
            ...sharedChoices(instance, applicant, value),
            ...(plan.placesEveryone ? Object.keys(instance.right).sort() : []),
          ]),
        ].map((place) => [place, place]),
      };
      return { ...withRules({ couples: [...(rules.couples ?? []), couple] }), instance: { ...instance, left } };
    }
  }
}

/** At the end of each list that lacks it. The places of a group share one list. */
function withPair(instance: Instance, { groups = {} }: Rules, applicant: string, place: string): Instance {
  const ending = (list: List, id: string): List => (list.flat().includes(id) ? list : [...list, id]);
  const sharing = Object.values(groups).find(({ members }) => members.includes(place))?.members ?? [place];
  return {
    ...instance,
    left: { ...instance.left, [applicant]: ending(instance.left[applicant], place) },
    right: {
      ...instance.right,
      ...Object.fromEntries(sharing.map((each) => [each, ending(instance.right[each], applicant)])),
    },
  };
}

/** Off the place's list, which keeps the applicant's choices numbered, unless the place shares its list with a group. */
function withoutPair(instance: Instance, { groups = {} }: Rules, applicant: string, place: string): Instance {
  const without = (list: List, id: string): List =>
    list.map((tie) => [tie].flat().filter((each) => each !== id)).filter((tie) => tie.length > 0);
  const isInGroup = Object.values(groups).some(({ members }) => members.includes(place));
  const [side, owner, other] = isInGroup
    ? (['left', applicant, place] as const)
    : (['right', place, applicant] as const);
  return { ...instance, [side]: { ...instance[side], [owner]: without(instance[side][owner], other) } };
}

/** The places that both list, by the sum of their choice numbers. */
function sharedChoices(instance: Instance, first: string, second: string): string[] {
  const ofSecond = new Set(instance.left[second].flat());
  const sumAt = (place: string): number => choiceNumber(instance, first, place) + choiceNumber(instance, second, place);
  return instance.left[first]
    .flat()
    .filter((place) => ofSecond.has(place))
    .sort((a, b) => sumAt(a) - sumAt(b));
}
