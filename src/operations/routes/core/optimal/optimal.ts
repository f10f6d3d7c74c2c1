import type { Static } from 'typebox';
import Type from 'typebox';
import { unpack } from '../../../../formats/json/read.ts';
import { Refusal } from '../../../../formats/problem.ts';
import { membersOf } from '../../../../solver/arrays.ts';
import { matchingOf } from '../../../../solver/lattice/lattice.ts';
import { optimise, type Solution } from '../../../../solver/optimisation/optimise.ts';
import { writeMatching } from '../../../answers/matching.ts';
import { CSV_NOTE, MATCHING_AS_CSV } from '../../../answers/renderers.ts';
import { secondsUntilWriting } from '../../../clock.ts';
import { defineOperation } from '../../../operation.ts';
import { latticeOfInstance, readInstance } from '../../../requests/instance/read.ts';
import { readRestrictions, requireFeasible } from '../../../requests/restrictions.ts';
import { Choice, described, ExactNumber, Fields, RequestOf, Warnings } from '../../../schemas/basics.ts';
import { MENTORING, WITH_CAPACITIES_AND_TIES } from '../../../schemas/examples.ts';
import { Instance } from '../../../schemas/instance.ts';
import { Matching } from '../../../schemas/matching.ts';
import { MOST_OBJECTIVES, ObjectiveList } from '../../../schemas/objectives.ts';
import { RESTRICTIONS } from '../../../schemas/restrictions.ts';
import { Ideal } from '../../../schemas/rotations.ts';
import { Budget, overBudget, readBudget } from './budgets.ts';
import { Certificate, certify } from './certificate.ts';
import { ObjectiveSchema, objectiveOf } from './objectives/index.ts';

const DEFAULT_OBJECTIVES = [{ type: 'egalitarian' }];
const FEW_OBJECTIVES = 4;
/** Up to this many, even looking through a union of sublattices is quick. */
const FEW_PAIRS = 256;

const NOT_PROVEN = {
  code: 'not-proven',
  detail: 'The search was cut short. This matching is stable, but may not be the best.',
};

const Value = Type.Union([ExactNumber('A total or a rank.'), Type.Array(Type.Integer())], {
  title: 'Value',
  description: 'A number or, for `rank-maximal` and `generous`, the count of each rank from 1 on both sides together.',
});

const Answer = Fields({
  matching: Matching,
  ideal: Ideal,
  objectives: Type.Array(Fields({ type: Type.String(), value: Value })),
  budgets: Type.Optional(Type.Array(Fields({ value: ExactNumber('The total of the weights.') }))),
  proven: Type.Boolean({
    description:
      'Whether no stable matching does better once ties are broken. False if an NP-hard search was cut short; the matching is stable and within all limits even then.',
  }),
  bound: Type.Optional(
    described(Value, 'If not proven: no matching does better than this on the objective `boundOn`.'),
  ),
  boundOn: Type.Optional(
    Type.Integer({ description: 'The index of the objective that was cut short. Earlier ones are optimal.' }),
  ),
  certificate: Type.Optional(Certificate),
  warnings: Warnings,
});

export const optimal = defineOperation({
  id: 'optimal',
  path: '/v1/matchings/optimal',
  tag: 'Core',
  summary: 'The best or fairest stable matching',
  description:
    'Optimises over all stable matchings without listing them, in exact arithmetic. Most objectives are minimum cuts ' +
    'in the rotation poset. `sex-equal`, `balanced` and `budgets` are NP-hard, and are solved as integer programs. ' +
    'Ties are broken first, so the optimum is among the stable matchings of the strict lists. /v1/markets/assign keeps the ties, and can place more. ' +
    CSV_NOTE,
  request: RequestOf({
    instance: Instance,
    objectives: ObjectiveList(ObjectiveSchema, DEFAULT_OBJECTIVES),
    prefer: Type.Optional(
      Choice(['left', 'right'], {
        default: 'left',
        description:
          'The side that gets its best among equal optima. There may be no such best with budgets, or after ' +
          '`regret-equal`, `min-regret-sum`, `sex-equal` or `balanced`, so it does not bind there.',
      }),
    ),
    ...RESTRICTIONS,
    budgets: Type.Optional(Type.Array(Budget, { maxItems: MOST_OBJECTIVES })),
    certificate: Type.Optional(
      Type.Boolean({
        default: false,
        description: 'Adds a proof. Needs one `egalitarian` or `weight` objective, and no restrictions or budgets.',
      }),
    ),
  }),
  answer: Answer,
  example: {
    instance: MENTORING,
    objectives: [{ type: 'weight', weights: { ana: { lee: 2.5 }, dev: { kim: -1 } }, sense: 'max' }],
  },
  moreExamples: WITH_CAPACITIES_AND_TIES,
  isQuick({ instance, objectives = [], budgets = [] }): boolean {
    const kinds = objectives.map((each) => objectiveOf(each).optima);
    if (budgets.length > 0 || kinds.length > FEW_OBJECTIVES || kinds.includes('np-hard')) return false;
    return !kinds.slice(0, -1).includes('union') || unpack(instance.left).entries.length <= FEW_PAIRS;
  },
  async run(request, limits) {
    const { objectives = DEFAULT_OBJECTIVES, prefer = 'left' } = request;
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    const plans = objectives.map((each, index) =>
      objectiveOf(each).plan({ market, lattice, pointer: `/objectives/${index}` }, each),
    );
    const budgets = request.budgets?.map((budget, index) => readBudget(market, lattice, budget, `/budgets/${index}`));
    const budgetLimits = budgets?.flatMap((budget) => budget.limits) ?? [];
    const isRestricted = Boolean(request.forced?.length || request.forbidden?.length);
    const certificate = request.certificate
      ? certify(lattice, plans, isRestricted || budgetLimits.length > 0)
      : undefined;
    const family = requireFeasible(readRestrictions(market, lattice, request));
    const stages = plans.flatMap((plan, objective) => plan.goals.map((goal, index) => ({ goal, objective, index })));

    const answerFor = ({ ideal, unproven }: Solution): Static<typeof Answer> => {
      const matching = writeMatching(market, matchingOf(lattice, ideal));
      const stage = unproven && stages[unproven.goal];
      return {
        matching,
        ideal: membersOf(ideal),
        objectives: plans.map((plan, index) => ({
          type: objectives[index].type,
          value: plan.value(ideal, matching.summary),
        })),
        budgets: budgets?.map((budget) => ({ value: budget.total(ideal) })),
        proven: !unproven,
        bound: stage && plans[stage.objective].bestPossible(stage.index, unproven.bound, matching.summary),
        boundOn: stage?.objective,
        certificate,
        warnings: unproven ? [...market.warnings, NOT_PROVEN] : market.warnings,
      };
    };

    const result = await optimise(
      { family, goals: stages.map(({ goal }) => goal), budgets: budgetLimits, prefer },
      { memoryBytes: limits.memoryBytes, secondsLeft: secondsUntilWriting(limits.deadline) },
      async (interim) => limits.fallBackOn?.(answerFor(interim)),
    );
    if (!result) throw new Refusal('time-limit', 'Time ran out before any matching within the budgets was found.');
    if ('overBudget' in result)
      throw overBudget(
        result.overBudget.map((index) => budgetLimits[index].pointer),
        isRestricted,
        market,
      );
    return answerFor(result);
  },
  renderers: MATCHING_AS_CSV,
});
