import Type, { type TArray, type TOptional, type TSchema } from 'typebox';
import type { LongNumber } from '../../formats/json/write.ts';
import { Fields, Sense } from './basics.ts';
import { Weights } from './instance.ts';

export const MOST_OBJECTIVES = 32;

/** The objective that the lattice and markets share. */
export const WeightObjective = Fields({
  type: Type.Literal('weight', { description: 'The least or the greatest total of your own weights.' }),
  weights: Weights,
  sense: Type.Optional(Sense),
});

/** A total or a rank, or the counts of a profile. */
export type Value = number | LongNumber | number[];

export function ObjectiveList<Item extends TSchema>(
  item: Item,
  byDefault: readonly object[],
  note = '',
): TOptional<TArray<Item>> {
  return Type.Optional(
    Type.Array(item, {
      maxItems: MOST_OBJECTIVES,
      default: byDefault,
      description: `In order of priority: each chooses among the optima of those before it. ${note}`.trimEnd(),
    }),
  );
}
