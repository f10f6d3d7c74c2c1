import { escaped, itemsOf } from '../../formats/json/write.ts';
import { int32s } from '../../solver/arrays.ts';
import type { AgentGroup } from '../../solver/lattice/subgraphs.ts';
import { leftRanksIn } from '../../solver/markets/model/couples.ts';
import type { Couple } from '../../solver/markets/model/market.ts';
import { agentsOf, leftOf, type Matching as Pairs, ranksIn, rightOf, SIDES } from '../../solver/matching/instance.ts';
import { summarise } from '../../solver/matching/summary.ts';
import type { NamedInstance } from '../requests/instance/named-instance.ts';
import type { AgentsBySide, Matching, Pair, RankedPair } from '../schemas/matching.ts';

export function writePair({ instance, left, right }: NamedInstance, pair: number): Pair {
  return { left: left.ids[leftOf(instance, pair)], right: right.ids[rightOf(instance, pair)] };
}

/** The least that the two ids of a pair add to an answer's bytes. */
export function lengthOfIds({ instance, left, right }: NamedInstance, pair: number): number {
  return left.ids[leftOf(instance, pair)].length + right.ids[rightOf(instance, pair)].length;
}

export function writePairs(market: NamedInstance, pairs: ArrayLike<number>, begin = 0, end = pairs.length): Pair[] {
  const written: Pair[] = [];
  for (let at = begin; at < end; at++) written.push(writePair(market, pairs[at]));
  return written;
}

export function writeAgents({ left, right }: NamedInstance, group: AgentGroup): AgentsBySide {
  return { left: group.left.map((agent) => left.ids[agent]), right: group.right.map((agent) => right.ids[agent]) };
}

/** The members of a couple have the rank of their entry. */
export function writeMatching(
  { instance, left, right }: NamedInstance,
  matching: Pairs,
  couples: readonly Couple[] = [],
): Matching {
  const lefts = agentsOf(instance, 'left', matching);
  const rights = agentsOf(instance, 'right', matching);
  const leftRanks = leftRanksIn(instance, couples, matching);
  const rightRanks = ranksIn(instance, 'right', matching);
  const pairAt = (at: number): RankedPair => ({
    left: left.ids[lefts[at]],
    right: right.ids[rights[at]],
    leftRank: leftRanks[at],
    rightRank: rightRanks[at],
  });
  const pairs = itemsOf(matching.length, pairAt, jsonOfPair);
  const unmatched = { left: allBut(left.ids, lefts), right: allBut(right.ids, rights) };
  return { pairs, unmatched, summary: summarise(leftRanks, rightRanks) };
}

function jsonOfPair({ left, right, leftRank, rightRank }: RankedPair): string {
  return `{"left":"${escaped(left)}","right":"${escaped(right)}","leftRank":${leftRank},"rightRank":${rightRank}}`;
}

export function writeUnmatched(market: NamedInstance, matching: Pairs): AgentsBySide {
  const [left, right] = SIDES.map((side) => allBut(market[side].ids, agentsOf(market.instance, side, matching)));
  return { left, right };
}

function allBut(ids: readonly string[], agents: Int32Array): string[] {
  const isLeftOut = int32s(ids.length);
  for (const agent of agents) isLeftOut[agent] = 1;
  return ids.filter((_, agent) => !isLeftOut[agent]);
}
