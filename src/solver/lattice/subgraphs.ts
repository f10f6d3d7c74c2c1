/** Sets of pairs that the paper draws as graphs on the agents. Each takes time linear in the lists. */
import { groupBy, IntList, range } from '../arrays.ts';
import { DisjointSets } from '../disjoint-sets.ts';
import { type Instance, leftOf, type Matching, rightOf } from '../matching/instance.ts';
import { cutoffsOf } from '../matching/stability.ts';

/** For each matched left agent, his next pair whose right agent would take him (Definition 1). Unit capacities. */
export function activePairs(instance: Instance, matching: Matching): Int32Array {
  const { left } = instance;
  const cutoff = cutoffsOf(instance, 'right', matching, 'broken');
  const active = new IntList();
  for (const own of matching) {
    const end = left.start[leftOf(instance, own) + 1];
    let pair = own + 1;
    while (pair < end && left.mirror[pair] >= cutoff[left.partner[pair]]) pair++;
    if (pair < end) active.push(pair);
  }
  return active.view();
}

/**
 * The pairs of a sub-instance whose stable matchings are just those between two (Remark 1): the pairs of both, and
 * each pair that its left agent would take only at the upper end and its right agent only at the lower.
 */
export function intervalPairs(instance: Instance, lower: Matching, upper: Matching): Uint8Array {
  const { left } = instance;
  const [leftFrom, leftTo] = [lower, upper].map((matching) => cutoffsOf(instance, 'left', matching, 'broken'));
  const [rightTo, rightFrom] = [lower, upper].map((matching) => cutoffsOf(instance, 'right', matching, 'broken'));
  const kept = new Uint8Array(left.partner.length);
  for (const matching of [lower, upper]) for (const pair of matching) kept[pair] = 1;
  for (let agent = 0; agent < left.size; agent++) {
    for (let pair = leftFrom[agent]; pair < leftTo[agent]; pair++) {
      const other = left.partner[pair];
      if (left.mirror[pair] >= rightFrom[other] && left.mirror[pair] < rightTo[other]) kept[pair] = 1;
    }
  }
  return kept;
}

export interface AgentGroup {
  readonly left: number[];
  readonly right: number[];
}

export interface AgentComponents extends Iterable<AgentGroup> {
  readonly count: number;
}

/** The connected components of the pairs, in the order of their first left agents. Each is listed only when asked for. */
export function componentsOf(instance: Instance, pairs: Iterable<number>): AgentComponents {
  const leftSize = instance.left.size;
  const size = leftSize + instance.right.size;
  const sets = new DisjointSets(size);
  for (const pair of pairs) sets.unite(leftOf(instance, pair), leftSize + rightOf(instance, pair));
  const { start, items } = groupBy(
    range(size).map((agent) => sets.find(agent)),
    size,
  );
  const firsts = range(leftSize).filter((first) => start[first + 1] - start[first] > 1);
  return {
    count: firsts.length,
    *[Symbol.iterator](): Generator<AgentGroup> {
      for (const first of firsts) {
        const group: AgentGroup = { left: [], right: [] };
        for (let at = start[first]; at < start[first + 1]; at++) {
          if (items[at] < leftSize) group.left.push(items[at]);
          else group.right.push(items[at] - leftSize);
        }
        yield group;
      }
    },
  };
}
