import Type, { type Static } from 'typebox';
import { advised, Refusal, refusalAt } from '../../../../formats/problem.ts';
import { membersOf } from '../../../../solver/arrays.ts';
import { type Assignment, assignMarket } from '../../../../solver/markets/assign.ts';
import { loadsOf } from '../../../../solver/markets/model/goals.ts';
import { writeBlocking } from '../../../answers/blocking.ts';
import { refusalOf } from '../../../answers/conflicts.ts';
import { writeMatching } from '../../../answers/matching.ts';
import { CSV_NOTE, MATCHING_AS_CSV } from '../../../answers/renderers.ts';
import { secondsUntilWriting } from '../../../clock.ts';
import { defineOperation } from '../../../operation.ts';
import { ruleAgainstLeftOptimal } from '../../../requests/rules/combinations.ts';
import { reservesNeedLottery } from '../../../requests/rules/reserves.ts';
import { type RuledMarket, readRuledMarket } from '../../../requests/rules/ruled-market.ts';
import { RequestOf } from '../../../schemas/basics.ts';
import { PROJECTS } from '../../../schemas/examples.ts';
import { Instance } from '../../../schemas/instance.ts';
import { Rules } from '../../../schemas/rules.ts';
import { VERSION } from '../../../version.ts';
import { drawOrders } from '../orders.ts';
import { KINDS_OF_ROUND } from './examples.ts';
import { defaultObjectives, type MarketObjective, readObjective } from './objectives.ts';
import { Answer, RUN_SETTINGS } from './schema.ts';
import { warningsOnRequest, warningsOnResult } from './warnings.ts';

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
  moreExamples: KINDS_OF_ROUND,
  async run(request, limits) {
    const market = readRuledMarket(request, limits);
    const { rules, instance } = market;
    const { objectives: given = defaultObjectives(market), seed = '', effort = 1 } = request;
    if (rules.reserves.size > 0) assertFitForReserves(market, given);
    const objectives = given.map((each, index) => readObjective(market, each, `/objectives/${index}`));
    market.warnings.push(...warningsOnRequest(market, request.instance, given));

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
        strategyProof: assignment.isLeftOptimal && isHonestySafe(market, request.instance),
        version: VERSION,
        warnings: [...market.warnings, ...warningsOnResult(assignment)],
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

/** Under the left-optimal rule. A kept matching was chosen with the lists in hand, so it makes no list safe. */
function isHonestySafe({ keepsTies, instance, rules }: RuledMarket, { unlisted, tieBreak }: Instance): boolean {
  return (
    !keepsTies &&
    !unlisted?.left &&
    tieBreak?.rule !== 'keep' &&
    instance.left.capacity.every((capacity) => capacity <= 1) &&
    !ruleAgainstLeftOptimal(rules)
  );
}
