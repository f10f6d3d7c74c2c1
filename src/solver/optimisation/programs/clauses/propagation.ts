/**
 * Boolean variables under constraints, and all that follows from a partial assignment.
 *
 * A *literal* is twice its variable, plus 1 if negated. A *clause* needs one of its literals, and is watched by two. An
 * *inequality* needs literals of some total weight, and keeps count of its *slack*: the weight that it could still lose.
 */
import { IntList, NONE } from '../../../arrays.ts';

/** A reason is a clause by its place in the arena, an inequality by `INEQUALITY` less its index, or NONE. */
const INEQUALITY = -2;
/** In the arena, a clause's literals follow its length and its glue, which is 0 unless it was learnt. */
const HEAD = 2;

interface Inequality {
  /** Heaviest first. */
  readonly literals: Int32Array;
  readonly weights: Float64Array;
  /** Its slack with nothing assigned. */
  readonly spare: number;
}

export class Propagation {
  /** By literal: 1, -1, or 0 while it is open. */
  value = new Int8Array(0);
  /** By variable. */
  level = new Int32Array(0);
  reason = new Int32Array(0);
  #position = new Int32Array(0);
  readonly trail = new IntList();
  /** By level above 0, where the trail stood. */
  readonly marks = new IntList();
  /** Constraints and literals looked at so far. */
  work = 0;
  learntCount = 0;
  #arena = new IntList();
  /** By literal, what has to look when it turns false: clauses with another of their literals; inequalities with its weight. */
  readonly #watches: number[][] = [];
  readonly #occurrences: number[][] = [];
  readonly #inequalities: Inequality[] = [];
  readonly #slack: number[] = [];
  readonly #heaviest: number[] = [];
  #done = 0;

  get variableCount(): number {
    return this.#watches.length >> 1;
  }

  addVariable(): number {
    const variable = this.variableCount;
    if (variable === this.level.length) {
      const larger = <Values extends Int8Array | Int32Array>(old: Values, next: Values): Values => {
        next.set(old);
        return next;
      };
      const count = 2 * variable + 64;
      this.value = larger(this.value, new Int8Array(2 * count));
      this.level = larger(this.level, new Int32Array(count));
      this.reason = larger(this.reason, new Int32Array(count));
      this.#position = larger(this.#position, new Int32Array(count));
    }
    this.#watches.push([], []);
    this.#occurrences.push([], []);
    return variable;
  }

  /** Of two literals or more, of which the first two are open, or were the last to turn false. Gives it as a reason. */
  addClause(literals: readonly number[], glue = 0): number {
    const clause = this.#arena.length;
    this.#arena.push(literals.length);
    this.#arena.push(glue);
    for (const literal of literals) this.#arena.push(literal);
    this.#watches[literals[0]].push(clause, literals[1]);
    this.#watches[literals[1]].push(clause, literals[0]);
    if (glue > 0) this.learntCount++;
    return clause;
  }

  /** Of open literals, heaviest first, at level 0. */
  addInequality(literals: Int32Array, weights: Float64Array, spare: number): void {
    const index = this.#inequalities.push({ literals, weights, spare }) - 1;
    this.#slack.push(spare);
    this.#heaviest.push(weights[0]);
    literals.forEach((literal, at) => {
      this.#occurrences[literal].push(index, weights[at]);
    });
    this.#force(index);
  }

  assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.value[literal] = 1;
    this.value[literal ^ 1] = -1;
    this.level[variable] = this.marks.length;
    this.reason[variable] = reason;
    this.#position[variable] = this.trail.length;
    this.trail.push(literal);
  }

  /** Gives a constraint that is broken, or NONE. */
  propagate(): number {
    const [slack, heaviest] = [this.#slack, this.#heaviest];
    while (this.#done < this.trail.length) {
      const lost = this.trail.values[this.#done] ^ 1;
      let broken = this.#visitClauses(lost);
      if (broken !== NONE) return broken;
      this.#done++;
      const occurrences = this.#occurrences[lost];
      for (let at = 0; at < occurrences.length; at += 2) {
        const index = occurrences[at];
        slack[index] -= occurrences[at + 1];
        if (slack[index] >= heaviest[index] || broken !== NONE) continue;
        if (slack[index] < 0) broken = INEQUALITY - index;
        else this.#force(index);
      }
      this.work += 4 + (occurrences.length >> 1);
      if (broken !== NONE) return broken;
    }
    return NONE;
  }

  #force(index: number): void {
    const { literals, weights } = this.#inequalities[index];
    for (let at = 0; at < literals.length && weights[at] > this.#slack[index]; at++)
      if (this.value[literals[at]] === 0) this.assign(literals[at], INEQUALITY - index);
  }

  #visitClauses(lost: number): number {
    const [arena, value, watches] = [this.#arena.values, this.value, this.#watches[lost]];
    let [kept, at, broken] = [0, 0, NONE];
    this.work += watches.length;
    for (; at < watches.length; at += 2) {
      const clause = watches[at];
      let other = watches[at + 1];
      if (value[other] <= 0 && broken === NONE) {
        const first = clause + HEAD;
        other = arena[first] ^ arena[first + 1] ^ lost;
        arena[first] = other;
        arena[first + 1] = lost;
        const end = value[other] > 0 ? first : first + arena[clause];
        let next = first + 2;
        while (next < end && value[arena[next]] < 0) next++;
        if (next < end) {
          arena[first + 1] = arena[next];
          arena[next] = lost;
          this.#watches[arena[first + 1]].push(clause, other);
          continue;
        }
        if (value[other] < 0) broken = clause;
        else if (value[other] === 0) this.assign(other, clause);
      }
      watches[kept++] = clause;
      watches[kept++] = other;
    }
    if (kept < at) watches.length = kept;
    return broken;
  }

  /** Undoes the levels above one. `onUndone` hears of each literal. */
  backtrack(level: number, onUndone: (literal: number) => void): void {
    if (this.marks.length <= level) return;
    const [mark, slack] = [this.marks.values[level], this.#slack];
    for (let position = this.trail.length - 1; position >= mark; position--) {
      const literal = this.trail.values[position];
      const occurrences = this.#occurrences[literal ^ 1];
      if (position < this.#done)
        for (let at = 0; at < occurrences.length; at += 2) slack[occurrences[at]] += occurrences[at + 1];
      this.value[literal] = this.value[literal ^ 1] = 0;
      onUndone(literal);
    }
    this.trail.length = this.#done = mark;
    this.marks.length = level;
  }

  /** Adds to a list the false literals by which a reason forced a literal or, for NONE, is broken. */
  explain(reason: number, forced: number, causes: IntList): void {
    if (reason >= 0) {
      const arena = this.#arena.values;
      for (let at = reason + HEAD, end = at + arena[reason]; at < end; at++)
        if (arena[at] !== forced) causes.push(arena[at]);
      this.work += arena[reason];
      return;
    }
    const { literals, weights, spare } = this.#inequalities[INEQUALITY - reason];
    const before = forced === NONE ? this.trail.length : this.#position[forced >> 1];
    let slack = spare - (forced === NONE ? 0 : weights[literals.indexOf(forced)]);
    const begin = causes.length;
    for (let at = 0; at < literals.length; at++) {
      if (this.value[literals[at]] >= 0 || this.#position[literals[at] >> 1] >= before) continue;
      slack -= weights[at];
      if (this.level[literals[at] >> 1] > 0) causes.push(at);
    }
    // The lightest are left out as far as the others are enough.
    let end = causes.length;
    while (end > begin && slack + weights[causes.values[end - 1]] < 0) slack += weights[causes.values[--end]];
    for (let at = begin; at < end; at++) causes.values[at] = literals[causes.values[at]];
    causes.length = end;
    this.work += literals.length;
  }

  /** At level 0, forgets the half of the learnt clauses that tie the most levels together. */
  forget(): void {
    const { values: old, length } = this.#arena;
    const glues: number[] = [];
    for (let clause = 0; clause < length; clause += HEAD + old[clause])
      if (old[clause + 1] > 0) glues.push(old[clause + 1]);
    const median = Int32Array.from(glues).sort()[glues.length >> 1];
    this.#arena = new IntList(length);
    this.learntCount = 0;
    for (const watches of this.#watches) watches.length = 0;
    for (let clause = 0; clause < length; clause += HEAD + old[clause]) {
      const [glue, literals] = [old[clause + 1], old.subarray(clause + HEAD, clause + HEAD + old[clause])];
      const isWeak = glue > 2 && (glue > median || (glue === median && 2 * clause < length));
      if (isWeak || literals.some((literal) => this.value[literal] > 0)) continue;
      this.addClause(Array.from(literals.filter((literal) => this.value[literal] === 0)), glue);
    }
    this.work += length;
  }
}
