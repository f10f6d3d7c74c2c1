import type { Method } from '../progress/method.ts';
import { BRANCHING } from './branching.ts';
import { CLAUSE_LEARNING } from './clause-learning.ts';
import { CUTOFF_SEARCH } from './cutoff-search.ts';
import { INTEGER_PROGRAM } from './integer-program.ts';
import { KICKS } from './kicks.ts';
import { KIRALY } from './kiraly.ts';
import { LATTICE } from './lattice.ts';
import { PLANNING } from './planning.ts';
import { EARLY_ANSWER, PROPOSING } from './proposing.ts';
import { RELAXATION } from './relaxation.ts';
import { SHORTLIST } from './shortlist.ts';

/** In the order in which they open, and take their turns. */
export const METHODS: readonly Method[] = [
  LATTICE,
  KIRALY,
  EARLY_ANSWER,
  RELAXATION,
  PLANNING,
  PROPOSING,
  SHORTLIST,
  CUTOFF_SEARCH,
  BRANCHING,
  KICKS,
  CLAUSE_LEARNING,
  INTEGER_PROGRAM,
];
