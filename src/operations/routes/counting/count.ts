import { Refusal } from '../../../formats/problem.ts';
import { normalised } from '../../../solver/order/ideals.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { readRestrictions } from '../../requests/restrictions.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { RESTRICTIONS } from '../../schemas/restrictions.ts';
import { Count, censusWithin, HARDNESS } from './census.ts';

export const count = defineOperation({
  id: 'count',
  path: '/v1/matchings/count',
  tag: 'Counting',
  summary: 'The exact number of stable matchings',
  description: `Counts without listing, so 10^22 matchings can take a second. ${HARDNESS}`,
  request: RequestOf({ instance: Instance, ...RESTRICTIONS }),
  answer: Fields({ count: Count, warnings: Warnings }),
  example: { instance: MENTORING },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const family = readRestrictions(market, latticeOfInstance(market), request);
    const total = family instanceof Refusal ? 0 : censusWithin(normalised(family).order, limits).count;
    return { count: String(total), warnings: market.warnings };
  },
});
