import Type from 'typebox';
import { writeRotations } from '../../answers/rotations.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING, WITH_CAPACITIES_AND_TIES } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Rotation } from '../../schemas/rotations.ts';

export const rotations = defineOperation({
  id: 'rotations',
  path: '/v1/rotations',
  tag: 'Core',
  summary: 'All rotations',
  description:
    'Lists the cyclic exchanges of partners that lead from one stable matching to the next, in time linear in the ' +
    'lists. Applied in the order of their ids, they turn the left-optimal matching into the right-optimal one.',
  request: RequestOf({ instance: Instance }),
  answer: Fields({ rotations: Type.Array(Rotation), warnings: Warnings }),
  example: { instance: MENTORING },
  moreExamples: WITH_CAPACITIES_AND_TIES,
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    return { rotations: writeRotations(market, latticeOfInstance(market)), warnings: market.warnings };
  },
});
