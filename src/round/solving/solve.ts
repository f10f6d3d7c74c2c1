/** From a round to its run. */
import { effectOf } from '../describing/compare.ts';
import { named, RoundError, warningOn, wordsOf } from '../messages.ts';
import { loadsOf, pairsIn, partnersBy, type Round, type Run } from '../round.ts';
import {
  type Answers,
  type AssignRequest,
  type Call,
  type Pair,
  Refused,
  type Rules,
  type Warning,
} from '../service.ts';
import { hasRules, isOfLattice, objectivesOf } from './aims.ts';
import { moveWithoutRoom, overfullPlaces, rulesOfPromise } from './promise.ts';

export function requestOf(round: Round, rules: Rules = rulesOfPromise(round).rules): AssignRequest {
  const { instance, seed, effort } = round;
  return { instance, rules, objectives: objectivesOf(round), seed, effort };
}

export async function solve(round: Round, call: Call): Promise<Run> {
  if (!round.promised)
    return isOfLattice(round.aim) && !round.objectives ? fairest(round, call) : assigned(round, call);
  const overfull = overfullPlaces(round);
  // People may be able to move up out of a place that lost seats, so the whole promise is tried first.
  const attempts = overfull.length > 0 ? [[], overfull] : [[]];
  let conflict = '';
  for (const released of attempts) {
    try {
      return await assigned(round, call, released);
    } catch (error) {
      if (!(error instanceof Refused && error.problem.code === 'infeasible')) throw error;
      conflict = wordsOf(error.problem);
    }
  }
  // The service would name everyone whose promise is in the way, as if they were rules that someone had set.
  const move = moveWithoutRoom(round);
  if (move) conflict = `${named(move.name)} has no room for ${named(move.moved)}.`;
  throw new RoundError(
    `These changes cannot be made with nobody worse off. ${conflict} Add a seat, move someone by hand, or place everyone afresh.`,
  );
}

/** Throws what `solve` would say of a rule that cannot be used, with next to no search. */
export async function checkRules(round: Round, call: Call): Promise<void> {
  try {
    await solve({ ...round, effort: 0.001 }, call);
  } catch (error) {
    if (!(error instanceof Refused && error.problem.code === 'time-limit')) throw error;
  }
}

async function assigned(round: Round, call: Call, overfull: readonly string[] = []): Promise<Run> {
  const promise = rulesOfPromise(round, overfull);
  const request = requestOf(round, promise.rules);
  const answer = await call('assign', request);
  const { matching, proven, strategyProof, bound, boundOn, objectives, version } = answer;
  const warnings = answer.warnings.map((each) => (each.code === 'not-stable' ? passedOver(round, answer) : each));
  const pairs = pairsIn([...matching.pairs]);
  const mostSeats = boundOn === 0 && objectives[0].type === 'most-placed' ? Number(bound) : undefined;
  const all = [...promise.warnings, ...brokenPromises(round, pairs), ...shortClasses(round, pairs), ...warnings];
  return {
    round,
    request,
    result: { pairs, proven, strategyProof: strategyProof && !round.promised, mostSeats, version, warnings: all },
  };
}

async function fairest(round: Round, call: Call): Promise<Run> {
  const { instance, rules, aim, seed } = round;
  if (hasRules(rules)) throw new RoundError('That aim cannot keep these rules. Choose another.');
  const goal = aim === 'right-optimal' ? { objectives: [], prefer: 'right' } : { objectives: [{ type: aim }] };
  const { matching, proven, warnings } = await call('optimal', { instance, ...goal });
  const result = { pairs: pairsIn([...matching.pairs]), proven, strategyProof: false, warnings };
  return { round, request: { instance, rules, seed }, result };
}

/** Judged on the result, whatever the rules were meant to do. */
function brokenPromises({ instance, promised = [] }: Round, pairs: readonly Pair[]): Warning[] {
  const now = partnersBy('left', pairs);
  const losers = [...partnersBy('left', promised)]
    .filter(([id, from]) => effectOf(instance, id, from, now.get(id) ?? []) === 'lost')
    .map(([id]) => id);
  return warningOn(losers, 'worse-off', (names) => `This leaves ${names} worse off than before.`);
}

/** The service counts those who block. People need their names, and what to do. */
function passedOver(
  { promised }: Round,
  { blockingPairs, blockingCouples, proven, boundOn }: Answers['assign'],
): Warning {
  const people = [
    ...new Set([...blockingPairs.map(({ left }) => left), ...blockingCouples.flatMap(({ members }) => members)]),
  ];
  const places = [
    ...new Set([
      ...blockingPairs.map(({ right }) => right),
      ...blockingCouples.flatMap(({ entry }) => entry.flatMap((place) => place ?? [])),
    ]),
  ];
  const kept = promised ? 'the promises and rules' : 'the rules';
  const cause =
    proven || boundOn !== undefined
      ? `No result that keeps ${kept} can meet every claim`
      : `No result was found that keeps ${kept} and meets every claim`;
  const advice = `You can use this one, or add a seat there${promised ? ', or place everyone afresh' : ''}.`;
  return {
    code: 'not-stable',
    detail: `${named(people)} had a claim to ${named(places)} by the lists, but ${people.length === 1 ? 'was' : 'were'} passed over. ${cause}. ${advice}`,
  };
}

function shortClasses({ rules }: Round, pairs: readonly Pair[]): Warning[] {
  const [loads, closable] = [loadsOf(rules, pairs), new Set(rules.closable?.map(String))];
  return Object.entries(rules.minimums ?? {}).flatMap(([place, minimum]) => {
    const load = loads.get(place) ?? 0;
    if (load >= minimum || (load === 0 && closable.has(place))) return [];
    return [
      { code: 'below-minimum', detail: `${named(place)} still runs with ${load}, short of its minimum of ${minimum}.` },
    ];
  });
}
