/**
 * A market with ties and rules, from the definitions in docs/ties.md and docs/rules.md alone. It shares no code with the
 * solver. An *outcome* is a sorted array of `left right` keys, so ids have no spaces here.
 */
import { keyed } from '../generators/random.ts';
import { judgeOf } from './rulebook/blocking.ts';
import { marketOf } from './rulebook/market.ts';
import { asCosts, compareScores, defaultObjectives, valueIn } from './rulebook/objectives.ts';
import { breachesOf, everyOutcome, peopleAt, placesOf } from './rulebook/outcomes.ts';

export { asCosts, compareScores, defaultObjectives } from './rulebook/objectives.ts';
export { asMatching, outcomeIn } from './rulebook/outcomes.ts';

/** By market. Properties share their seed, so many search the same ones. */
const searched = new Map();

export function rulebook({ instance, rules = {} }) {
  const market = marketOf(instance, rules);
  const judge = judgeOf(market);
  let found: { outcomes: string[][]; stable?: string[][] } | undefined;
  function search() {
    const key = JSON.stringify([instance, rules]);
    if (!searched.has(key)) searched.set(key, { outcomes: everyOutcome(market) });
    return searched.get(key);
  }
  function outcomes() {
    found ??= search();
    return found.outcomes;
  }
  function stable() {
    found ??= search();
    found.stable ??= found.outcomes.filter((outcome) => judge(outcome).isStable());
    return found.stable;
  }
  const value = (objective, outcome) => valueIn(market, objective, outcome);

  /** The number who block, and then the objectives, such that less is better. */
  const score = (objectives, outcome) => [
    judge(outcome).blockerCount(),
    ...objectives.flatMap((objective) => asCosts(objective, value(objective, outcome))),
  ];
  /** Undefined if no outcome keeps the rules. */
  const bestScore = (objectives) =>
    (stable().length > 0 ? stable() : outcomes()).map((outcome) => score(objectives, outcome)).sort(compareScores)[0];

  const { applicants, places, capacity, seats, partyOf, leftRank, rightRank, lists } = market;
  /** Of the person's party, after `tieBreak`. Less is better, and no place is worst. */
  const wish = (person, place) => (place === undefined ? Infinity : partyOf(person).wishes.get(place));
  return {
    applicants,
    places,
    capacity,
    seats,
    lists,
    leftRank,
    rightRank,
    defaults: defaultObjectives(instance),
    takes: (person) => partyOf(person).takes,
    party: (person) => partyOf(person).members,
    choices: (person) => partyOf(person).choices,
    isFixed: (person, place) => partyOf(person).fixed.includes(place),
    wish,
    /** Of the person alone, after `tieBreak`. */
    priority: market.priority,
    at: peopleAt,
    placesOf,
    breaches: (outcome) => breachesOf(market, outcome),
    keepsRules: (outcome) => breachesOf(market, outcome).length === 0,
    outcomes,
    /** Whether no applicant, of those who take one place, is worse off in the first. */
    suitsAllAsWell: (one, other) =>
      applicants.every((id) => wish(id, placesOf(one, id)[0]) <= wish(id, placesOf(other, id)[0])),
    stable,
    /** Every condition for blocking that fails, for a pair outside the outcome. */
    obstacles: (outcome, person, place) => judge(outcome).obstacles(person, place),
    /** As `who > where`, sorted. */
    blocking: (outcome) => judge(outcome).blocking(),
    waiting: (outcome, place) => judge(outcome).waiting(place),
    value,
    score,
    bestScore,
  };
}

/** On `check` and `explain` a tie is indifference, but for the lists of places with reserves. */
export function rulebookForCheck({ instance, rules }) {
  const { tieBreak, ...tied } = instance;
  const broken = rulebook({ instance, rules });
  const strictly = (place) =>
    tied.right[place].flat().sort((a, b) => broken.priority(place, a) - broken.priority(place, b));
  const book = rulebook({
    instance: {
      ...tied,
      right: keyed(broken.places, (place) => (rules.reserves?.[place] ? strictly(place) : tied.right[place])),
    },
    rules,
  });
  return { ...book, rightRank: broken.rightRank };
}

export const blockingIn = ({ blockingPairs, blockingCouples = [] }) =>
  [
    ...blockingPairs.map(({ left, right }) => `${left} > ${right}`),
    ...blockingCouples.map(({ members, entry }) => `${members} > ${entry}`),
  ].sort();
