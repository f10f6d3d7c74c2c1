import Type from 'typebox';
import { refusalAt } from '../../../formats/problem.ts';
import { robustMatching } from '../../../solver/markets/robust/robust.ts';
import { writeMatching } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { assertUnitCapacities } from '../../requests/instance/unit-capacities.ts';
import { readRuledMarket } from '../../requests/rules/ruled-market.ts';
import { Choice, described, Fields, RequestOf, Seed, Warnings } from '../../schemas/basics.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching } from '../../schemas/matching.ts';
import { drawOrders } from './orders.ts';

export const robust = defineOperation({
  id: 'robust',
  path: '/v1/markets/robust',
  tag: 'Markets',
  summary: 'A matching that no tie can upset, if there is one',
  description:
    'Finds the strongly stable or super-stable matching that is best for the applicants. With many ties there is ' +
    'seldom one; /v1/markets/assign always has an answer.',
  request: RequestOf({
    instance: described(Instance, 'Without `tieBreak`.'),
    stability: Choice(['strong', 'super'], {
      description:
        '`strong`: no pair of which one gains and the other does not lose. `super`: no pair of which neither loses, so ' +
        'the matching is stable under every lottery.',
    }),
    seed: Type.Optional(
      described(Seed, 'Decides among strongly stable matchings that are equally good. Empty by default.'),
    ),
  }),
  answer: Fields({ exists: Type.Boolean(), matching: Type.Optional(Matching), warnings: Warnings }),
  example: {
    instance: {
      left: { ida: [['east', 'west']], joe: ['east', 'west'], kai: ['west'] },
      right: { east: ['joe', 'ida'], west: [['ida', 'kai'], 'joe'] },
      capacities: { right: { west: 2 } },
    },
    stability: 'super',
  },
  isQuick: () => true,
  run({ instance, stability, seed = '' }, limits) {
    if (instance.tieBreak)
      throw refusalAt(
        'invalid-argument',
        '/instance/tieBreak',
        'This route is about the ties themselves. Leave out "tieBreak".',
      );
    const market = readRuledMarket({ instance }, limits);
    assertUnitCapacities(market.instance, market, ['left'], 'Here an applicant takes one place at most.');
    const matching = robustMatching(market.reduction.market, stability, drawOrders(market, seed).orders);
    return {
      exists: matching !== undefined,
      matching: matching && writeMatching(market, matching),
      warnings: market.warnings,
    };
  },
});
