/** HiGHS with its own default settings, on the program that `assign` would give it, from a cold start and unpruned. */
import loadHighs from 'highs';
import { Model } from '../../src/solver/markets/program/model.ts';
import { StabilityRows } from '../../src/solver/markets/program/stability-rows.ts';
import { indexed } from '../support/indexed.ts';

/** One who blocks outweighs any number placed. */
const BLOCKER = 1e5;

/**
 * Minimises the sum of the goals, each times its weight. `stability` is `required`, `wanted`, or absent for the linear
 * program without it. Gives the seconds, and the matching and its number of blockers if one was found.
 */
export async function highsAlone(request, { weights, stability, seconds }) {
  const { market, goals, written, best } = indexed(request);
  const columns = { colUpper: [], integrality: [] };
  const rows = { rowLower: [], rowUpper: [], starts: [0], indices: [], values: [] };
  const addColumn = (upper, isInteger) =>
    columns.integrality.push(Number(isInteger && !!stability)) && columns.colUpper.push(upper) - 1;
  const addRow = (terms, upper, lower) => {
    for (const [column, value] of terms) rows.indices.push(column) && rows.values.push(value);
    rows.starts.push(rows.indices.length);
    rows.rowLower.push(lower);
    rows.rowUpper.push(upper);
  };
  const model = new Model(
    { addColumn: () => addColumn(1, true), addReal: (upper) => addColumn(upper, false), addRow },
    market,
  );
  const excuses = stability ? new StabilityRows(model, () => stability === 'wanted').excuses : new Map();
  const costs = weights.flatMap((weight, at) =>
    model.expressionOf(goals[at]).terms.map(([column, cost]) => [column, weight * Number(cost)]),
  );
  const colCost = columns.colUpper.map(() => 0);
  for (const [column, cost] of costs) colCost[column] += cost;
  for (const column of excuses.values()) colCost[column] = BLOCKER;

  const highs = await loadHighs();
  const size = { numCols: colCost.length, numRows: rows.rowUpper.length };
  const { starts, indices, values, ...bounds } = rows;
  const matrix = { format: 'csr', ...size, starts, indices, values };
  const program = highs.createModel({
    ...size,
    ...columns,
    ...bounds,
    colCost,
    colLower: colCost.map(() => 0),
    matrix,
  });
  try {
    program.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 0 });
    const start = performance.now();
    const { modelStatus } = program.run();
    const result = {
      seconds: (performance.now() - start) / 1000,
      proven: modelStatus === highs.constants.modelStatus.optimal,
    };
    const isFound = program.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    if (!isFound || !best.offer(model.pairsIn(Array.from(program.getSolution().colValue, Math.round)))) return result;
    return { ...result, matching: written(best.matching), blockers: best.blockers.length };
  } finally {
    program.dispose();
  }
}
