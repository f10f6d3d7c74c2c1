/**
 * A local search under any rules. It *kicks* the matching, lets proposals bring it to rest, and keeps the result if that
 * is no worse. A kick lets someone win a tie, and then perhaps one who lost by that, and so on; or it lets someone who
 * blocks move, so that the circle is broken elsewhere.
 */
import { NONE } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { SeededRandom } from '../../random.ts';
import { termCountOf, termsOf } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import type { BestSoFar } from '../progress/best-so-far.ts';
import type { Aim } from '../progress/method.ts';
import type { Steps } from '../progress/steps.ts';
import { Judge } from '../stability/blocking.ts';
import { Seating } from '../stability/seating.ts';
import { Ledger } from './ledger.ts';
import { Proposals } from './proposals.ts';

// Tuned on the families of the benchmark, where none of them is delicate.
const [MOST_GOALS, LONGEST_KICK, MOST_PATIENCE, MOST_WORK_A_KICK] = [8, 4, 3, 1e5];
/** In percent: that a kick is for one who blocks, if those are the aim and if not; that a loss beyond the aim is taken. */
const CHANCE = { unblocking: 80, unblockingAside: 10, drifting: 3 };
/** A kick lands anywhere, so it waits on memory sooner than other methods do. */
const [PAIRS_IN_CACHE, LEAST_SLOWING, MOST_SLOWING] = [22_000, 0.7, 4.5];
const FEW_BLOCKERS = 8;
/** How many are drawn at most, to find an applicant who is short of a place and a tie that it could win. */
const [MOST_APPLICANTS, MOST_CHOICES] = [30, 8];

export class Walk {
  readonly #market: Market;
  readonly #judge: Judge;
  readonly #proposals: Proposals;
  readonly #ledger: Ledger;
  readonly #random: SeededRandom;
  /** How many goals it keeps an eye on, and how many of those are aimed at. */
  readonly #goalCount: number;
  readonly #aimedCount: number;
  /** How much better the last score of the aim could be. */
  #room: number;
  readonly #blockers: Set<number>;

  constructor(best: BestSoFar, start: Matching, { end }: Aim, random: SeededRandom) {
    const goals = best.goals.slice(0, MOST_GOALS);
    const last = end - 1;
    this.#market = best.market;
    this.#judge = new Judge(new Seating(best.market, start));
    this.#proposals = new Proposals(this.#judge);
    this.#ledger = new Ledger(this.#judge, goals);
    this.#random = random;
    [this.#goalCount, this.#aimedCount] = [goals.length, last];
    this.#blockers = new Set(best.blockers);
    this.#room = best.firstOpen === last ? Number(best.score(last)) - Number(best.boundOn(last)) : Infinity;
    this.#proposals.work += (4 + goals.length) * start.length;
  }

  go(steps: Steps): Matching {
    const proposals = this.#proposals;
    const slowing = Math.min(MOST_SLOWING, LEAST_SLOWING + this.#market.wish.length / PAIRS_IN_CACHE);
    while (steps.left > 0 && this.#room > 0) {
      this.#kick();
      steps.spend(slowing * (proposals.work + 20));
      proposals.work = 0;
    }
    return proposals.seating.matching();
  }

  #kick(): void {
    const [proposals, random, blockers] = [this.#proposals, this.#random, this.#blockers];
    const isUnblocking =
      blockers.size > 0 && random.chance(this.#aimedCount === 0 ? CHANCE.unblocking : CHANCE.unblockingAside);
    let applicant = isUnblocking ? [...blockers][random.below(blockers.size)] : this.#someSore();
    const chosen = isUnblocking ? applicant : NONE;
    proposals.startAfresh(
      1 + random.below(MOST_PATIENCE),
      random.below(2 ** 30),
      (each) => each !== chosen && blockers.has(each),
    );
    for (let depth = 0; depth < LONGEST_KICK && applicant !== NONE; depth++) {
      const mark = proposals.moves.journal.length;
      if (isUnblocking && depth === 0) this.#unblock(applicant);
      else if (!this.#winTie(applicant)) break;
      proposals.run(proposals.work + MOST_WORK_A_KICK);
      if (this.#acceptIfNoWorse(chosen)) return;
      applicant = this.#someLoser(mark);
    }
    proposals.work += 10 * proposals.moves.journal.length + (blockers.size >> 2);
    proposals.moves.undo(0);
  }

  /** Lets one who blocks move, mostly after others have won a tie where it would go. */
  #unblock(blocker: number): void {
    const { instance, limits, coupleOf } = this.#market;
    const random = this.#random;
    const [first, end] = [instance.left.start[blocker], instance.left.start[blocker + 1]];
    const blocking = coupleOf[blocker] === NONE ? this.#judge.nextBlocking(blocker, first) : NONE;
    const terms =
      first < end ? termsOf(limits.right, blocking === NONE ? first + random.below(end - first) : blocking) : [];
    for (let count = terms.length > 0 ? random.below(3) : 0; count > 0; count--) {
      const limit = limits.right.limit[terms[random.below(terms.length)]];
      const pair = limits.right.pair[limits.right.start[limit] + random.below(termCountOf(limits.right, limit))];
      this.#winTie(this.#proposals.leaderOf(limits.left.limit[pair]));
    }
    this.#proposals.wake(blocker);
  }

  #acceptIfNoWorse(chosen: number): boolean {
    const { stopped, moves, seating } = this.#proposals;
    const touched = this.#ledger.touchedBy(moves.journal.view());
    this.#proposals.work +=
      14 * moves.journal.length + 30 * (stopped.size + Math.min(FEW_BLOCKERS, this.#blockers.size));
    for (const applicant of touched.left)
      if (this.#market.mustPlace[applicant] && seating.left.load[applicant] === 0) return false;
    // One who blocked and was not touched is taken to block still, unless there are few to look at.
    const known =
      this.#blockers.size <= FEW_BLOCKERS
        ? this.#blockers
        : [chosen, ...touched.left].filter((each) => this.#blockers.has(each));
    const changed = [...new Set([...stopped, ...known])].filter(
      (each) => this.#judge.isBlocker(each) !== this.#blockers.has(each),
    );
    let [change, score] = [changed.reduce((sum, each) => sum + (this.#blockers.has(each) ? -1 : 1), 0), 0];
    while (change === 0 && score < this.#goalCount) change = this.#ledger.changeOf(score++, touched);
    if (change > 0 && (score <= this.#aimedCount || !this.#random.chance(CHANCE.drifting))) return false;
    this.#ledger.accept(touched);
    for (const each of changed) if (!this.#blockers.delete(each)) this.#blockers.add(each);
    if (score === this.#aimedCount) this.#room += change;
    return true;
  }

  /** Mostly one who would take another place; otherwise one who could have a better. */
  #someSore(): number {
    const { left } = this.#judge.seating;
    const { capacity, size } = this.#market.instance.left;
    let applicant = this.#random.below(size);
    for (
      let tries = this.#random.below(MOST_APPLICANTS);
      tries > 0 && left.load[applicant] === capacity[applicant];
      tries--
    ) {
      applicant = this.#random.below(size);
      this.#proposals.work += 2;
    }
    return this.#proposals.leaderOf(applicant);
  }

  /** One who has lost a pair since the mark, and is left with room for another if there is such a one. */
  #someLoser(mark: number): number {
    const { left, market } = this.#judge.seating;
    const losers = Array.from(this.#proposals.moves.journal.view().subarray(mark)).flatMap((change) =>
      change < 0 ? market.limits.left.limit[~change] : [],
    );
    const wanting = losers.filter((applicant) => left.load[applicant] < market.instance.left.capacity[applicant]);
    const among = wanting.length > 0 ? wanting : losers;
    return among.length > 0 ? this.#proposals.leaderOf(among[this.#random.below(among.length)]) : NONE;
  }

  #winTie(applicant: number): boolean {
    const { instance, couples, coupleOf } = this.#market;
    const [random, judge] = [this.#random, this.#judge];
    const entries = couples[coupleOf[applicant]]?.entries;
    const first = instance.left.start[applicant];
    const count = entries?.length ?? instance.left.start[applicant + 1] - first;
    for (let tries = Math.min(count, MOST_CHOICES); tries > 0; tries--) {
      const choice = random.below(count);
      const pairs = entries?.[choice].pairs ?? [first + choice];
      this.#proposals.work += 6;
      const isOpen = entries
        ? entries[choice].rank < (judge.entryOf(coupleOf[applicant])?.rank ?? Infinity)
        : this.#isLevel(pairs[0]);
      if (isOpen && this.#proposals.force(applicant, pairs, random)) return true;
    }
    return false;
  }

  /** Whether nothing but ties seems to stand in a pair's way. */
  #isLevel(pair: number): boolean {
    const { seating } = this.#judge;
    if (seating.isHeld[pair] || this.#judge.isClosedTo(pair)) return false;
    return [seating.left, seating.right].every((holdings) => {
      const { first, next, limit, level } = holdings.limits;
      for (let term = first[pair]; term !== NONE; term = next[term])
        if (holdings.lackOf(term) > 0 && level[holdings.worstIn(limit[term])] < level[term]) return false;
      return true;
    });
  }
}
