import Type from 'typebox';
import { deferredAcceptance } from '../../../solver/matching/deferred-acceptance.ts';
import { writeMatching } from '../../answers/matching.ts';
import { BOTH_ENDS_AS_CSV, CSV_NOTE } from '../../answers/renderers.ts';
import { defineOperation } from '../../operation.ts';
import { readInstance } from '../../requests/instance/read.ts';
import { described, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING, WITH_CAPACITIES_AND_TIES } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching } from '../../schemas/matching.ts';

export const canonical = defineOperation({
  id: 'canonical',
  path: '/v1/matchings/canonical',
  tag: 'Core',
  summary: 'The best stable matching for each side',
  description:
    'Runs deferred acceptance from each side, in time linear in the lists. Every other stable matching lies between ' +
    `these two, and leaves the same agents unmatched. ${CSV_NOTE}`,
  request: RequestOf({ instance: Instance }),
  answer: Fields({
    leftOptimal: described(Matching, 'The best for every left agent, and the worst for every right agent.'),
    rightOptimal: described(Matching, 'The best for every right agent, and the worst for every left agent.'),
    unique: Type.Boolean({ description: 'Whether the two are the same, so that there is no other.' }),
    warnings: Warnings,
  }),
  example: { instance: MENTORING },
  moreExamples: WITH_CAPACITIES_AND_TIES,
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const forLeft = deferredAcceptance(market.instance, 'left');
    const forRight = deferredAcceptance(market.instance, 'right');
    const unique = forLeft.every((pair, position) => pair === forRight[position]);
    const leftOptimal = writeMatching(market, forLeft);
    const rightOptimal = unique ? leftOptimal : writeMatching(market, forRight);
    return { leftOptimal, rightOptimal, unique, warnings: market.warnings };
  },
  renderers: BOTH_ENDS_AS_CSV,
});
