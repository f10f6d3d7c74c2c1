/**
 * Adds to a `Model` that nobody blocks: each pair is taken, or one of the obstacles of `blocking.ts` holds. It covers
 * every pair that a change to the free ones could make block. An obstacle is a sum that is positive only if it holds.
 */
import { NONE, remembered } from '../../arrays.ts';
import { pairsOf } from '../../matching/instance.ts';
import { termIn, termsOf } from '../model/limits.ts';
import type { JointEntry, Market } from '../model/market.ts';
import { Judge } from '../stability/blocking.ts';
import { ALWAYS, type ColumnSum, column, constant, minus, NEVER, sum, times } from './column-sum.ts';
import { Fullness } from './fullness.ts';
import type { Model } from './model.ts';

export class StabilityRows {
  /** By applicant who may block, the column that says it does. A couple goes by its first member. */
  readonly excuses = new Map<number, number>();
  readonly #model: Model;
  readonly #market: Market;
  readonly #judge: Judge;
  readonly #mayBlock: (applicant: number) => boolean;
  readonly #own: Fullness;
  readonly #places: Fullness;
  readonly #known = new Map<string, ColumnSum>();
  readonly #rows = new Set<string>();
  readonly #minimumsIn = new Map<number, number[]>();

  constructor(model: Model, mayBlock: (applicant: number) => boolean) {
    const { instance, couples, coupleOf } = model.market;
    this.#model = model;
    this.#market = model.market;
    this.#judge = new Judge(model.frozen);
    this.#mayBlock = mayBlock;
    this.#own = new Fullness(model, 'left');
    this.#places = new Fullness(model, 'right');
    const joint = new Set<number>();
    for (const applicant of this.#affected()) {
      if (coupleOf[applicant] !== NONE) joint.add(coupleOf[applicant]);
      else for (const pair of pairsOf(instance, 'left', applicant)) this.#addPair(pair);
    }
    for (const couple of joint) for (const at of couples[couple].entries.keys()) this.#addEntry(couple, at);
    this.#own.tighten();
    this.#places.tighten();
  }

  /** The applicants whose own pairs may change, who may become free to leave, or who may find room. */
  #affected(): Set<number> {
    const { limits, minimum, coupleOf } = this.#market;
    const model = this.#model;
    const affected = new Set(model.agentsOn('left'));
    for (const place of model.agentsOn('right').filter((each) => minimum[each] > 0))
      for (const pair of model.frozen.right.pairsIn(place)) affected.add(limits.left.limit[pair]);
    for (const limit of model.freeTerms.right.keys()) {
      for (const pair of limits.right.pair.subarray(limits.right.start[limit], limits.right.start[limit + 1])) {
        const applicant = limits.left.limit[pair];
        if (affected.has(applicant)) continue;
        const isContent =
          coupleOf[applicant] === NONE && (model.frozen.isHeld[pair] || this.#judge.ownObstacleTo(pair) !== NONE);
        if (!isContent) affected.add(applicant);
      }
    }
    return affected;
  }

  #addPair(pair: number): void {
    const { instance, limits, size, minimum } = this.#market;
    const [applicant, place] = [limits.left.limit[pair], instance.left.partner[pair]];
    const isClosed = size[applicant] < minimum[place] ? minus(ALWAYS, this.#model.isOpen(place)) : NEVER;
    this.#requireAny(applicant, [
      () => this.#model.taken(pair),
      () => isClosed,
      ...termsOf(limits.left, pair).map((term) => () => this.#ownObstacle(term)),
      ...termsOf(limits.right, pair).map((term) => () => this.#placesObstacle(term)),
    ]);
  }

  #addEntry(couple: number, at: number): void {
    const { members, entries } = this.#market.couples[couple];
    const columns = this.#model.entryColumns.get(couple);
    const own = this.#judge.entryOf(couple);
    const hasAsGood = columns
      ? sum(columns.slice(0, at + 1).map((each) => column(each)))
      : constant(Number(own !== undefined && own.rank <= entries[at].rank));
    this.#requireAny(members[0], [
      () => hasAsGood,
      ...[0, 1].map((member) => () => this.#misfit(couple, entries[at], member)),
    ]);
  }

  /** No obstacle is looked at after one that is sure. */
  #requireAny(applicant: number, obstacles: readonly (() => ColumnSum)[]): void {
    const parts: ColumnSum[] = [];
    for (const obstacle of obstacles) {
      const part = obstacle();
      if (part.constant > 0 && part.terms.every(([, coefficient]) => coefficient > 0)) return;
      parts.push(part);
    }
    if (this.#mayBlock(applicant))
      parts.push(column(remembered(this.excuses, applicant, () => this.#model.addColumn())));
    const { constant: value, terms } = sum(parts);
    const row = { constant: value, terms: terms.map(([index, factor]) => [index, Math.min(1, factor)] as const) };
    const key = terms.length < 4 ? String(terms) : undefined;
    if (key === undefined || this.#rows.size < this.#rows.add(key).size) this.#model.requireAtLeast(row, 1);
  }

  #ownObstacle(term: number): ColumnSum {
    const { limit, level, pair, start, most } = this.#market.limits.left;
    const needed: ColumnSum[] = [];
    for (let other = term + 1; other < start[limit[term] + 1]; other++)
      if (level[other] > level[term] && this.#hasMinimum(pair[other])) needed.push(this.#isNeeded(pair[other]));
    if (needed.every((each) => each.constant === 0 && each.terms.length === 0)) return this.#own.stops(term);
    return this.#once(`own ${limit[term]} ${level[term]}`, () => {
      const staying = sum([this.#own.heldDownTo(limit[term], level[term]), ...needed]);
      return most[limit[term]] === 1 ? staying : this.#own.reaches(staying, most[limit[term]]);
    });
  }

  #placesObstacle(term: number): ColumnSum {
    const { instance, wish, limits } = this.#market;
    const { limit, level, owner, most, use, pair: pairOf } = limits.right;
    if (owner[limit[term]] !== NONE) return this.#places.stops(term);
    const [pair, shared, bar] = [pairOf[term], limit[term], level[term]];
    const place = instance.left.partner[pair];
    const worse = pairsOf(instance, 'left', limits.left.limit[pair]).filter((own) => {
      const taken = this.#model.taken(own);
      return (
        wish[own] > wish[pair] && taken.constant + taken.terms.length > 0 && termIn(limits.right, own, shared) !== NONE
      );
    });
    const others = this.#placesWithMinimums(shared).filter((other) => other !== place);
    if (worse.length + others.length === 0) return this.#places.stops(term);

    /** By place, the seats that the applicant would give up there. */
    const leaving = new Map(
      worse.map((own) => [
        instance.left.partner[own],
        times(use[term], minus(this.#model.taken(own), this.#isNeeded(own))),
      ]),
    );
    const topUps = others.map((other) => this.#topUp(other, bar, leaving.get(other)));
    const staying = minus(sum([this.#places.heldDownTo(shared, bar), ...topUps]), sum([...leaving.values()]));
    const name = `shared ${shared} ${bar} ${use[term]} ${this.#hasMinimum(pair) ? place : ''} ${worse}`;
    return this.#once(name, () => this.#places.reaches(staying, most[shared] - use[term] + 1));
  }

  /** At most what a place's minimum holds beyond those at the bar or better, if anyone stays there. */
  #topUp(place: number, bar: number, leaving: ColumnSum | undefined): ColumnSum {
    const model = this.#model;
    const [least, most] = [this.#market.minimum[place], this.#market.instance.right.capacity[place]];
    const make = (): ColumnSum => {
      const firm = minus(this.#places.heldDownTo(place, bar), leaving ?? NEVER);
      const staying = minus(this.#places.heldDownTo(place, Infinity), leaving ?? NEVER);
      if (staying.terms.length === 0) return constant(staying.constant > 0 ? Math.max(0, least - firm.constant) : 0);
      const [topUp, applies] = [model.amount(least), model.addColumn()];
      model.require(minus(topUp, column(applies, least)), 0);
      model.require(sum([topUp, firm, column(applies, most - least)]), most);
      model.require(minus(column(applies), leaving ? staying : model.isOpen(place)), 0);
      return topUp;
    };
    return leaving ? make() : this.#once(`top-up ${place} ${bar}`, make);
  }

  /** Can be 1 only if the pair is taken, and its applicant may not leave it. */
  #isNeeded(pair: number): ColumnSum {
    const model = this.#model;
    const { instance, minimum, closable, size, limits } = this.#market;
    const [place, seats, taken] = [instance.left.partner[pair], size[limits.left.limit[pair]], model.taken(pair)];
    if (minimum[place] === 0 || taken.constant + taken.terms.length === 0) return NEVER;
    if (!model.freeTerms.right.has(place)) return constant(Number(!this.#judge.mayLeave(pair)));
    const isTight = this.#once(`tight ${place} ${seats}`, () => {
      const [tight, load, most] = [
        model.addColumn(),
        this.#places.heldDownTo(place, Infinity),
        instance.right.capacity[place],
      ];
      model.require(sum([load, column(tight, Math.max(0, most - (minimum[place] + seats - 1)))]), most);
      if (closable[place]) model.require(minus(column(tight, seats + 1), load), 0);
      return column(tight);
    });
    if (taken.constant === 1) return isTight;
    return this.#once(`needed ${pair}`, () => {
      const needed = model.amount(1);
      for (const bound of [taken, isTight]) model.require(minus(needed, bound), 0);
      return needed;
    });
  }

  /** For one member's place in an entry. Two who go to one place are judged once, by the lower ranked. */
  #misfit(couple: number, { pairs }: JointEntry, member: number): ColumnSum {
    const { instance, priority, couples } = this.#market;
    const { partner, mirror } = instance.left;
    const place = partner[pairs[member]];
    const coming = pairs.filter((pair) => partner[pair] === place);
    if (pairs[member] === NONE || coming[0] !== pairs[member]) return NEVER;
    const bar = Math.max(...coming.map((pair) => priority[mirror[pair]]));
    const own = couples[couple].members
      .flatMap((each) => pairsOf(instance, 'left', each))
      .filter((pair) => partner[pair] === place && priority[mirror[pair]] <= bar);
    return this.#once(`couple ${coming}`, () => {
      const leaving = sum(own.map((pair) => this.#model.taken(pair)));
      return this.#places.reachesWithout(place, bar, leaving, instance.right.capacity[place] - coming.length + 1);
    });
  }

  #hasMinimum(pair: number): boolean {
    return this.#market.minimum[this.#market.instance.left.partner[pair]] > 0;
  }

  #placesWithMinimums(shared: number): number[] {
    const { pair, start } = this.#market.limits.right;
    return remembered(this.#minimumsIn, shared, () => {
      const pairs = pair.subarray(start[shared], start[shared + 1]).filter((each) => this.#hasMinimum(each));
      return [...new Set(pairs.map((each) => this.#market.instance.left.partner[each]))];
    });
  }

  #once(name: string, make: () => ColumnSum): ColumnSum {
    return remembered(this.#known, name, make);
  }
}
