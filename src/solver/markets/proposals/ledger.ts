/** The first few goals of a seating, kept up as its moves are made and undone. They are doubles: good enough to steer by. */
import { NONE } from '../../arrays.ts';
import { type Goal, isSum, squareOf } from '../model/goals.ts';
import type { Judge } from '../stability/blocking.ts';

export class Ledger {
  readonly #judge: Judge;
  readonly #goals: readonly Goal[];
  /** By goal and agent, what it cost when the last changes were accepted. */
  readonly #costs: Float64Array[];

  constructor(judge: Judge, goals: readonly Goal[]) {
    const { instance } = judge.seating.market;
    this.#judge = judge;
    this.#goals = goals;
    this.#costs = goals.map((goal) =>
      Float64Array.from(instance[isSum(goal) ? 'left' : goal.side].capacity, (_, agent) => this.#costOf(goal, agent)),
    );
  }

  /** What a goal has gained since then, by the changes of a journal. Less is better. */
  changeOf(goal: number, touched: Touched): number {
    let change = 0;
    for (const agent of this.#agentsOf(goal, touched))
      change += this.#costOf(this.#goals[goal], agent) - this.#costs[goal][agent];
    return change;
  }

  accept(touched: Touched): void {
    this.#goals.forEach((goal, at) => {
      for (const agent of this.#agentsOf(at, touched)) this.#costs[at][agent] = this.#costOf(goal, agent);
    });
  }

  touchedBy(journal: Int32Array): Touched {
    const { limits, instance, couples, coupleOf } = this.#judge.seating.market;
    const touched = { left: new Set<number>(), right: new Set<number>() };
    for (const change of journal) {
      const pair = change < 0 ? ~change : change;
      const applicant = limits.left.limit[pair];
      touched.left.add(applicant);
      touched.right.add(instance.left.partner[pair]);
      if (coupleOf[applicant] !== NONE)
        for (const member of couples[coupleOf[applicant]].members) touched.left.add(member);
    }
    return touched;
  }

  #agentsOf(goal: number, touched: Touched): Set<number> {
    const own = this.#goals[goal];
    return touched[isSum(own) ? 'left' : own.side];
  }

  #costOf(goal: Goal, agent: number): number {
    const { seating } = this.#judge;
    if (!isSum(goal)) return Number(squareOf(goal, agent, seating[goal.side].load[agent]));
    const { instance, coupleOf } = seating.market;
    const { roster, rosterEnd } = seating.left;
    const jointRank = coupleOf[agent] === NONE ? undefined : this.#judge.entryOf(coupleOf[agent])?.rank;
    let cost = 0;
    for (let at = instance.left.start[agent]; at < rosterEnd[agent]; at++)
      cost += Number(goal.costOf(roster[at], jointRank ?? instance.left.rank[roster[at]]));
    return cost;
  }
}

export type Touched = Readonly<Record<'left' | 'right', Set<number>>>;
