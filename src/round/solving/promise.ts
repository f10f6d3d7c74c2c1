/** The promise of a later round, that nobody is worse off, as rules of the service. */
import { warningOn } from '../messages.ts';
import { mapValues, own } from '../records.ts';
import {
  choiceNumber,
  coupledIn,
  distinct,
  hasReserves,
  keyOfPair,
  loadsOf,
  pairsIn,
  partiesIn,
  partnersBy,
  placesWantedBy,
  type Round,
  type Run,
  seatsOf,
} from '../round.ts';
import type { Pair, Rules, Warning } from '../service.ts';

/** Starts from a result that people have been told of. */
export function laterRound({ round, result }: Run): Round {
  return { ...round, promised: result.pairs };
}

/** The opposite: everyone is placed anew. */
export function afresh(round: Round): Round {
  return { ...round, promised: undefined };
}

/** The places and the groups that these pairs take more seats of than there are. */
function limitsPassed({ instance, rules }: Round, pairs: readonly Pair[]): { name: string; places: string[] }[] {
  const loads = loadsOf(rules, pairs);
  return [
    ...Array.from(loads.keys(), (name) => ({ name, places: [name], seats: seatsOf(instance, name) })),
    ...Object.entries(rules.groups ?? {}).map(([name, { members, capacity }]) => ({
      name,
      places: members.map(String),
      seats: capacity,
    })),
  ].filter(({ places, seats }) => places.reduce((sum, place) => sum + (loads.get(place) ?? 0), 0) > seats);
}

/** Those whose seats, or whose group's, have been cut below what is promised. */
export function overfullPlaces(round: Round): string[] {
  return [...new Set(limitsPassed(round, round.promised ?? []).flatMap(({ places }) => places))];
}

/** A place or group that is full of people who were promised it, and those who are moved there by hand. */
export function moveWithoutRoom(round: Round): { name: string; moved: string[] } | undefined {
  const { rules, promised = [] } = round;
  const [byHand, told, cut] = [pairsByHand(rules), new Set(promised.map(keyOfPair)), overfullPlaces(round)];
  const moves = byHand.filter((pair) => !told.has(keyOfPair(pair)) && !cut.includes(pair.right));
  return limitsPassed(round, distinct([...promised, ...byHand]))
    .map(({ name, places }) => ({
      name,
      moved: moves.filter(({ right }) => places.includes(right)).map(({ left }) => left),
    }))
    .find(({ moved }) => moved.length > 0);
}

/** Friends go along. */
function pairsByHand(rules: Rules): Pair[] {
  const partyOf = partiesIn(rules);
  return pairsIn(rules.fixed).flatMap(({ left, right }) => partyOf(left).map((each) => ({ left: each, right })));
}

/** Nothing is promised at the places in `overfull`, but their seats go to nobody new. */
export function rulesOfPromise(round: Round, overfull: readonly string[] = []): { rules: Rules; warnings: Warning[] } {
  const { instance, rules, promised } = round;
  if (!promised) return { rules, warnings: [] };
  const byHand = pairsByHand(rules);
  const { possible, impossible } = byPossibility(round, promised, byHand);
  const inCouples = coupledIn(rules);
  const kept = possible.filter(({ left, right }) => !overfull.includes(right) && !inCouples.has(left));
  // These two rules go with `fixed`, but not with `guaranteed`.
  const nobodyMoves = inCouples.size > 0 || hasReserves(rules);
  const mayMove = ({ left }: Pair): boolean => !nobodyMoves && placesWantedBy(instance, left) === 1;
  const floors = floorsOf(round, kept.filter(mayMove));
  const floored = new Set(floors.map(({ left }) => left));

  const insiders = new Set([...possible, ...byHand].map(keyOfPair));
  const outsiders = overfull
    .filter((place) => own(instance.right, place) && seatsOf(instance, place) > 0)
    .flatMap((right) => Object.keys(instance.left).map((left) => ({ left, right })))
    .filter((pair) => !insiders.has(keyOfPair(pair)));
  const lists = {
    fixed: [...pairsIn(rules.fixed), ...kept.filter((pair) => !mayMove(pair))],
    guaranteed: [...pairsIn(rules.guaranteed).filter(({ left }) => !floored.has(left)), ...floors],
    forbidden: distinct([...pairsIn(rules.forbidden), ...lossesOfFriends(round, floors), ...outsiders]),
  };
  return {
    rules: {
      ...rules,
      ...keptRunning(round, [...possible, ...byHand]),
      reserves: reservesLeft(round, distinct([...kept, ...byHand])),
      ...mapValues(lists, (pairs) => (pairs.length > 0 ? pairs : undefined)),
    },
    warnings: [
      ...warningOn(
        [...new Set(impossible.map(({ left }) => left))],
        'not-promised',
        (names) => `The lists or rules no longer allow the earlier place of ${names}, so it could not be promised.`,
      ),
      ...warningOn(
        overfull.filter((place) => own(instance.right, place)),
        'seats-cut',
        (names) =>
          `Too few seats are left at ${names} for all who had a place there, so those places could not be promised.`,
      ),
      ...warningOn(
        [...inCouples],
        'not-promised',
        (names) => `A couple cannot be promised its places, so ${names} may be worse off.`,
      ),
      ...(nobodyMoves ? [NOBODY_MOVES] : []),
    ],
  };
}

const NOBODY_MOVES: Warning = {
  code: 'nobody-moves-up',
  detail:
    'With reserved seats or couples, nobody can be promised "this place or a better one". Everyone else who had a place keeps exactly that, and free seats go to those who had none.',
};

/** Which promises the lists and rules still allow. Those that have been settled by hand since are in neither part. */
function byPossibility(
  round: Round,
  promised: readonly Pair[],
  byHand: readonly Pair[],
): Record<'possible' | 'impossible', Pair[]> {
  const { instance, rules } = round;
  const [fixedAt, partyOf, isAllowed] = [partnersBy('left', byHand), partiesIn(rules), allowedIn(round)];
  const roomOf = (id: string): number => placesWantedBy(instance, id) - (fixedAt.get(id)?.length ?? 0);
  const open = promised.filter(({ left, right }) => roomOf(left) > 0 && !fixedAt.get(left)?.includes(right));
  const held = partnersBy('left', open);
  // A friend who had no place comes along, but friends who were told of different places cannot all keep them.
  const isPossible = ({ left, right }: Pair): boolean =>
    partyOf(left).every((member) => {
      const places = held.get(member) ?? [right];
      return places.includes(right) && places.length <= roomOf(member) && isAllowed({ left: member, right });
    });
  return { possible: open.filter(isPossible), impossible: open.filter((pair) => !isPossible(pair)) };
}

function allowedIn({ instance, rules }: Round): (pair: Pair) => boolean {
  const forbidden = new Set(pairsIn(rules.forbidden).map(keyOfPair));
  const inCouples = coupledIn(rules);
  const rankings = new Map(Object.entries(instance.right).map(([place, list]) => [place, new Set(list.flat())]));
  for (const { members, list } of Object.values(rules.groups ?? {})) {
    const ranking = list && new Set(list.flat().map(String));
    if (ranking) for (const place of members) rankings.set(String(place), ranking);
  }
  return ({ left, right }) => {
    const [list, ranking] = [own(instance.left, left), rankings.get(right)];
    if (!list || !ranking || forbidden.has(keyOfPair({ left, right }))) return false;
    const isWanted = Boolean(instance.unlisted?.left) || inCouples.has(left) || list.flat().includes(right);
    return isWanted && (Boolean(instance.unlisted?.right) || ranking.has(left));
  };
}

/** The pairs to guarantee: not those of people whom the round's own rules guarantee something better. */
function floorsOf({ instance, rules }: Round, held: readonly Pair[]): Pair[] {
  const [given, partyOf] = [partnersBy('left', pairsIn(rules.guaranteed)), partiesIn(rules)];
  return held.filter(({ left, right }) => {
    const party = partyOf(left);
    const isBetter = (place: string): boolean => {
      const gains = party.map((id) => choiceNumber(instance, id, right) - choiceNumber(instance, id, place));
      return gains.some((gain) => gain > 0) && gains.every((gain) => gain >= 0);
    };
    return !party.some((id) => given.get(id)?.some(isBetter));
  });
}

/** A party goes by the sum of its ranks, so a guarantee alone would let one friend lose what another gains. */
function lossesOfFriends({ instance, rules }: Round, floors: readonly Pair[]): Pair[] {
  const partyOf = partiesIn(rules);
  const preferredBy = (id: string, held: string): string[] =>
    (own(instance.left, id) ?? []).slice(0, choiceNumber(instance, id, held) - 1).flat();
  return floors.flatMap(({ left, right: held }) =>
    partyOf(left)
      .flatMap((friend) => (friend === left ? [] : preferredBy(friend, held)))
      .filter((place) => choiceNumber(instance, left, place) > choiceNumber(instance, left, held))
      .map((right) => ({ left, right })),
  );
}

/** A class that has people is not cancelled, and needs no more of them than it still has. */
function keptRunning({ instance, rules }: Round, held: readonly Pair[]): Rules {
  const loads = loadsOf(rules, distinct(held));
  const closable = rules.closable?.map(String).filter((place) => !loads.has(place));
  const mayStayClosed = new Set(closable);
  const minimums =
    rules.minimums &&
    mapValues(rules.minimums, (minimum, place) =>
      mayStayClosed.has(place) ? minimum : Math.min(minimum, loads.get(place) ?? 0, seatsOf(instance, place)),
    );
  return { minimums, closable };
}

/** A fixed pair cannot use a reserved seat, so a reserve shrinks by those who fill it, and to the seats still free. */
function reservesLeft({ instance, rules }: Round, fixed: readonly Pair[]): Rules['reserves'] {
  if (!rules.reserves) return undefined;
  const [holders, categories] = [
    partnersBy('right', fixed),
    mapValues(rules.categories ?? {}, (ids) => new Set(ids.map(String))),
  ];
  return mapValues(rules.reserves, (reserves, place) => {
    const uncounted = new Set(holders.get(place));
    let free = Math.max(0, seatsOf(instance, place) - uncounted.size);
    return reserves.map(({ category, seats }) => {
      const filling = [...uncounted].filter((id) => own(categories, String(category))?.has(id)).slice(0, seats);
      for (const id of filling) uncounted.delete(id);
      const left = Math.min(seats - filling.length, free);
      free -= left;
      return { category, seats: left };
    });
  });
}
