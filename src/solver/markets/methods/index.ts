import type { Method } from '../progress/method.ts';
import { CUTOFF_SEARCH } from './improving/cutoff-search.ts';
import { KICKS } from './improving/kicks.ts';
import { SHORTLIST } from './improving/shortlist.ts';
import { KIRALY } from './opening/kiraly.ts';
import { LATTICE } from './opening/lattice.ts';
import { PLANNING } from './opening/planning.ts';
import { EARLY_ANSWER, PROPOSING } from './opening/proposing.ts';
import { BRANCHING } from './proving/branching.ts';
import { CLAUSE_LEARNING } from './proving/clause-learning.ts';
import { INTEGER_PROGRAM } from './proving/integer-program.ts';
import { RELAXATION } from './proving/relaxation.ts';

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
