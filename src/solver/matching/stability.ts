import { IntList, int32s, nones } from '../arrays.ts';
import { agentsOf, type Instance, type Matching, type SideName } from './instance.ts';

/** How a matching leaves each agent of one side. */
export interface Occupancy {
  /** The number of partners. */
  readonly load: Int32Array;
  /** The agent's own entry for its worst partner, or NONE. */
  readonly worst: Int32Array;
}

export function occupancyOf(instance: Instance, side: SideName, matching: Matching): Occupancy {
  const load = int32s(instance[side].size);
  const worst = nones(load.length);
  const agents = agentsOf(instance, side, matching);
  for (let position = 0; position < matching.length; position++) {
    const entry = side === 'left' ? matching[position] : instance.left.mirror[matching[position]];
    load[agents[position]]++;
    worst[agents[position]] = Math.max(worst[agents[position]], entry);
  }
  return { load, worst };
}

/** Whether a tie counts as it was broken, or as no preference either way. */
export type Ties = 'broken' | 'indifferent';

/** For each agent, the entry before which it would take a new partner. */
export function cutoffsOf(instance: Instance, side: SideName, matching: Matching, ties: Ties): Int32Array {
  const { size, start, rank, capacity } = instance[side];
  const { load, worst: cutoff } = occupancyOf(instance, side, matching);
  for (let agent = 0; agent < size; agent++) {
    if (load[agent] < capacity[agent]) cutoff[agent] = start[agent + 1];
    else if (load[agent] === 0) cutoff[agent] = start[agent];
    else if (ties === 'indifferent') {
      while (cutoff[agent] > start[agent] && rank[cutoff[agent] - 1] === rank[cutoff[agent]]) cutoff[agent]--;
    }
  }
  return cutoff;
}

/** The pairs outside the matching that both of their agents would take, in ascending order. Linear time. */
export function blockingPairs(instance: Instance, matching: Matching, ties: Ties): Int32Array {
  const { left } = instance;
  const leftCutoff = cutoffsOf(instance, 'left', matching, ties);
  const rightCutoff = cutoffsOf(instance, 'right', matching, ties);
  const blocking = new IntList();
  let matched = 0;
  for (let agent = 0; agent < left.size; agent++) {
    for (let pair = left.start[agent]; pair < leftCutoff[agent]; pair++) {
      if (left.mirror[pair] >= rightCutoff[left.partner[pair]]) continue;
      while (matched < matching.length && matching[matched] < pair) matched++;
      if (matching[matched] !== pair) blocking.push(pair);
    }
  }
  return blocking.view();
}
