/**
 * Deferred acceptance under any limits, minimums and couples.
 *
 * An applicant or a couple takes its best choice that blocks, and turns out whom it must; they go on down their lists.
 * When room is left in a limit, it is offered to the best who would come, as in Roth and Peranson's method. When a place
 * gets more than its minimum, those whom it needed may leave. So whatever blocks is always waiting its turn, and when
 * nothing waits, only those who were stopped can block.
 *
 * With strict lists and limits that nest, nobody gives up a seat, and the end is the applicants' best stable matching.
 * Couples, sizes and limits that cross can go round in circles, so each is *stopped* once it has moved up often enough.
 */

import { IntList, int32s, NONE, nones, picked, range } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { SeededRandom } from '../../random.ts';
import { sharedLimitsAround, termIn, UNBEATABLE } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import type { Steps } from '../progress/steps.ts';
import { Judge } from '../stability/blocking.ts';
import { Seating } from '../stability/seating.ts';
import { SeatingMoves } from './moves.ts';

/** Times the patience, how often someone may move up. Those who cause circles are stopped first. */
const RISES = { awkward: 1, single: 4 };
const PATIENCE = 16;
const STEPS = { perTry: 6, perMove: 40 };
/** Whatever the steps, since a matching that is not stable is of little use. */
const LEAST_PASSES = 40;

/**
 * From a matching that is within the limits to another, stable if the proposals come to rest. It breaks no minimum that
 * was met. Applicants propose in the given order, which decides ties. Past the steps, nobody moves up any more.
 */
export function settle(market: Market, start: Matching, steps: Steps, order = range(market.size.length)): Matching {
  const proposals = new Proposals(new Judge(new Seating(market, start)));
  for (let at = order.length - 1; at >= 0; at--) proposals.wake(order[at]);
  proposals.run(Math.max(steps.left, LEAST_PASSES * STEPS.perTry * market.wish.length));
  steps.spend(proposals.work + 2 * market.wish.length);
  return proposals.seating.matching();
}

export class Proposals {
  readonly seating: Seating;
  readonly moves: SeatingMoves;
  work = 0;
  /** Those who may be left blocking. A couple goes by its first member, here and below. */
  readonly stopped = new Set<number>();
  readonly #market: Market;
  readonly #judge: Judge;
  /** A stack of those who are to propose. */
  readonly #waiting = new IntList();
  /** By applicant who waits: the pair, or for a couple the entry, from which it goes on. Otherwise NONE. */
  readonly #resumeAt: Int32Array;
  readonly #rises: Int32Array;
  readonly #risen = new IntList();
  /** The places' limits that have room to offer, and the complements of the places that may let someone go. */
  readonly #pending = new Set<number>();
  readonly #largest: number;
  /** By term of the places' side, so that a limit is gone through in one sweep. */
  #byTerm: Record<'applicant' | 'wish', Int32Array> | undefined;
  #mostWork = Infinity;
  #patience = PATIENCE;
  #salt = 0;
  #keepsJournal = false;
  #isHeldBack = (_applicant: number): boolean => false;

  constructor(judge: Judge) {
    this.seating = judge.seating;
    this.moves = new SeatingMoves(judge);
    this.#market = judge.seating.market;
    this.#judge = judge;
    this.#largest = this.#market.size.reduce((most, size) => Math.max(most, size), 1);
    this.#resumeAt = nones(this.#market.size.length);
    this.#rises = int32s(this.#market.size.length);
  }

  /** Forgets who has moved up or was stopped, and from now on keeps all moves in the journal. Some may not move up at all. */
  startAfresh(patience: number, salt: number, isHeldBack: (applicant: number) => boolean): void {
    this.#isHeldBack = isHeldBack;
    while (this.#risen.length > 0) this.#rises[this.#risen.values[--this.#risen.length]] = 0;
    this.stopped.clear();
    [this.#patience, this.#salt, this.#keepsJournal, this.moves.journal.length] = [patience, salt, true, 0];
  }

  /** Gives an applicant some pairs in place of the others that stand in their way, as if it had won its ties. */
  force(applicant: number, pairs: readonly number[], luck: SeededRandom): boolean {
    const mark = this.moves.journal.length;
    const couple = this.#market.coupleOf[applicant];
    this.work += STEPS.perMove;
    if (!(couple === NONE ? this.moves.enter(pairs[0], luck) : this.#enterTogether(couple, pairs, luck))) return false;
    this.#follow(mark, applicant);
    this.wake(applicant);
    return true;
  }

  /** Lets an applicant propose from the top of its list. */
  wake(applicant: number): void {
    const { coupleOf, instance } = this.#market;
    this.#resume(this.leaderOf(applicant), coupleOf[applicant] === NONE ? instance.left.start[applicant] : 0);
  }

  /** Until nothing waits. Once its `work` is past `mostWork`, nobody moves up any more. */
  run(mostWork = Infinity): void {
    this.#mostWork = mostWork;
    this.#drain();
    for (const limit of this.#pending) {
      this.#pending.delete(limit);
      if (limit < 0) this.#release(~limit);
      else this.#offerRoom(limit);
    }
  }

  leaderOf(applicant: number): number {
    const { coupleOf, couples } = this.#market;
    return coupleOf[applicant] === NONE ? applicant : couples[coupleOf[applicant]].members[0];
  }

  #resume(applicant: number, from: number): void {
    const known = this.#resumeAt[applicant];
    if (known === NONE) this.#waiting.push(applicant);
    if (known === NONE || from < known) this.#resumeAt[applicant] = from;
  }

  /** Counts a rise, if it may have another. Each has its own number, so that one alone is stopped to break a circle. */
  #rise(member: number): boolean {
    const { coupleOf, size } = this.#market;
    const applicant = this.leaderOf(member);
    const patience = this.#patience * RISES[coupleOf[applicant] !== NONE || size[applicant] > 1 ? 'awkward' : 'single'];
    const most = patience + ((Math.imul(applicant + this.#salt, 0x9e3779b1) >>> 8) % (2 * patience + 1));
    if (this.#isHeldBack(applicant)) return false;
    if (this.#rises[applicant]++ === 0) this.#risen.push(applicant);
    if (this.work >= this.#mostWork || this.#rises[applicant] > most) this.stopped.add(applicant);
    return !this.stopped.has(applicant);
  }

  #drain(): void {
    while (this.#waiting.length > 0) {
      const applicant = this.#waiting.values[--this.#waiting.length];
      const [couple, from] = [this.#market.coupleOf[applicant], this.#resumeAt[applicant]];
      this.#resumeAt[applicant] = NONE;
      if (couple === NONE) this.#propose(applicant, from);
      else this.#proposeTogether(couple, from);
      if (!this.#keepsJournal) this.moves.journal.length = 0;
    }
  }

  #propose(applicant: number, from: number): void {
    const { instance, wish } = this.#market;
    const [judge, end] = [this.#judge, instance.left.start[applicant + 1]];
    let tried = from;
    for (let pair = judge.nextBlocking(applicant, from); pair !== NONE; pair = judge.nextBlocking(applicant, pair)) {
      // Within a tie, a free seat is better for everyone than one that is taken.
      let chosen = pair;
      for (tried = pair; tried < end && wish[tried] === wish[pair] && !this.seating.right.hasRoom(chosen); tried++)
        if (tried > pair && this.seating.right.hasRoom(tried) && judge.blocks(tried)) chosen = tried;
      const mark = this.moves.journal.length;
      if (this.moves.enter(chosen)) this.#follow(mark, applicant);
      else {
        this.stopped.add(applicant);
        pair++;
      }
      this.work += STEPS.perMove;
    }
    this.work += STEPS.perTry * (1 + tried - from);
    // It can take such a seat along to a better place in that limit, which had no room for it before.
    if (this.#hasGuaranteedSharedSeat(applicant) && judge.isBlocker(applicant) && this.#rise(applicant))
      this.wake(applicant);
  }

  #hasGuaranteedSharedSeat(applicant: number): boolean {
    const { instance, priority, limits, mustPlace } = this.#market;
    const pair = mustPlace[applicant] ? this.seating.pairOf(applicant) : NONE;
    if (pair === NONE || priority[instance.left.mirror[pair]] !== UNBEATABLE) return false;
    return sharedLimitsAround(limits.right, instance.left.partner[pair]).length > 0;
  }

  #proposeTogether(couple: number, from: number): void {
    const { members, entries } = this.#market.couples[couple];
    const own = this.#judge.entryOf(couple);
    for (let at = from; at < entries.length && entries[at] !== own; at++) {
      this.work += 3 * STEPS.perTry;
      if (this.#judge.misfitOf(couple, entries[at]) !== NONE) continue;
      const mark = this.moves.journal.length;
      this.#enterTogether(couple, entries[at].pairs);
      this.#follow(mark, members[0]);
      this.work += 2 * STEPS.perMove + STEPS.perTry * at;
      // A seat that one of them has just won may let the other in.
      if (this.#judge.isBlocker(members[0]) && this.#rise(members[0])) this.wake(members[0]);
      return;
    }
  }

  #enterTogether(couple: number, entry: readonly number[], luck?: SeededRandom): boolean {
    const [mark, pairs] = [this.moves.journal.length, entry.filter((pair) => pair !== NONE)];
    for (const pair of this.#market.couples[couple].members.map(this.seating.pairOf))
      if (pair !== NONE) this.moves.unseat(pair);
    for (const pair of pairs) this.moves.seat(pair);
    const hasRoom =
      pairs.every((pair) => this.moves.makeRoom(pair, luck)) && pairs.every((pair) => this.seating.isHeld[pair]);
    if (!hasRoom) this.moves.undo(mark);
    return hasRoom;
  }

  /** Wakes whatever may block because of the changes since the mark, which the applicant made for itself. */
  #follow(mark: number, mover: number): void {
    const { instance, limits } = this.#market;
    const { journal } = this.moves;
    const entered = journal.values[mark];
    // Turning out one of a couple adds to the journal.
    for (let at = mark; at < journal.length; at++) {
      const change = journal.values[at];
      if (change >= 0) {
        this.#noteArrival(instance.left.partner[change], change);
        continue;
      }
      const isOnlyChange = journal.length === mark + 2 && entered >= 0;
      this.#noteRoom(~change, isOnlyChange ? entered : NONE);
      if (this.leaderOf(limits.left.limit[~change]) !== mover) this.#turnOut(~change, mark);
    }
  }

  #noteArrival(place: number, pair: number): void {
    const { minimum, size, limits } = this.#market;
    if (minimum[place] === 0) return;
    if (this.seating.right.load[place] === size[limits.left.limit[pair]]) this.#pending.add(place);
    const before = this.seating.right.load[place] - size[limits.left.limit[pair]];
    if (before < minimum[place] + this.#largest) this.#pending.add(~place);
  }

  /** Lets those who may have been needed at a place propose, for as long as it can spare anyone. */
  #release(place: number): void {
    const { limits, minimum, instance } = this.#market;
    const { right } = this.seating;
    const pairs = right.pairsIn(place);
    this.work += pairs.length;
    for (let at = pairs.length - 1; at >= 0 && (right.load[place] > minimum[place] || pairs.length === 1); at--) {
      const applicant = limits.left.limit[pairs[at]];
      if (pairs[at] === instance.left.start[applicant]) continue;
      this.work += STEPS.perTry * (pairs[at] - instance.left.start[applicant]);
      if (this.#judge.nextBlocking(applicant, instance.left.start[applicant]) === NONE || !this.#rise(applicant))
        continue;
      this.wake(applicant);
      this.#drain();
    }
  }

  /** A limit has nothing to offer if `successor`, which ranks higher there, has taken as much of it. */
  #noteRoom(pair: number, successor: number): void {
    const { limits, instance, closable, minimum } = this.#market;
    const { first, next, limit, use, level, owner } = limits.right;
    for (let term = first[pair]; term !== NONE; term = next[term]) {
      const taken = successor === NONE ? NONE : termIn(limits.right, successor, limit[term]);
      const isReplaced = taken !== NONE && use[taken] >= use[term] && level[taken] <= level[term];
      // In a shared limit, a minimum may have held that seat already.
      const hasMinimum = (each: number): boolean => minimum[instance.left.partner[each]] > 0;
      if (!isReplaced || (owner[limit[term]] === NONE && (hasMinimum(pair) || hasMinimum(successor))))
        this.#pending.add(limit[term]);
    }
    const place = instance.left.partner[pair];
    // The last one there may leave a place that can close.
    if (closable[place] && this.seating.right.load[place] <= this.#largest) this.#pending.add(~place);
  }

  /** For the pair of someone who has been unseated. A partner leaves too. */
  #turnOut(pair: number, mark: number): void {
    const { instance, limits, wish, minimum, couples, coupleOf } = this.#market;
    const applicant = limits.left.limit[pair];
    if (coupleOf[applicant] !== NONE) {
      const { members, entries } = couples[coupleOf[applicant]];
      if (this.#resumeAt[members[0]] !== NONE && members.every((each) => this.seating.pairOf(each) === NONE)) return;
      const had = members.map((member) => (member === applicant ? pair : this.#lastPairOf(member, mark)));
      for (const held of members.map(this.seating.pairOf)) if (held !== NONE) this.moves.unseat(held);
      this.#resume(members[0], 1 + entries.findIndex(({ pairs }) => pairs[0] === had[0] && pairs[1] === had[1]));
      return;
    }
    // What it liked as much may fit now, and so may anything better if it was needed where it was.
    let from = minimum[instance.left.partner[pair]] > 0 ? instance.left.start[applicant] : pair;
    while (from > instance.left.start[applicant] && wish[from - 1] === wish[pair]) from--;
    this.#resume(applicant, from < pair && this.#rise(applicant) ? from : pair + 1);
  }

  /** The pair that one of a couple holds or has just lost, or NONE. */
  #lastPairOf(member: number, mark: number): number {
    const held = this.seating.pairOf(member);
    const isOwn = (change: number): boolean => change < 0 && this.#market.limits.left.limit[~change] === member;
    return held === NONE ? ~(this.moves.journal.view().subarray(mark).findLast(isOwn) ?? ~NONE) : held;
  }

  #wouldComeTogether(couple: number, pair: number): boolean {
    const { entries, members } = this.#market.couples[couple];
    const [first, second] = members.map(this.seating.pairOf);
    this.work += entries.length;
    for (const entry of entries) {
      if (entry.pairs[0] === first && entry.pairs[1] === second) break;
      if ((entry.pairs[0] === pair || entry.pairs[1] === pair) && this.#judge.misfitOf(couple, entry) === NONE)
        return true;
    }
    return false;
  }

  /** Lets those who would come propose again, best first. */
  #offerRoom(limit: number): void {
    const { limits, coupleOf, couples, wish } = this.#market;
    const { start, pair: pairOf, level } = limits.right;
    const { left, right } = this.seating;
    this.#byTerm ??= { applicant: picked(limits.left.limit, pairOf), wish: picked(wish, pairOf) };
    const { applicant: applicantOf, wish: wishOf } = this.#byTerm;
    let term = start[limit];
    // Past the bar, only one of a couple can come, into its partner's seat.
    for (; term < start[limit + 1] && (level[term] < right.bar[limit] || couples.length > 0); term++) {
      const [applicant, couple] = [applicantOf[term], coupleOf[applicantOf[term]]];
      if (couple === NONE && (wishOf[term] >= left.bar[applicant] || level[term] >= right.bar[limit])) continue;
      this.work += STEPS.perTry;
      const wouldCome =
        couple === NONE ? this.#judge.blocks(pairOf[term]) : this.#wouldComeTogether(couple, pairOf[term]);
      if (!wouldCome || !this.#rise(applicant)) continue;
      this.wake(applicant);
      this.#drain();
    }
    this.work += STEPS.perTry + ((term - start[limit]) >> 1);
  }
}
