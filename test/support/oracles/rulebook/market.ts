/** Who may go where, and the limits on it. Someone who is in no party is a party of one. */

import { keyed } from '../../generators/random.ts';
import { total, without } from '../exhaustive.ts';
import { listsOf } from './lists.ts';

export function marketOf(instance, rules) {
  const { minimums = {}, closable = [], sizes = {}, together = [], clashes = [], couples = [] } = rules;
  const [applicants, places] = [Object.keys(instance.left), Object.keys(instance.right)];
  const lists = listsOf(instance, rules);
  const capacity = (place) => instance.capacities?.right?.[place] ?? 1;
  const takes = (person) => instance.capacities?.left?.[person] ?? 1;
  const minimum = (place) => minimums[place] ?? 0;
  const seats = (people) => total(people.map((person) => sizes[person] ?? 1));
  const priority = (place, person) => lists.right[place].get(person)?.level;
  const coupleOf = (person) => couples.find(({ members }) => members.includes(person));
  const named = (kind, people) => [
    ...new Set((rules[kind] ?? []).filter(({ left }) => people.includes(left)).map(({ right }) => right)),
  ];
  const isForbidden = (person, place) => named('forbidden', [person]).includes(place);
  const isWelcome = (person, place) =>
    takes(person) > 0 && lists.right[place].has(person) && !isForbidden(person, place);

  function partyFrom(members) {
    const own = members.map((person) => lists.left[person]);
    const common = coupleOf(members[0]) ? [] : [...own[0].keys()].filter((place) => own.every((it) => it.has(place)));
    // No `tieBreak` orders equal sums.
    const wish = (place) => (own.length > 1 ? total(own.map((it) => it.get(place).rank)) : own[0].get(place).level);
    return {
      members,
      size: seats(members),
      takes: takes(members[0]),
      choices: common.filter((place) => members.every((person) => isWelcome(person, place))),
      wishes: new Map(common.map((place) => [place, wish(place)])),
      priorities: keyed(places, (place) => Math.max(...members.map((person) => priority(place, person)))),
      fixed: named('fixed', members),
      guaranteed: named('guaranteed', members),
    };
  }
  const parties = [...together, ...without(applicants, together.flat()).map((person) => [person])].map(partyFrom);
  const partyByMember = new Map(parties.flatMap((party) => party.members.map((person) => [person, party])));

  const entryAt = ({ members, list }, outcome) =>
    list.findIndex((entry) =>
      members.every((member, side) =>
        entry[side] ? outcome.includes(`${member} ${entry[side]}`) : !outcome.some((it) => it.startsWith(`${member} `)),
      ),
    );
  const limits = limitsOf(rules, { places, capacity, seats });
  return {
    rules,
    applicants,
    places,
    lists,
    capacity,
    minimum,
    seats,
    priority,
    parties,
    couples,
    limits,
    limitsAt: keyed(places, (place) => limits.filter((limit) => limit.places.includes(place))),
    partyOf: (person) => partyByMember.get(person),
    coupleOf,
    isForbidden,
    entryAt,
    entries: ({ members, list }) =>
      list.filter((entry) => entry.every((place, side) => place === null || isWelcome(members[side], place))),
    clash: (a, b) => a !== b && clashes.some((set) => set.includes(a) && set.includes(b)),
    mayRunWith: (place, load) => load >= minimum(place) || (load === 0 && closable.includes(place)),
    leftRank: (outcome, person, place) =>
      coupleOf(person) ? 1 + entryAt(coupleOf(person), outcome) : lists.left[person].get(place).rank,
    rightRank: (place, person) => lists.right[place].get(person).rank,
  };
}

/** The places' limits. `use` is how much of one some people take up. */
function limitsOf({ groups = {}, maximums = [], apart = [], categories }, { places, capacity, seats }) {
  const among = (set, measure) => (people) => measure(people.filter((person) => set.includes(person)));
  const atEach = (somewhere, limit) => somewhere.map((place) => ({ ...limit, places: [place] }));
  return [
    ...places.map((place) => ({ rule: 'capacity', places: [place], most: capacity(place), use: seats })),
    ...Object.values(groups).map((it) => ({ rule: 'groups', places: it.members, most: it.capacity, use: seats })),
    ...maximums.flatMap((it) =>
      atEach(it.places ?? places, { rule: 'maximums', most: it.seats, use: among(categories[it.category], seats) }),
    ),
    ...apart.flatMap((set) => atEach(places, { rule: 'apart', most: 1, use: among(set, (people) => people.length) })),
  ];
}
