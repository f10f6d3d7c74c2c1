/** All that a round knows of the service: the types of its routes, and one function that calls them. */
import type { Static } from 'typebox';
import type { Problem, Question } from '../formats/problem.ts';
import type { optimal } from '../operations/routes/core/optimal/optimal.ts';
import type { ImportAnswer } from '../operations/routes/instances/import-schema.ts';
import type { assign } from '../operations/routes/markets/assign/assign.ts';
import type { MarketObjective } from '../operations/routes/markets/assign/objectives.ts';
import type { explain } from '../operations/routes/markets/explain/explain.ts';
import type { report } from '../operations/routes/markets/report/report.ts';
import type { Warning } from '../operations/schemas/basics.ts';
import type { Details as DetailsSchema } from '../operations/schemas/details.ts';
import type { TieBreak, Unlisted } from '../operations/schemas/instance.ts';
import type { Pair } from '../operations/schemas/matching.ts';
import type { Rules } from '../operations/schemas/rules.ts';

export type { MarketObjective as Objective, Pair, Problem, Question, Rules, Warning };
export type Details = Static<typeof DetailsSchema>;
export type Imported = Omit<Static<typeof ImportAnswer>, 'instance'> & { instance: Instance };
export type Report = Static<typeof report.answer>;

/** Best first. An inner array is a tie. */
export type List = readonly (string | readonly string[])[];

export interface Instance {
  readonly left: Readonly<Record<string, List>>;
  readonly right: Readonly<Record<string, List>>;
  readonly capacities?: Partial<Record<'left' | 'right', Readonly<Record<string, number>>>>;
  readonly unlisted?: Unlisted;
  readonly tieBreak?: TieBreak;
}

export interface AssignRequest {
  readonly instance: Instance;
  readonly rules: Rules;
  readonly objectives?: readonly MarketObjective[];
  readonly seed?: string;
  readonly effort?: number;
}

/** By the id of an operation. */
export interface Answers {
  assign: Static<typeof assign.answer>;
  optimal: Static<typeof optimal.answer>;
  report: Report;
  explain: Static<typeof explain.answer>;
}

/** Gives the parsed answer, or throws `Refused`. */
export type Call = <Id extends keyof Answers>(operationId: Id, request: object) => Promise<Answers[Id]>;

export class Refused extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.detail);
    this.problem = problem;
  }
}
