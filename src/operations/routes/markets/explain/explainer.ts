/** Goes through an agent's list, and has each entry judged and put in words. */
import { counted, inWords } from '../../../../formats/text/wording.ts';
import { NONE } from '../../../../solver/arrays.ts';
import { type Cause, Reasons } from '../../../../solver/markets/stability/reasons.ts';
import { leftOf, type Matching, OTHER_SIDE, rankOf, type SideName } from '../../../../solver/matching/instance.ts';
import { listedCountOf } from '../../../requests/instance/named-instance.ts';
import type { RuledMarket } from '../../../requests/rules/ruled-market.ts';
import type { Explanation } from './explanation.ts';
import { type Case, type Regard, sentenceOnEntry, verdictOn } from './sentences.ts';

const MOST_REASONS = 10;

/** An entry of a list, which is put in words only if it is asked for. */
interface ListEntry {
  readonly rank: number;
  readonly isMatched: boolean;
  explain(): Explanation;
}

export class Explainer {
  readonly #market: RuledMarket;
  readonly #reasons: Reasons;
  readonly #isHeld: Uint8Array;
  readonly #isAchievable: ((pair: number) => boolean) | undefined;

  constructor(market: RuledMarket, matching: Matching, isAchievable?: (pair: number) => boolean) {
    this.#market = market;
    this.#reasons = new Reasons(market.reduction, matching);
    this.#isHeld = new Uint8Array(market.instance.left.partner.length);
    for (const pair of matching) this.#isHeld[pair] = 1;
    this.#isAchievable = isAchievable;
  }

  choicesOf(side: SideName, agent: number): Explanation[] {
    return this.#listOf(side, agent, Infinity).map((choice) => choice.explain());
  }

  /** What the agent has, and why it lacks what it listed and would rather have. */
  summaryFor(side: SideName, agent: number): string {
    const { instance, rules } = this.#market;
    const listedCount = listedCountOf(this.#market, side, agent);
    const choices = this.#listOf(side, agent, listedCount);
    const held = choices.filter(({ isMatched }) => isMatched);
    const isFull = held.length >= instance[side].capacity[agent];
    const worst = isFull ? held.reduce((most, { rank }) => Math.max(most, rank), 0) : Infinity;
    const better = choices.filter(({ rank, isMatched }) => !isMatched && rank < worst);
    const untold = better.length - MOST_REASONS;
    const mayGoAnywhere = side === 'left' && rules.coupleOf[agent] === NONE && this.#market.mayGoAnywhere;

    const result = (): string => {
      if (held.length === 1) return held[0].explain().detail;
      if (held.length > 1) return `You are matched with ${inWords(held.map((choice) => choice.explain().id))}.`;
      if (side === 'right') return 'You have no match.';
      if (instance.left.capacity[agent] === 0) return 'You take no place in this round.';
      return listedCount > 0 || mayGoAnywhere ? 'You have no place.' : 'You have no place, because you listed none.';
    };

    const isAnywhere = mayGoAnywhere && listedCount === 0 && held.length > 0;
    const hasNothing = mayGoAnywhere && held.length === 0 && !isFull;
    return [
      result(),
      ...(isAnywhere ? ['You listed none, so any place would do.'] : []),
      ...better.slice(0, MOST_REASONS).map((choice) => choice.explain().detail),
      ...(untold > 0 ? [`That leaves out ${counted(untold, 'more choice')}.`] : []),
      ...(hasNothing && !this.#reasons.isBlocker(agent)
        ? [listedCount > 0 ? 'No other place could take you either.' : 'You listed none, and no place could take you.']
        : []),
    ].join(' ');
  }

  /** In the order as written: those down to a rank, and all that are matched. */
  #listOf(side: SideName, agent: number, lastRank: number): ListEntry[] {
    const { instance, written, rules } = this.#market;
    if (side === 'left' && rules.coupleOf[agent] !== NONE) return this.#jointListOf(agent);
    const { start, partner, mirror, rank } = instance[side];
    const pairWith = new Map<number, number>();
    for (let entry = start[agent]; entry < start[agent + 1]; entry++) {
      const pair = side === 'left' ? entry : mirror[entry];
      if (rank[entry] <= lastRank || this.#isHeld[pair]) pairWith.set(partner[entry], pair);
    }
    const choices: ListEntry[] = [];
    const list = written[side];
    for (let entry = list.start[agent]; entry < list.start[agent + 1]; entry++) {
      const [other, own] = [list.partner[entry], list.rank[entry]];
      if (own > lastRank && !pairWith.has(other)) continue;
      const pair = pairWith.get(other) ?? NONE;
      choices.push({
        rank: own,
        isMatched: this.#isHeld[pair] === 1,
        explain: () => this.#explain(side, agent, other, own, pair),
      });
    }
    return choices;
  }

  #explain(side: SideName, agent: number, other: number, rank: number, pair: number): Explanation {
    const market = this.#market;
    const isAcceptable = pair !== NONE && !this.#isBeyondJointList(pair);
    const id = market[OTHER_SIDE[side]].ids[other];
    return {
      id,
      rank,
      listed: rank > listedCountOf(market, side, agent) ? false : undefined,
      achievable: this.#isAchievable && pair !== NONE && this.#isAchievable(pair),
      ...verdictOn(isAcceptable ? this.#reasons.forPair(pair) : undefined, this.#caseOf(side, agent, id, pair)),
    };
  }

  #jointListOf(member: number): ListEntry[] {
    const { rules, writtenCouples, right } = this.#market;
    const { members, list } = writtenCouples[rules.coupleOf[member]];
    const own = members.indexOf(member);
    const byRank = new Map(rules.couples[rules.coupleOf[member]].entries.map((entry) => [entry.rank, entry]));
    return list.map((places, at) => {
      const joint = byRank.get(at + 1);
      const cause: Cause | undefined = joint && (this.#reasons.forRank(member, joint.rank) ?? { kind: 'forbidden' });
      const explain = (): Explanation => {
        const entry = places.map((place) => (place === NONE ? null : right.ids[place]));
        const id = entry[own] ?? entry[1 - own] ?? '';
        const verdict = verdictOn(cause, this.#caseOf('left', member, id, joint?.pairs[own] ?? NONE));
        return {
          id,
          rank: at + 1,
          entry,
          ...verdict,
          detail: sentenceOnEntry(verdict, cause, [entry[own], entry[1 - own]]),
        };
      };
      return { rank: at + 1, isMatched: cause?.kind === 'matched', explain };
    });
  }

  #caseOf(side: SideName, agent: number, other: string, pair: number): Case {
    const market = this.#market;
    const { instance, rules } = market;
    const couple = pair === NONE ? undefined : rules.couples[rules.coupleOf[leftOf(instance, pair)]];
    return {
      market,
      side,
      other,
      capacity: instance[side].capacity[agent],
      place: instance.left.partner[pair],
      own: this.#regardOf(side, pair),
      theirs: this.#regardOf(OTHER_SIDE[side], pair),
      rank: couple?.entries.find(({ pairs }) => pairs.includes(pair))?.rank ?? instance.left.rank[pair],
      isCouple: couple !== undefined,
    };
  }

  #regardOf(side: SideName, pair: number): Regard {
    if (pair === NONE) return 'ranked';
    const { instance, written } = this.#market;
    const agent = side === 'left' ? leftOf(instance, pair) : instance.left.partner[pair];
    const listedCount = listedCountOf(this.#market, side, agent);
    const isListed = rankOf(instance, side, pair) <= listedCount;
    if (!isListed) return side === 'right' && listedCount === 0 ? 'ranks-nobody' : 'unlisted';
    return written[side].rank[written[side].start[agent] + listedCount - 1] === 1 ? 'ranks-nobody' : 'ranked';
  }

  /** `unlisted` gives a member of a couple pairs that no entry of its list has. */
  #isBeyondJointList(pair: number): boolean {
    const { instance, rules } = this.#market;
    const applicant = leftOf(instance, pair);
    return (
      rules.coupleOf[applicant] !== NONE && instance.left.rank[pair] > listedCountOf(this.#market, 'left', applicant)
    );
  }
}
