import type { Static } from 'typebox';
import Type from 'typebox';
import { scaled } from '../../../../formats/decimal.ts';
import { exactNumber, type LongNumber } from '../../../../formats/json/write.ts';
import { Refusal, refusalAt } from '../../../../formats/problem.ts';
import type { Flags } from '../../../../solver/arrays.ts';
import { negate } from '../../../../solver/integer.ts';
import type { Lattice } from '../../../../solver/lattice/lattice.ts';
import type { Constraint } from '../../../../solver/optimisation/goal.ts';
import { evaluate, negated } from '../../../../solver/order/linear.ts';
import { readDecimal } from '../../../requests/decimal.ts';
import type { NamedInstance } from '../../../requests/instance/named-instance.ts';
import { noteOnTies } from '../../../requests/instance/read.ts';
import { readWeightFunction } from '../../../requests/weights.ts';
import { Fields } from '../../../schemas/basics.ts';
import { Weights } from '../../../schemas/instance.ts';

export const Budget = Fields(
  { weights: Weights, atLeast: Type.Optional(Type.Number()), atMost: Type.Optional(Type.Number()) },
  { title: 'Budget', description: "Limits, one or both, on the total of the weights of a matching's pairs." },
);

export interface ReadBudget {
  readonly limits: readonly (Constraint & { readonly pointer: string })[];
  total(ideal: Flags): number | LongNumber;
}

export function readBudget(
  market: NamedInstance,
  lattice: Lattice,
  budget: Static<typeof Budget>,
  pointer: string,
): ReadBudget {
  const ends = (['atLeast', 'atMost'] as const).filter((end) => budget[end] !== undefined);
  if (ends.length === 0) throw refusalAt('invalid-argument', pointer, 'A budget needs "atLeast", "atMost" or both.');
  const amounts = ends.map((end) => readDecimal(budget, end, pointer));
  const { linear, places } = readWeightFunction(market, lattice, budget.weights, `${pointer}/weights`, amounts);
  return {
    limits: ends.map((end, index) => {
      const amount = scaled(amounts[index], places);
      const [form, atMost] = end === 'atMost' ? [linear, amount] : [negated(linear), negate(amount)];
      return { goal: { forms: [form] }, atMost, pointer: `${pointer}/${end}` };
    }),
    total: (ideal) => exactNumber(evaluate(linear, ideal), places),
  };
}

export function overBudget(pointers: readonly string[], isRestricted: boolean, market: NamedInstance): Refusal {
  const among = isRestricted ? ' that meets the restrictions' : '';
  const detail = `No stable matching${among} is within ${pointers.join(' and ')}.${noteOnTies(market)}`;
  return new Refusal(
    'infeasible',
    detail,
    pointers.map((pointer) => ({ pointer, detail: 'The limits listed cannot all be met together.' })),
  );
}
