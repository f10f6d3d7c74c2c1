import Type, { type Static } from 'typebox';
import { advised, Refusal, refusalAt } from '../../../../formats/problem.ts';
import { membersOf } from '../../../../solver/arrays.ts';
import { type Assignment, assign as assignMarket } from '../../../../solver/markets/assign.ts';
import { loadsOf } from '../../../../solver/markets/model/goals.ts';
import { writeBlocking } from '../../../answers/blocking.ts';
import { refusalOf } from '../../../answers/conflicts.ts';
import { writeMatching } from '../../../answers/matching.ts';
import { CSV_NOTE, MATCHING_AS_CSV } from '../../../answers/renderers.ts';
import { partyOf } from '../../../answers/rule-pointers.ts';
import { secondsUntilWriting } from '../../../clock.ts';
import { defineOperation } from '../../../operation.ts';
import { ruleAgainstLeftOptimal } from '../../../requests/rules/combinations.ts';
import { type RuledMarket, readRuledMarket, reservesNeedLottery } from '../../../requests/rules/ruled-market.ts';
import { described, ExactNumber, Fields, RequestOf, Seed, type Warning, Warnings } from '../../../schemas/basics.ts';
import { PROJECTS, PROJECTS_BY_LOTTERY, RESIDENCY } from '../../../schemas/examples.ts';
import { Instance } from '../../../schemas/instance.ts';
import { BLOCKING, Matching } from '../../../schemas/matching.ts';
import { BlockingCouples, Rules } from '../../../schemas/rules.ts';
import { VERSION } from '../../../version.ts';
import { drawOrders } from '../orders.ts';
import { defaultObjectives, type MarketObjective, Objectives, readObjective } from './objectives.ts';

/** What decides a run, beside the instance and the rules. */
export const RUN_SETTINGS = {
  objectives: Objectives,
  seed: Type.Optional(
    described(Seed, 'Decides among equally good matchings, so that no name or row has an advantage. Empty by default.'),
  ),
  effort: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      default: 1,
      description: 'How long a search may go on, in proportion. At 1 it takes up to about 10 seconds.',
    }),
  ),
};

const Value = Type.Union([ExactNumber('A total.'), Type.Array(Type.Integer())], {
  title: 'MarketValue',
  description:
    'A number; for `left-profile` and `left-generous` the count of each rank from 1; for `most-listed` its two numbers.',
});

const Answer = Fields({
  matching: described(Matching, 'It keeps every rule.'),
  ...BLOCKING,
  stable: Type.Boolean({
    description:
      'Some rules can leave no stable matching. The search then has as few block as it can; with `proven`, the fewest.',
  }),
  blockingCouples: BlockingCouples,
  closed: Type.Array(Type.String(), { description: 'The closable places that are left empty.' }),
  objectives: Type.Array(Fields({ type: Type.String(), value: Value })),
  proven: Type.Boolean({ description: 'Whether it is proven that no matching does better.' }),
  bound: Type.Optional(
    described(Value, 'If not proven: no stable matching does better than this on the objective `boundOn`.'),
  ),
  boundOn: Type.Optional(
    Type.Integer({
      description:
        'The index of the first objective that is not proven. Absent if it is not proven that fewer cannot block.',
    }),
  ),
  strategyProof: Type.Boolean({ description: 'Whether no applicant could have gained by sending another list.' }),
  version: Type.String({
    description: 'Of the service. A later one may search better, unless `strategyProof` is true.',
  }),
  warnings: Warnings,
});

const UNLISTED_AS_LISTED: Warning = {
  code: 'unlisted-as-listed',
  detail:
    'With "unlisted.left", these objectives count any place as the first choice of someone who listed none, and may send ' +
    'more people than need be to places that they did not list. Add {"type": "most-listed"} after "most-placed".',
};

export const assign = defineOperation({
  id: 'assign',
  path: '/v1/markets/assign',
  tag: 'Markets',
  summary: 'Place applicants, using the ties and keeping the rules',
  description:
    'Without `tieBreak`, ties stay ties, and the objectives choose among all matchings in which no applicant and place ' +
    'both strictly prefer each other. That places more people than a lottery, but honest lists are no longer always ' +
    'safe. With `tieBreak`, ties are broken first. The method is picked for you, every answer is checked, and the same ' +
    `request gives the same matching. ${CSV_NOTE}`,
  request: RequestOf({ instance: Instance, rules: Type.Optional(Rules), ...RUN_SETTINGS }),
  answer: Answer,
  example: { instance: PROJECTS, seed: 'spring' },
  moreExamples: {
    'A lottery, where honest lists are safe': { instance: PROJECTS_BY_LOTTERY },
    'Classes that close below a minimum': {
      instance: PROJECTS,
      rules: { minimums: { loom: 2, radar: 2 }, closable: ['loom', 'radar'] },
    },
    'A supervisor with a limit over two projects': {
      instance: { ...PROJECTS, right: { ...PROJECTS.right, kiln: [], radar: [] } },
      rules: {
        groups: { 'dr-oak': { members: ['kiln', 'radar'], capacity: 2, list: ['lea', 'ida', ['joe', 'kai']] } },
      },
    },
    'Several places each, and two at the same time': {
      instance: {
        left: { ida: ['art', 'choir', 'drama'], joe: ['choir', 'art', 'drama'], kai: ['art', 'drama'] },
        right: { art: [], choir: [], drama: [] },
        capacities: { left: { ida: 2, joe: 2 }, right: { art: 2, drama: 2 } },
        unlisted: { right: 'last' },
      },
      rules: { clashes: [['art', 'choir']] },
    },
    'A second round: di has left, and nobody is worse off': {
      instance: { ...RESIDENCY, capacities: { ...RESIDENCY.capacities, left: { di: 0 } } },
      rules: {
        guaranteed: [
          { left: 'ada', right: 'city' },
          { left: 'bo', right: 'city' },
          { left: 'cy', right: 'mercy' },
        ],
      },
    },
    'School choice with reserved seats': {
      instance: RESIDENCY,
      rules: { categories: { nearby: ['ed'] }, reserves: { mercy: [{ category: 'nearby', seats: 1 }] } },
    },
  },
  async run(request, limits) {
    const market = readRuledMarket(request, limits);
    const { rules, instance } = market;
    const { objectives: given = defaultObjectives(market), seed = '', effort = 1 } = request;
    if (rules.reserves.size > 0) assertFitForReserves(market, given);
    const objectives = given.map((each, index) => readObjective(market, each, `/objectives/${index}`));
    const { unlisted, tieBreak } = request.instance;
    if (unlisted?.left && rules.reserves.size === 0 && !given.some(({ type }) => type === 'most-listed'))
      market.warnings.push(UNLISTED_AS_LISTED);
    market.warnings.push(...strandedParties(market));
    // A kept matching was chosen with the lists in hand, so it makes no list safe.
    const honestyIsSafe = (): boolean =>
      !market.keepsTies &&
      !unlisted?.left &&
      tieBreak?.rule !== 'keep' &&
      instance.left.capacity.every((capacity) => capacity <= 1) &&
      !ruleAgainstLeftOptimal(rules);

    const answerFor = (assignment: Assignment): Static<typeof Answer> => {
      const { matching, gap } = assignment;
      const load = loadsOf({ instance, size: rules.size }, 'right', matching);
      return {
        matching: writeMatching(market, matching, rules.couples),
        ...writeBlocking(market, assignment.blocking),
        closed: membersOf(rules.closable).flatMap((place) => (load[place] === 0 ? [market.right.ids[place]] : [])),
        objectives: objectives.map((objective, at) => ({ type: given[at].type, value: objective.valueIn(matching) })),
        proven: !gap,
        bound: gap?.objective === undefined ? undefined : objectives[gap.objective].valueIn(matching, gap),
        boundOn: gap?.objective,
        strategyProof: assignment.isLeftOptimal && honestyIsSafe(),
        version: VERSION,
        warnings: [...market.warnings, ...warningsOf(assignment)],
      };
    };

    const result = await assignMarket(
      {
        reduction: market.reduction,
        objectives,
        draw: () => drawOrders(market, seed),
        effort,
        secondsLeft: secondsUntilWriting(limits.deadline),
      },
      limits.fallBackOn && (async (interim) => limits.fallBackOn?.(answerFor(interim))),
    );
    if (!result) {
      const cause = 'No way to meet the minimums and guarantees under the other rules was found, nor ruled out.';
      throw new Refusal('time-limit', advised(cause, 'Raise "effort", or ease one of them.', 'effort'));
    }
    if ('kind' in result) throw refusalOf(market, result);
    return answerFor(result);
  },
  renderers: MATCHING_AS_CSV,
});

function assertFitForReserves(market: RuledMarket, objectives: readonly MarketObjective[]): void {
  if (market.keepsTies)
    throw refusalAt('invalid-argument', '/rules/reserves', reservesNeedLottery('Reserves need ties broken.'));
  const typesOf = (list: readonly MarketObjective[]): string => list.map(({ type }) => type).join();
  if (typesOf(objectives) !== typesOf(defaultObjectives(market)))
    throw refusalAt(
      'invalid-argument',
      '/objectives',
      advised('With reserves the answer is the best for every applicant.', 'Leave out "objectives".', 'objectives'),
    );
}

function strandedParties(market: RuledMarket): Warning[] {
  const { start, capacity } = market.reduction.market.instance.left;
  const stranded = market.rules.parties.filter(
    ([leader]) => capacity[leader] > 0 && start[leader] === start[leader + 1],
  );
  if (stranded.length === 0) return [];
  const { pointer, detail } = partyOf(market, stranded[0][0]);
  const others = stranded.length > 1 ? ` That holds for ${stranded.length} parties in all.` : '';
  return [
    {
      code: 'no-common-choice',
      detail: `At ${pointer}: ${detail} No place is open to all of them, so they have none.${others}`,
      plain: `${detail} No place is open to all of them, so they have none.${others}`,
    },
  ];
}

function warningsOf({ blocking, gap, wasCutShort }: Assignment): Warning[] {
  const warnings: Warning[] = [];
  if (blocking.blockers.length > 0) {
    const cause = gap && gap.objective === undefined ? 'No stable matching was found' : 'No stable matching exists';
    warnings.push({
      code: 'not-stable',
      detail: `${cause}. Applicants or couples who block this one: ${blocking.blockers.length}.`,
    });
  }
  if (gap)
    warnings.push({
      code: 'not-proven',
      ...advised('This matching may not be the best.', 'A higher "effort" searches longer.', 'effort'),
    });
  if (wasCutShort) {
    const cause = 'The time limit ended the search, so the same request may give another matching.';
    warnings.push({ code: 'cut-short', ...advised(cause, 'Lower "effort", or allow more time.', 'effort') });
  }
  return warnings;
}
