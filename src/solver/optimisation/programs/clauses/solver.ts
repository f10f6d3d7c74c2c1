/**
 * A solver for rows over columns that are 0 or 1, by conflict-driven clause learning, as in MiniSat (Eén and Sörensson,
 * 2003) with Glucose's measure of a clause (Audemard and Simon, 2009). It is exact, and goes on from where it stopped.
 *
 * It is far quicker than HiGHS where the question is whether a stable matching exists, since stability propagates well
 * and relaxes badly. It is poor at counting arguments, which HiGHS gets from its linear programs.
 */
import { IntList, NONE } from '../../../arrays.ts';
import { Activity } from './activity.ts';
import { Propagation } from './propagation.ts';

type Terms = Iterable<readonly [column: number, coefficient: number]>;

const CONFLICTS_PER_RESTART = 100;
const [FIRST_MOST_LEARNT, MORE_LEARNT] = [4000, 300];

export class ClauseSolver {
  termCount = 0;
  /** By column, the last solution. */
  values: number[] = [];
  readonly #state = new Propagation();
  readonly #activity = new Activity();
  /** By column, the literal to try first. */
  readonly #phase: number[] = [];
  readonly #isSeen: number[] = [];
  readonly #causes = new IntList();
  #isRefuted = false;
  #restarts = 0;
  #mostLearnt = FIRST_MOST_LEARNT;

  get work(): number {
    return this.#state.work;
  }

  addColumn(): number {
    const column = this.#state.addVariable();
    this.#activity.add();
    this.#phase.push(2 * column + 1);
    this.#isSeen.push(0);
    return column;
  }

  /** `lower` ≤ Σ coefficient × column ≤ `upper`, with each column once and every sum a safe integer. */
  addRow(terms: Terms, upper: number, lower = -Infinity): void {
    if (upper < Infinity) this.#addAtLeast(terms, -1, -upper);
    if (lower > -Infinity) this.#addAtLeast(terms, 1, lower);
  }

  /** A new column that, where it is assumed, makes the sum at most `upper`. */
  addGuardedRow(terms: readonly (readonly [number, number])[], upper: number): number {
    const guard = this.addColumn();
    const excess = Math.max(
      0,
      terms.reduce((sum, [, coefficient]) => sum + Math.max(0, coefficient), -upper),
    );
    this.addRow([...terms, [guard, excess]], upper + excess);
    return guard;
  }

  /** The search starts near these values. */
  prefer(column: number, value: number): void {
    this.#phase[column] = 2 * column + 1 - value;
  }

  /** For a solution in which the assumed columns are 1. */
  solve(assumed: readonly number[], mostWork: number): 'found' | 'infeasible' | 'stopped' {
    const state = this.#state;
    for (const end = state.work + mostWork; state.work < end; ) {
      const verdict = this.#isRefuted
        ? 'infeasible'
        : this.#search(assumed, CONFLICTS_PER_RESTART * luby(++this.#restarts), end);
      this.#backtrack(0);
      if (verdict) return verdict;
      this.#isRefuted = state.propagate() !== NONE;
      if (this.#isRefuted || state.learntCount < this.#mostLearnt) continue;
      state.forget();
      this.#mostLearnt += MORE_LEARNT;
    }
    return 'stopped';
  }

  #addAtLeast(terms: Terms, sign: number, least: number): void {
    const state = this.#state;
    this.#isRefuted ||= state.propagate() !== NONE;
    const open: [literal: number, weight: number][] = [];
    let needed = least;
    for (const [column, coefficient] of terms) {
      const [literal, weight] = [2 * column + Number(sign * coefficient < 0), Math.abs(coefficient)];
      if (literal & 1) needed += weight;
      if (state.value[literal] > 0) needed -= weight;
      else if (state.value[literal] === 0 && weight > 0) open.push([literal, weight]);
    }
    if (needed <= 0 || this.#isRefuted) return;
    this.termCount += open.length;
    const isClause = open.length > 1 && open.every(([, weight]) => weight >= needed);
    if (!isClause) open.sort((a, b) => b[1] - a[1]);
    const literals = open.map(([literal]) => literal);
    if (isClause) {
      state.addClause(literals);
      return;
    }
    const weights = Float64Array.from(open, ([, weight]) => Math.min(weight, needed));
    const spare = weights.reduce((sum, weight) => sum + weight, -needed);
    if (spare < 0) this.#isRefuted = true;
    else state.addInequality(Int32Array.from(literals), weights, spare);
  }

  /** Gives nothing if it is time to start again. */
  #search(assumed: readonly number[], mostConflicts: number, end: number): 'found' | 'infeasible' | undefined {
    const state = this.#state;
    for (let conflicts = 0; ; ) {
      const broken = state.propagate();
      if (broken !== NONE) {
        this.#isRefuted = state.marks.length === 0;
        if (this.#isRefuted) return 'infeasible';
        this.#learn(broken);
        if (++conflicts >= mostConflicts || state.work >= end) return undefined;
        continue;
      }
      const literal = state.marks.length < assumed.length ? 2 * assumed[state.marks.length] : this.#nextDecision();
      if (literal === NONE) {
        this.values = this.#phase.map((_, column) => Number(state.value[2 * column] > 0));
        return 'found';
      }
      if (state.value[literal] < 0) return 'infeasible';
      state.marks.push(state.trail.length);
      if (state.value[literal] === 0) state.assign(literal, NONE);
    }
  }

  #nextDecision(): number {
    for (let column = this.#activity.pop(); column !== NONE; column = this.#activity.pop()) {
      this.#state.work += 8;
      if (this.#state.value[2 * column] === 0) return this.#phase[column];
    }
    return NONE;
  }

  /** Resolves until one literal of the last level is left, goes back to where that follows, and sets it. */
  #learn(broken: number): void {
    const [state, isSeen, causes] = [this.#state, this.#isSeen, this.#causes];
    const { level, reason, trail } = state;
    const earlier: number[] = [];
    let [pending, position, literal] = [0, trail.length, NONE];
    do {
      causes.length = 0;
      state.explain(literal === NONE ? broken : reason[literal >> 1], literal, causes);
      for (let at = 0; at < causes.length; at++) {
        const variable = causes.values[at] >> 1;
        if (isSeen[variable] || level[variable] === 0) continue;
        isSeen[variable] = 1;
        this.#activity.bump(variable);
        if (level[variable] === state.marks.length) pending++;
        else earlier.push(causes.values[at]);
      }
      do literal = trail.values[--position];
      while (!isSeen[literal >> 1]);
      isSeen[literal >> 1] = 0;
    } while (--pending > 0);

    const needed = earlier.filter((each) => !this.#follows(each)).sort((a, b) => level[b >> 1] - level[a >> 1]);
    for (const each of earlier) isSeen[each >> 1] = 0;
    const glue = 1 + needed.filter((each, at) => at === 0 || level[each >> 1] !== level[needed[at - 1] >> 1]).length;
    this.#backtrack(needed.length > 0 ? level[needed[0] >> 1] : 0);
    state.assign(literal ^ 1, needed.length > 0 ? state.addClause([literal ^ 1, ...needed], glue) : NONE);
    this.#activity.decay();
    state.work += 50 + 10 * earlier.length;
  }

  /** Whether a literal of the clause that is being learnt was forced by others in it. */
  #follows(literal: number): boolean {
    const [state, causes] = [this.#state, this.#causes];
    if (state.reason[literal >> 1] === NONE) return false;
    causes.length = 0;
    state.explain(state.reason[literal >> 1], literal ^ 1, causes);
    for (let at = 0; at < causes.length; at++) {
      const variable = causes.values[at] >> 1;
      if (!this.#isSeen[variable] && state.level[variable] > 0) return false;
    }
    return true;
  }

  #backtrack(level: number): void {
    this.#state.backtrack(level, this.#remember);
  }

  readonly #remember = (literal: number): void => {
    this.#phase[literal >> 1] = literal;
    this.#activity.restore(literal >> 1);
  };
}

/** 1, 1, 2, 1, 1, 2, 4, … from the index 1. */
function luby(index: number): number {
  let rest = index;
  while ((rest + 1) & rest) rest -= (1 << (31 - Math.clz32(rest))) - 1;
  return (rest + 1) / 2;
}
