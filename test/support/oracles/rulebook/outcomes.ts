/** Which outcomes keep the rules. */

import { keyed } from '../../generators/random.ts';
import { subsetsOf, total } from '../exhaustive.ts';

export const pairsIn = (outcome) => outcome.map((key) => key.split(' '));
export const outcomeIn = ({ pairs }) => Array.from(pairs, ({ left, right }) => `${left} ${right}`).sort();
export const asMatching = (outcome) => ({ pairs: pairsIn(outcome).map(([left, right]) => ({ left, right })) });
export const peopleAt = (outcome, place) => pairsIn(outcome).flatMap(([left, right]) => (right === place ? left : []));
export const placesOf = (outcome, person) =>
  pairsIn(outcome).flatMap(([left, right]) => (left === person ? right : []));

const failing = (checks) => Object.keys(checks).filter((name) => !checks[name]);

function ownBreaches({ clash }, { takes, choices, wishes, fixed, guaranteed }, held) {
  const honours = (promised) => held.some((place) => place === promised || wishes.get(place) < wishes.get(promised));
  return failing({
    acceptable: held.every((place) => choices.includes(place)),
    takes: held.length <= takes,
    clashes: !held.some((a) => held.some((b) => clash(a, b))),
    fixed: fixed.every((place) => held.includes(place)),
    guaranteed: guaranteed.every(honours),
  });
}

/** Fixed pairs sit in open seats, so they cannot eat into a reserve. */
const leavesReserves = ({ rules: { reserves = {}, fixed = [] }, capacity }) =>
  Object.entries(reserves).every(
    ([place, held]) =>
      fixed.filter(({ right }) => right === place).length + total(held.map(({ seats }) => seats)) <= capacity(place),
  );

/** The names of the rules that any set of pairs breaks. */
export function breachesOf(market, outcome) {
  const { applicants, places, parties, couples, limits, seats } = market;
  const [held, roster] = [keyed(applicants, () => []), keyed(places, () => [])];
  for (const [person, place] of pairsIn(outcome)) {
    held[person].push(place);
    roster[place].push(person);
  }
  const followsList = (couple) => {
    const count = total(couple.members.map((member) => held[member].length));
    const entry = market
      .entries(couple)
      .find((it) => it.every((place, side) => held[couple.members[side]][0] === (place ?? undefined)));
    return count === (entry ?? []).filter(Boolean).length;
  };
  const names = [
    ...applicants.flatMap((id) => (market.coupleOf(id) ? [] : ownBreaches(market, market.partyOf(id), held[id]))),
    ...limits.flatMap(({ rule, places, most, use }) => (use(places.flatMap((it) => roster[it])) > most ? rule : [])),
    ...failing({
      together: parties.every(({ members }) => new Set(members.map((id) => held[id].toSorted().join())).size === 1),
      minimums: places.every((place) => market.mayRunWith(place, seats(roster[place]))),
      couples: couples.every(followsList),
      reserves: leavesReserves(market),
    }),
  ];
  return [...new Set(names)];
}

/** Tries every option of each party and couple in turn, and turns back where a limit is passed. */
export function everyOutcome(market) {
  const { places, parties, couples, limits } = market;
  const optionFrom = (pairs) => ({
    keys: pairs.map((pair) => pair.join(' ')),
    uses: limits.map((limit) => limit.use(pairs.flatMap(([id, place]) => (limit.places.includes(place) ? id : [])))),
  });
  const partyOptions = (party) =>
    subsetsOf(party.choices, party.takes)
      .filter((held) => ownBreaches(market, party, held).length === 0)
      .map((held) => held.flatMap((place) => party.members.map((person) => [person, place])));
  const coupleOptions = (couple) =>
    [[], ...market.entries(couple)].map((entry) =>
      entry.flatMap((place, side) => (place ? [[couple.members[side], place]] : [])),
    );
  const steps = [...parties.map(partyOptions), ...couples.map(coupleOptions)].map((options) => options.map(optionFrom));

  const found = [];
  function extend(step, keys, used) {
    if (step === steps.length) {
      // The first limits are the places' own, so their use is the load.
      if (places.every((place, at) => market.mayRunWith(place, used[at]))) found.push(keys.sort());
      return;
    }
    for (const option of steps[step]) {
      const sums = used.map((sum, at) => sum + option.uses[at]);
      if (sums.every((sum, at) => sum <= limits[at].most)) extend(step + 1, keys.concat(option.keys), sums);
    }
  }
  if (leavesReserves(market)) extend(0, [], Array(limits.length).fill(0));
  return found;
}
