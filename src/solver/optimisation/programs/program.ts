/**
 * An integer program with small integer coefficients, solved by HiGHS.
 *
 * HiGHS works in floating point, and its verdicts can be trusted only while its tolerances stay far below one unit of
 * every row. So a row with large coefficients is written digit by digit, with an integer carry from each to the next.
 * That is exact, whatever the size of the numbers. HiGHS's presolve can wrongly call such rows infeasible, so it is
 * off; and a verdict on them stands only if a second run, with presolve, does no better.
 */
import { commonDivisor, floorDivide, largest } from '../../integer.ts';
import { type Matrix, type RunOptions, runHighs, type Verdict } from './highs.ts';

/** `constant` + Σ coefficient × column, over columns that are 0 or 1. */
export interface Expression {
  readonly constant: bigint;
  readonly terms: readonly (readonly [column: number, coefficient: bigint])[];
}

/** With this, HiGHS's tolerance amounts to about a hundredth of a unit. */
const LARGEST_COEFFICIENT = 2n ** 17n;
const DIGIT_BASE = 2n ** 10n;
/** The first linear program of one this small takes no time to speak of. */
const FEW_TERMS = 10_000;

export class Program {
  readonly #columnLower: number[] = [];
  readonly #columnUpper: number[] = [];
  readonly #isInteger: boolean[] = [];
  readonly #rowStart = [0];
  readonly #rowColumns: number[] = [];
  readonly #rowValues: number[] = [];
  readonly #rowLower: number[] = [];
  readonly #rowUpper: number[] = [];
  #hasCarries = false;

  get termCount(): number {
    return this.#rowColumns.length;
  }

  addColumn(lower = 0, upper = 1, kind: 'integer' | 'real' = 'integer'): number {
    this.#isInteger.push(kind === 'integer');
    this.#columnLower.push(lower);
    return this.#columnUpper.push(upper) - 1;
  }

  /** From 0. */
  addReal(upper: number): number {
    return this.addColumn(0, upper, 'real');
  }

  /** `lower` ≤ Σ coefficient × column ≤ `upper`, for small numbers. */
  addRow(
    terms: Iterable<readonly [column: number, coefficient: number | bigint]>,
    upper: number | bigint,
    lower = -Infinity,
  ): void {
    for (const [column, coefficient] of terms) {
      if (Number(coefficient) === 0) continue;
      this.#rowColumns.push(column);
      this.#rowValues.push(Number(coefficient));
    }
    this.#rowStart.push(this.#rowColumns.length);
    this.#rowLower.push(lower);
    this.#rowUpper.push(Number(upper));
  }

  /** `given` ≤ `needed`. */
  imply(given: number, needed: number): void {
    this.addRow(
      [
        [given, 1],
        [needed, -1],
      ],
      0,
    );
  }

  requireAtMost(expression: Expression, limit: bigint): void {
    const { least, most } = rangeOf(expression);
    if (limit >= most) return;
    const divisor = divisorOf([expression]);
    let terms = expression.terms.map(([column, coefficient]) => [column, coefficient / divisor] as const);
    let upper = floorDivide((limit < least ? least - 1n : limit) - expression.constant, divisor);
    let carry: (readonly [number, bigint])[] = [];

    const isLarge = largestCoefficient([expression]) > LARGEST_COEFFICIENT * divisor;
    while (isLarge && terms.some(([, coefficient]) => absolute(coefficient) >= DIGIT_BASE)) {
      // low digits + carry in ≤ base × carry out. The carry out is then owed by the higher digits.
      const carryOut = this.addColumn(-terms.length - 2, terms.length + 2);
      const digits = terms.map(([column, coefficient]) => [column, coefficient % DIGIT_BASE] as const);
      this.addRow([...digits, ...carry, [carryOut, -DIGIT_BASE]], upper % DIGIT_BASE);
      terms = terms.map(([column, coefficient]) => [column, coefficient / DIGIT_BASE] as const);
      upper /= DIGIT_BASE;
      carry = [[carryOut, 1n]];
      this.#hasCarries = true;
    }
    this.addRow([...terms, ...carry], upper);
  }

  /**
   * Minimises the largest of the expressions. Large coefficients are scaled down and rounded down first, so the bound
   * holds but the solution may then be only nearly the best.
   */
  async minimise(
    expressions: readonly Expression[],
    secondsLeft: () => number,
    mostIterations?: number,
  ): Promise<Verdict> {
    const [divisor, size] = [divisorOf(expressions), largestCoefficient(expressions)];
    const unit = size <= LARGEST_COEFFICIENT * divisor ? divisor : size / LARGEST_COEFFICIENT + 1n;
    const offset = largest(expressions.map((each) => rangeOf(each).least));
    // Rounding down takes off less than a unit for each term.
    const objective = this.addColumn(-this.#columnLower.length - 1, Infinity);
    for (const { constant, terms } of expressions.filter((each) => rangeOf(each).most >= offset)) {
      const scaled = terms.map(([column, coefficient]) => [column, floorDivide(coefficient, unit)] as const);
      this.addRow([...scaled, [objective, -1]], -floorDivide(constant - offset, unit));
    }

    const matrix = this.#matrix(objective);
    const run: RunOptions = { presolve: 'off', secondsLeft, mostIterations };
    let verdict = await this.#runWithin(matrix, run);
    if (this.#hasCarries && verdict.status !== 'stopped') {
      const second = await runHighs(matrix, { ...run, presolve: 'on' });
      const iterations = verdict.iterations + second.iterations;
      if (second.status === 'stopped')
        verdict = { status: 'stopped', values: verdict.values ?? second.values, iterations };
      else if (second.values && (!verdict.values || second.values[objective] < verdict.values[objective]))
        verdict = { ...second, iterations };
      else verdict = { ...verdict, iterations };
    }
    return { ...verdict, bound: verdict.bound === undefined ? undefined : offset + unit * verdict.bound };
  }

  /** HiGHS counts no iterations until it has solved the first linear program, so that is tried on its own first. */
  async #runWithin(matrix: Matrix, run: RunOptions): Promise<Verdict> {
    if (run.mostIterations === undefined || this.termCount <= FEW_TERMS) return runHighs(matrix, run);
    const relaxed = await runHighs(matrix, { ...run, isRelaxed: true });
    if (relaxed.status !== 'optimal') return relaxed;
    const mostIterations = run.mostIterations - relaxed.iterations;
    if (mostIterations <= relaxed.iterations) return { ...relaxed, status: 'stopped' };
    const verdict = await runHighs(matrix, { ...run, mostIterations });
    return { ...verdict, bound: verdict.bound ?? relaxed.bound, iterations: relaxed.iterations + verdict.iterations };
  }

  #matrix(objective: number): Matrix {
    return {
      objective,
      columnLower: this.#columnLower,
      columnUpper: this.#columnUpper,
      isInteger: this.#isInteger,
      rowStart: this.#rowStart,
      rowColumns: this.#rowColumns,
      rowValues: this.#rowValues,
      rowLower: this.#rowLower,
      rowUpper: this.#rowUpper,
    };
  }
}

function rangeOf({ constant, terms }: Expression): { least: bigint; most: bigint } {
  let [least, most] = [constant, constant];
  for (const [, coefficient] of terms) {
    if (coefficient < 0n) least += coefficient;
    else most += coefficient;
  }
  return { least, most };
}

function magnitudes(expressions: readonly Expression[]): bigint[] {
  return expressions.flatMap(({ terms }) => terms.map(([, coefficient]) => absolute(coefficient)));
}

function largestCoefficient(expressions: readonly Expression[]): bigint {
  return largest([0n, ...magnitudes(expressions)]);
}

function divisorOf(expressions: readonly Expression[]): bigint {
  return magnitudes(expressions).reduce(commonDivisor, 0n) || 1n;
}

function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}
