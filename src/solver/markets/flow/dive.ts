/** Mends a flow that asks too little, one decision after another. Each is for good, but may upset others. */
import type { Steps } from '../progress/steps.ts';
import { Balancer } from './balancer.ts';
import type { Flow } from './flow.ts';

export interface Decision {
  /** Whether it still has to be made. */
  isDue(): boolean;
  /** The likeliest first. Each changes the flow, or says that it cannot. */
  readonly choices: readonly (() => boolean)[];
}

/** Of the steps left, what the decisions that are known may use. More of them will come up. */
const SHARE_FOR_KNOWN = 0.4;

export class Dive {
  readonly flow: Flow;
  readonly #balancer: Balancer;
  /** What the last balancing cost, and the one before, and so on. */
  #typicalWork = 0;

  constructor(flow: Flow) {
    this.flow = flow;
    this.#balancer = new Balancer(flow);
  }

  /** Says whether it can be balanced at a total of `most` or less. Once the steps run out, it forgets its costs. */
  balance(steps: Steps, most = Infinity): boolean {
    const flow = this.flow;
    let isBalanced = this.#balancer.balance(most, Math.max(0, steps.left));
    if (!isBalanced && flow.work > steps.left && most === Infinity) {
      flow.forgetCosts();
      isBalanced = this.#balancer.balance();
    }
    this.#typicalWork = (3 * this.#typicalWork + flow.work) / 4;
    steps.spend(flow.work);
    flow.work = 0;
    return isBalanced;
  }

  /**
   * Until none is due, and says whether that left a flow. A decision gets its cheapest choice while the steps allow;
   * otherwise many get their likeliest at once.
   */
  decideAll(find: () => Decision[], steps: Steps): boolean {
    // A decision changes far less than what came before, such as the first flow.
    this.#typicalWork /= 8;
    for (let decisions = find(); decisions.length > 0; decisions = find()) {
      for (let at = 0, most = Infinity; at < decisions.length; ) {
        const affordable = Math.max(1, (SHARE_FOR_KNOWN * steps.left) / (2 * this.#typicalWork + 1));
        const count = Math.min(most, Math.ceil((decisions.length - at) / affordable));
        const due = decisions.slice(at, at + count).filter((decision) => decision.isDue());
        if (count === 1 && due.length === 1 && !this.#takeBest(due[0], steps)) return false;
        if (count === 1 || this.#takeLikeliest(due, steps)) at += count;
        else most = count >> 1;
      }
    }
    return true;
  }

  #takeLikeliest(decisions: readonly Decision[], steps: Steps): boolean {
    this.flow.commit();
    for (const { choices } of decisions) choices.some((make) => make());
    if (this.balance(steps)) return true;
    this.flow.undo(0);
    return false;
  }

  #takeBest({ choices }: Decision, steps: Steps): boolean {
    const flow = this.flow;
    const before = flow.total;
    let best: { make: () => boolean; total: number } | undefined;
    for (const make of choices) {
      flow.commit();
      const isBetter = make() && this.balance(steps, best ? best.total - 1 : Infinity);
      if (isBetter && (flow.total <= before || steps.left <= 0)) return true;
      if (isBetter) best = { make, total: flow.total };
      flow.undo(0);
    }
    return best?.make() === true && this.balance(steps);
  }
}
