import type { Operation } from './operation.ts';
import { canonical } from './routes/core/canonical.ts';
import { closure } from './routes/core/closure.ts';
import { fromPoset } from './routes/core/from-poset.ts';
import { median } from './routes/core/median.ts';
import { medianOfAll } from './routes/core/median-of-all.ts';
import { optimal } from './routes/core/optimal/optimal.ts';
import { top } from './routes/core/optimal/top.ts';
import { poset } from './routes/core/poset.ts';
import { rotations } from './routes/core/rotations.ts';
import { count } from './routes/counting/count.ts';
import { enumerate } from './routes/counting/enumerate.ts';
import { frequencies } from './routes/counting/frequencies.ts';
import { sample } from './routes/counting/sample.ts';
import { generate } from './routes/instances/generate.ts';
import { importFiles } from './routes/instances/import.ts';
import { activeGraph } from './routes/lattice/active-graph.ts';
import { compare } from './routes/lattice/compare.ts';
import { diagram } from './routes/lattice/diagram.ts';
import { interval } from './routes/lattice/interval.ts';
import { locate } from './routes/lattice/locate.ts';
import { pairs } from './routes/lattice/pairs.ts';
import { trace } from './routes/lattice/trace.ts';
import { assign } from './routes/markets/assign/assign.ts';
import { check } from './routes/markets/check.ts';
import { explain } from './routes/markets/explain/explain.ts';
import { odds } from './routes/markets/odds/odds.ts';
import { report } from './routes/markets/report/report.ts';
import { robust } from './routes/markets/robust.ts';
import { decompose } from './routes/polytope/decompose.ts';
import { inequalities } from './routes/polytope/inequalities.ts';
import { allocations } from './routes/related-problems/allocations.ts';
import { roommates } from './routes/related-problems/roommates.ts';

/** Every route under /v1, in the order of Swagger UI. */
export const OPERATIONS: readonly Operation[] = [
  canonical,
  rotations,
  poset,
  optimal,
  top,
  median,
  medianOfAll,
  fromPoset,
  closure,
  assign,
  report,
  explain,
  check,
  odds,
  robust,
  importFiles,
  generate,
  compare,
  locate,
  pairs,
  interval,
  trace,
  activeGraph,
  diagram,
  count,
  enumerate,
  sample,
  frequencies,
  inequalities,
  decompose,
  roommates,
  allocations,
];
