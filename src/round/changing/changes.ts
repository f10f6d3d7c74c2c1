/** Changes to a round, before publishing or after. Each gives a new round, or throws a `RoundError`. */
import { named, RoundError } from '../messages.ts';
import { otherSpellings } from '../names.ts';
import { keptKeys, mapValues, own } from '../records.ts';
import {
  distinct,
  isOnList,
  keyOfPair,
  listIn,
  pairsIn,
  partiesIn,
  placesRank,
  placesWantedBy,
  type Round,
} from '../round.ts';
import type { List, Pair, Rules } from '../service.ts';
import { keptOnList, keptRules } from './pruning.ts';

export function withRules(round: Round, rules: Rules): Round {
  return { ...round, rules: { ...round.rules, ...rules } };
}

export function placeEveryone(round: Round, isWanted = true): Round {
  return {
    ...round,
    instance: { ...round.instance, unlisted: isWanted ? { left: 'last', right: 'last' } : undefined },
  };
}

/** Friends of friends go together too. */
export function keepTogether(round: Round, applicants: readonly string[]): Round {
  for (const id of applicants) assertKnown(round, 'left', id);
  const party = new Set(applicants.flatMap(partiesIn(round.rules)));
  if (party.size < 2) throw new RoundError('It takes two people to be kept together.');
  const others = (round.rules.together ?? []).filter((each) => !each.some((id) => party.has(String(id))));
  return withRules(round, { together: [...others, [...party]] });
}

export function ruleOut(round: Round, applicant: string, place: string): Round {
  assertKnown(round, 'left', applicant);
  assertKnown(round, 'right', place);
  const others = pairsIn(round.rules.forbidden).filter(({ left, right }) => left !== applicant || right !== place);
  return withRules(round, { forbidden: [...others, { left: applicant, right: place }] });
}

export function addToCategory(round: Round, applicant: string, category: string): Round {
  const { categories } = round.rules;
  const members = new Set(own(categories, category)?.map(String)).add(applicant);
  return withRules(round, { categories: { ...categories, [category]: [...members] } });
}

/** No seats at all cancel the place, and with it its minimum and any move there that people have been told of. */
export function setSeats(round: Round, place: string, seats: number): Round {
  assertKnown(round, 'right', place);
  if (!Number.isSafeInteger(seats) || seats < 0)
    throw new RoundError(`The seats of ${named(place)} must be a whole number, from 0.`);
  const { instance, rules } = round;
  const capacities = { ...instance.capacities, right: { ...instance.capacities?.right, [place]: seats } };
  const minimums = rules.minimums && keptKeys(rules.minimums, (id) => seats > 0 || id !== place);
  const told = new Set(round.promised?.map(keyOfPair));
  const stays = (pair: Pair): boolean => seats > 0 || pair.right !== place || !told.has(keyOfPair(pair));
  const fixed = rules.fixed && pairsIn(rules.fixed).filter(stays);
  return withRules({ ...round, instance: { ...instance, capacities } }, { minimums, fixed });
}

/**
 * Fixes an applicant, with any friends, at a place, whatever the lists say. One who takes a single place gives up the
 * other. One who takes several gives up `from`, if that is named, and does not get it back.
 */
export function placeByHand(round: Round, applicant: string, place: string, from?: string): Round {
  assertKnown(round, 'left', applicant);
  assertKnown(round, 'right', place);
  const party = partiesIn(round.rules)(applicant);
  const takesOne = placesWantedBy(round.instance, applicant) <= 1;
  const isAt = (pair: Pair, where?: string): boolean => pair.right === where && party.includes(pair.left);
  const stays = (pair: Pair): boolean =>
    !isAt(pair, place) && !isAt(pair, from) && !(takesOne && party.includes(pair.left));
  const { fixed, forbidden, guaranteed } = round.rules;
  const held = [...(round.promised ?? []), ...pairsIn(fixed)];
  if (from !== undefined && !held.some((pair) => isAt(pair, from)))
    throw new RoundError(`${named(applicant)} has no place at ${named(from)} to give up.`);
  const others = new Set(held.filter((pair) => pair.left === applicant && stays(pair)).map(({ right }) => right));
  if (round.promised && !takesOne && others.size >= placesWantedBy(round.instance, applicant))
    throw new RoundError(
      `${named(applicant)} has ${named([...others])}, and takes no more. Say which to move them from.`,
    );
  const moved = withRules(round, {
    fixed: [...pairsIn(fixed).filter(stays), { left: applicant, right: place }],
    fixedAnywhere: true,
    forbidden: forbidden && pairsIn(forbidden).filter((pair) => !isAt(pair, place)),
    guaranteed: guaranteed && pairsIn(guaranteed).filter(stays),
  });
  const changed = { ...moved, promised: round.promised?.filter(stays) };
  return takesOne || from === undefined || from === place ? changed : ruleOut(changed, applicant, from);
}

interface Latecomer {
  readonly id: string;
  readonly list: List;
  /** How many places it takes. */
  readonly places?: number;
}

/** Someone typed in, who by default takes as many places as most others. */
export function addApplicant(round: Round, { id, list, places }: Latecomer): Round {
  const { left, capacities } = round.instance;
  // Under another spelling, one who is there already would get a second seat.
  const alike = own(left, id) ? [] : otherSpellings(id, Object.keys(left));
  if (alike.length > 0)
    throw new RoundError(
      `This round has ${named(alike)} already. Use that spelling, or for another person a name that tells them apart.`,
    );
  const added = withApplicant(round, { id, list, places: places ?? own(capacities?.left, id) ?? placesOfMost(round) });
  return { ...added, latecomers: [...new Set([...(round.latecomers ?? []), id])] };
}

/** Nothing, unless more than half of those who replied take the same several. */
function placesOfMost({ instance }: Round): number | undefined {
  const counts = Object.keys(instance.left)
    .filter((id) => instance.left[id].length > 0)
    .map((id) => placesWantedBy(instance, id))
    .sort((a, b) => a - b);
  const middle = counts[counts.length >> 1];
  return middle > 1 && 2 * counts.filter((count) => count === middle).length > counts.length ? middle : undefined;
}

/** Without `places`, their number stays as it is. A place that ranks its applicants ranks this one last. */
export function withApplicant(round: Round, { id, list, places }: Latecomer): Round {
  const { instance } = round;
  if (id === '') throw new RoundError('A latecomer needs a name.');
  if (own(instance.left, id)?.length) throw new RoundError(`${named(id)} is in this round already, with a list.`);
  const choices = list.flat();
  for (const place of choices) assertKnown(round, 'right', place);
  const repeated = choices.find((place, at) => choices.indexOf(place) < at);
  if (repeated !== undefined) throw new RoundError(`${named(repeated)} is on the list of ${named(id)} twice.`);
  const capacities =
    places === undefined
      ? instance.capacities
      : { ...instance.capacities, left: { ...instance.capacities?.left, [id]: places } };
  const added: Round = {
    ...round,
    instance: { ...instance, left: { ...instance.left, [id]: list }, capacities },
    withdrawn: round.withdrawn?.filter((each) => each !== id),
  };
  return choices.reduce((each, place) => withApplicantListed(each, id, place), added);
}

/** They leave every list and rule. One who is left of a couple keeps its own half of their list. */
export function withdraw(round: Round, applicants: readonly string[]): Round {
  for (const id of applicants) assertKnown(round, 'left', id);
  const gone = new Set(applicants);
  const stays = (id: string): boolean => !gone.has(id);
  const { instance, rules, details } = round;
  const ofCouples = (rules.couples ?? [])
    .filter(({ members }) => !members.map(String).every(stays))
    .flatMap(({ members, list }) =>
      members.map((id, at) => [id, [...new Set(list.flatMap((entry) => entry[at] ?? []).map(String))]] as const),
    );
  const { capacities } = instance;
  // A move by hand holds for friends too, so it passes to one who stays.
  const partyOf = partiesIn(rules);
  const heirOf = (id: string): string => (stays(id) ? id : (partyOf(id).find(stays) ?? id));
  const fixed = rules.fixed && distinct(pairsIn(rules.fixed).map(({ left, right }) => ({ left: heirOf(left), right })));
  return {
    ...round,
    instance: {
      ...instance,
      left: keptKeys({ ...instance.left, ...Object.fromEntries(ofCouples) }, stays),
      right: mapValues(instance.right, (list) => keptOnList(list, stays)),
      capacities: capacities?.left ? { ...capacities, left: keptKeys(capacities.left, stays) } : capacities,
    },
    rules: keptRules({ ...rules, fixed }, stays, () => true),
    details: details?.left ? { ...details, left: keptKeys(details.left, stays) } : details,
    promised: round.promised?.filter(({ left }) => stays(left)),
    withdrawn: [...new Set([...(round.withdrawn ?? []), ...gone])],
  };
}

/** The places of a group share one ranking. */
function withApplicantListed(round: Round, applicant: string, place: string): Round {
  const { instance, rules } = round;
  const extended = (given: Parameters<typeof listIn>[0]): (string | string[])[] => {
    const list = listIn(given);
    if (isOnList(list, applicant)) return list;
    return placesRank(round) ? [...list, applicant] : [[...list.flat(), applicant]];
  };
  const [name, group] =
    Object.entries(rules.groups ?? {}).find(([, { members }]) => members.map(String).includes(place)) ?? [];
  if (name !== undefined && group?.list)
    return withRules(round, { groups: { ...rules.groups, [name]: { ...group, list: extended(group.list) } } });
  const lists = (group?.members.map(String) ?? [place]).map((id) => [id, extended(own(instance.right, id) ?? [])]);
  return { ...round, instance: { ...instance, right: { ...instance.right, ...Object.fromEntries(lists) } } };
}

function assertKnown({ instance }: Round, side: keyof Pair, id: string): void {
  if (!own(instance[side], id))
    throw new RoundError(`This round has no ${side === 'left' ? 'applicant' : 'place'} called ${named(id)}.`);
}
