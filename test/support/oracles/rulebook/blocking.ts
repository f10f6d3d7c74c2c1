/** Who blocks an outcome that keeps the rules, what stops the others, and who waits. */

import { keyed } from '../../generators/random.ts';
import { total, without } from '../exhaustive.ts';
import { pairsIn } from './outcomes.ts';

const OBSTACLE_OF = { capacity: 'full', groups: 'group-full', maximums: 'maximum', apart: 'apart' };

export const judgeOf = (market) => (outcome) => {
  const { rules, places, parties, couples, lists, partyOf, minimum, clash } = market;
  const [held, roster] = [new Map(parties.map((party) => [party, []])), keyed(places, () => [])];
  for (const [person, place] of pairsIn(outcome)) {
    if (partyOf(person).members[0] !== person) continue;
    held.get(partyOf(person)).push(place);
    roster[place].push(partyOf(person));
  }

  const likedAsMuch = (party, place) => held.get(party).filter((it) => party.wishes.get(it) <= party.wishes.get(place));
  const isNeeded = (party, place) =>
    !market.mayRunWith(place, total(roster[place].map(({ size }) => size)) - party.size);
  const isPinned = (party, place) => party.fixed.includes(place) || party.guaranteed.includes(place);
  const holdsOn = (party, place, bar) => isPinned(party, place) || party.priorities[place] <= bar;
  const membersOf = (some) => some.flatMap(({ members }) => members);

  function ownObstacles(party, place, staying) {
    const liked = likedAsMuch(party, place);
    const clashing = staying.filter((own) => clash(own, place));
    const inTheWay = without(staying.length >= party.takes ? staying : clashing, liked);
    return [
      liked.length >= party.takes && 'content',
      inTheWay.some((own) => party.fixed.includes(own)) && 'fixed',
      inTheWay.some((own) => isNeeded(party, own)) && 'needed',
      clashing.length > 0 && 'clash',
    ].filter(Boolean);
  }

  function placeObstacles(party, place, staying) {
    if (rules.reserves?.[place])
      return chosenBy(market, place, [...roster[place], party]).includes(party) ? [] : ['not-chosen'];
    const counted = ({ use }, where) => {
      const left = roster[where].filter((other) => other !== party || staying.includes(where));
      const firm = use(membersOf(left.filter((other) => holdsOn(other, where, party.priorities[place]))));
      return where !== place && left.length > 0 ? Math.max(firm, minimum(where)) : firm;
    };
    const isPassed = (limit) =>
      limit.use(party.members) + total(limit.places.map((where) => counted(limit, where))) > limit.most;
    return [
      ...(roster[place].length === 0 && party.size < minimum(place) ? ['closed'] : []),
      ...market.limitsAt[place].filter(isPassed).map(({ rule }) => OBSTACLE_OF[rule]),
    ];
  }

  const stayingFor = (party, place) =>
    held
      .get(party)
      .filter(
        (own) => party.wishes.get(own) <= party.wishes.get(place) || party.fixed.includes(own) || isNeeded(party, own),
      );
  function blocks(party, place) {
    if (held.get(party).includes(place)) return false;
    const staying = stayingFor(party, place);
    if (staying.length >= party.takes || staying.some((own) => clash(own, place))) return false;
    return placeObstacles(party, place, staying).length === 0;
  }

  function obstacles(person, place) {
    const party = partyOf(person);
    const isOpenTo = (id) => lists.left[id].has(place) && lists.right[place].has(id);
    if (party.choices.includes(place)) {
      const staying = stayingFor(party, place);
      return [...new Set([...ownObstacles(party, place, staying), ...placeObstacles(party, place, staying)])];
    }
    return [
      party.takes === 0 && 'withdrawn',
      !isOpenTo(person) && 'not-listed',
      market.isForbidden(person, place) && 'forbidden',
      without(party.members, [person]).some((id) => !isOpenTo(id) || market.isForbidden(id, place)) && 'together',
    ].filter(Boolean);
  }

  function betterEntries(couple) {
    const own = market.entryAt(couple, outcome);
    return market.entries(couple).filter((entry) => own < 0 || couple.list.indexOf(entry) < own);
  }
  const takesCouple = ({ members }, entry) =>
    entry.filter(Boolean).every((place) => {
      const coming = members.filter((_, side) => entry[side] === place);
      const bar = Math.max(...coming.map((member) => market.priority(place, member)));
      const firm = without(membersOf(roster[place].filter((other) => holdsOn(other, place, bar))), members);
      return firm.length + coming.length <= market.capacity(place);
    });
  const blockingEntries = (couple) => betterEntries(couple).filter((entry) => takesCouple(couple, entry));
  const isBlocker = (party) => party.choices.some((place) => blocks(party, place));
  const isBlockingCouple = (couple) => blockingEntries(couple).length > 0;

  function wouldGo(person, place) {
    const [party, couple] = [partyOf(person), market.coupleOf(person)];
    if (held.get(party).includes(place)) return false;
    if (couple) return betterEntries(couple).some((entry) => entry[couple.members.indexOf(person)] === place);
    return party.choices.includes(place) && ownObstacles(party, place, likedAsMuch(party, place)).length === 0;
  }

  return {
    obstacles,
    isStable: () => !parties.some(isBlocker) && !couples.some(isBlockingCouple),
    blockerCount: () => parties.filter(isBlocker).length + couples.filter(isBlockingCouple).length,
    blocking: () =>
      [
        ...parties.flatMap((party) =>
          party.choices.flatMap((place) => (blocks(party, place) ? party.members.map((id) => `${id} > ${place}`) : [])),
        ),
        ...couples.flatMap((couple) => blockingEntries(couple).map((entry) => `${couple.members} > ${entry}`)),
      ].sort(),
    /** In the place's order of the people themselves. */
    waiting: (place) => [...lists.right[place].keys()].filter((person) => wouldGo(person, place)),
  };
};

/** Whom a place with reserves takes. Every party is one person of size 1 there. */
function chosenBy({ rules, capacity }, place, parties) {
  const reserves = rules.reserves[place];
  const chosen = parties.filter(({ fixed }) => fixed.includes(place));
  const queue = parties.toSorted((a, b) => a.priorities[place] - b.priorities[place]);
  const admit = (count, category) => {
    const isEligible = ({ members }) => !category || rules.categories[category].includes(members[0]);
    chosen.push(...without(queue, chosen).filter(isEligible).slice(0, count));
  };
  if (rules.reserveOrder === 'open-first')
    admit(capacity(place) - chosen.length - total(reserves.map(({ seats }) => seats)));
  for (const { seats, category } of reserves) admit(seats, category);
  admit(capacity(place) - chosen.length);
  return chosen;
}
