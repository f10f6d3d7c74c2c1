import Type from 'typebox';
import { described, ExactNumber, Fields, Seed, Warnings } from '../../../schemas/basics.ts';
import { BLOCKING, Matching } from '../../../schemas/matching.ts';
import { BlockingCouples } from '../../../schemas/rules.ts';
import { Objectives } from './objectives.ts';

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

export const Answer = Fields({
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
