import Type from 'typebox';
import { nodeOf } from '../../../../../formats/schema/node.ts';
import { balanced } from './balanced.ts';
import { egalitarian } from './egalitarian.ts';
import { generous } from './generous.ts';
import { minRegret } from './min-regret.ts';
import { minRegretSum } from './min-regret-sum.ts';
import type { LatticeObjective } from './objective.ts';
import { rankMaximal } from './rank-maximal.ts';
import { regretEqual } from './regret-equal.ts';
import { sexEqual } from './sex-equal.ts';
import { weight } from './weight.ts';

const OBJECTIVES: readonly LatticeObjective[] = [
  egalitarian,
  weight,
  minRegret,
  rankMaximal,
  generous,
  regretEqual,
  minRegretSum,
  sexEqual,
  balanced,
];

export const ObjectiveSchema = Type.Unsafe<{ type: string }>({
  title: 'Objective',
  anyOf: OBJECTIVES.map(({ schema }) => schema),
});

const BY_TYPE = new Map(OBJECTIVES.map((objective) => [nodeOf(objective.schema).properties?.type.const, objective]));

/** For a request that fits the schema. */
export function objectiveOf({ type }: { type: string }): LatticeObjective {
  return BY_TYPE.get(type) as LatticeObjective;
}
