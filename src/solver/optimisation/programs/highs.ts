/** One run of HiGHS, which is loaded on first use. */
import type { Highs, InterruptCallbackEvent } from 'highs';

/** Minimise one column, with each row of the matrix between its bounds. */
export interface Matrix {
  readonly objective: number;
  readonly columnLower: number[];
  readonly columnUpper: number[];
  readonly isInteger: readonly boolean[];
  readonly rowStart: number[];
  readonly rowColumns: number[];
  readonly rowValues: number[];
  readonly rowLower: number[];
  readonly rowUpper: number[];
}

export interface RunOptions {
  readonly presolve: 'on' | 'off';
  readonly secondsLeft: () => number;
  /** Of the simplex method. Unlike time, they stop a run at the same point on every machine. */
  readonly mostIterations?: number;
  /** Lets integer columns take any value. */
  readonly isRelaxed?: boolean;
}

export interface Verdict {
  readonly status: 'optimal' | 'infeasible' | 'stopped';
  /** The best solution found, rounded. */
  readonly values?: readonly number[];
  /** No solution has a smaller objective. */
  readonly bound?: bigint;
  /** Counted only if they were limited. */
  readonly iterations: number;
}

const TOLERANCE = 1e-7;
/** A round of cuts at the first node takes about as long as this many iterations, and counts as such. */
const ITERATIONS_PER_ROUND = 1200;
const LARGEST_OPTION = 2 ** 31 - 1;

let loading: Promise<Highs> | undefined;

export async function runHighs(
  matrix: Matrix,
  { presolve, secondsLeft, mostIterations, isRelaxed }: RunOptions,
): Promise<Verdict> {
  // The package's types describe its CommonJS build, whose default export sits one level deeper.
  loading ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  const highs = await loading;
  const seconds = secondsLeft();
  if (seconds <= 0) return { status: 'stopped', iterations: 0 };
  const { variableType, callbackType, solutionStatus, modelStatus: STATUS } = highs.constants;
  const size = { numCols: matrix.columnLower.length, numRows: matrix.rowUpper.length };
  const model = highs.createModel({
    ...size,
    colCost: matrix.columnLower.map((_, column) => Number(column === matrix.objective)),
    colLower: matrix.columnLower,
    colUpper: matrix.columnUpper,
    rowLower: matrix.rowLower,
    rowUpper: matrix.rowUpper,
    matrix: { format: 'csr', ...size, starts: matrix.rowStart, indices: matrix.rowColumns, values: matrix.rowValues },
    integrality: Int32Array.from(matrix.isInteger, (is) =>
      is && !isRelaxed ? variableType.integer : variableType.continuous,
    ),
  });
  try {
    model.options.set({
      presolve,
      output_flag: false,
      time_limit: Math.min(seconds, LARGEST_OPTION),
      simplex_iteration_limit: Math.min(Math.ceil((isRelaxed && mostIterations) || Infinity), LARGEST_OPTION),
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      mip_feasibility_tolerance: TOLERANCE,
    });
    let [iterations, rounds] = [0, 0];
    const watch = (event: InterruptCallbackEvent): undefined => {
      if (event.data.mip_node_count === 0n) rounds++;
      iterations = Number(event.data.mip_total_lp_iterations) + ITERATIONS_PER_ROUND * rounds;
      if (iterations > (mostIterations ?? Infinity)) event.interrupt();
    };
    const { modelStatus } = model.run(mostIterations ? { [callbackType.mipInterrupt]: watch } : undefined);
    if (isRelaxed) iterations = Math.max(0, Number(model.info.get('simplex_iteration_count')));
    if (modelStatus === STATUS.infeasible) return { status: 'infeasible', iterations };
    const isOptimal = modelStatus === STATUS.optimal;
    const wasStopped = modelStatus === STATUS.timeLimit || modelStatus === STATUS.interrupted;
    const found = !isRelaxed && model.info.get('primal_solution_status') === solutionStatus.feasible;
    const bound = Number(model.info.get(isRelaxed ? 'objective_function_value' : 'mip_dual_bound'));
    const boundHolds = Number.isFinite(bound) && (isOptimal || (wasStopped && !isRelaxed));
    return {
      status: isOptimal ? 'optimal' : 'stopped',
      values: found ? Array.from(model.getSolution().colValue, Math.round) : undefined,
      bound: boundHolds ? BigInt(Math.ceil(bound - 0.25)) : undefined,
      iterations,
    };
  } finally {
    model.dispose();
  }
}
