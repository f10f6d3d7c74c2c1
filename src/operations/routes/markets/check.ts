import Type from 'typebox';
import { Judge } from '../../../solver/markets/stability/blocking.ts';
import { writeBlocking } from '../../answers/blocking.ts';
import { writeMatching } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { hasCostlyRules } from '../../requests/rules/combinations.ts';
import { readRuledMarket } from '../../requests/rules/ruled-market.ts';
import { readRuledMatching } from '../../requests/rules/ruled-matching.ts';
import { described, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { BLOCKED, MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { BLOCKING, Matching, MatchingInput } from '../../schemas/matching.ts';
import { BlockingCouples, Rules } from '../../schemas/rules.ts';

export const check = defineOperation({
  id: 'check',
  path: '/v1/matchings/check',
  tag: 'Markets',
  summary: 'Whether a matching is stable',
  description:
    'Finds the blocking pairs: acceptable pairs outside the matching in which each agent has a free place or strictly ' +
    'prefers the other to a partner. A tie is indifference here, so `tieBreak` is not needed and does not change the verdict. ' +
    'With `rules`, the matching must keep them and blocking follows them; reserves do need their ties broken.',
  request: RequestOf({ instance: Instance, matching: MatchingInput, rules: Type.Optional(Rules) }),
  answer: Fields({
    ...BLOCKING,
    blockingCouples: Type.Optional(BlockingCouples),
    matching: described(Matching, 'The matching given, with its ranks and totals.'),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, matching: BLOCKED },
  isQuick: ({ rules }) => !hasCostlyRules(rules),
  run(request, limits) {
    const market = readRuledMarket(request, limits, 'indifferent');
    const { couples } = market.rules;
    const { matching, seating } = readRuledMatching(market, request.matching);
    const { blockingCouples, ...verdict } = writeBlocking(market, new Judge(seating).blocking());
    return {
      ...verdict,
      blockingCouples: couples.length > 0 ? blockingCouples : undefined,
      matching: writeMatching(market, matching, couples),
      warnings: market.warnings,
    };
  },
});
