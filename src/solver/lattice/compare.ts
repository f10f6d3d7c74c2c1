/** Two stable matchings side by side (the paper's Lemma 1 and Proposition 3), in time about linear in their size. */
import { int32s, range } from '../arrays.ts';
import type { Instance, Matching } from '../matching/instance.ts';

export interface Cycle {
  /** Whether its left agents move down their lists, which is up in the lattice. */
  readonly raising: boolean;
  readonly removed: number[];
  readonly added: number[];
}

/** As in `generalisedMedian`, each position can be settled by itself. */
export function meet(first: Matching, second: Matching): Matching {
  return first.map((pair, position) => Math.min(pair, second[position]));
}

export function join(first: Matching, second: Matching): Matching {
  return first.map((pair, position) => Math.max(pair, second[position]));
}

/** Whether every left agent does at least as well in the first. */
export function isAtOrBelow(first: Matching, second: Matching): boolean {
  return first.every((pair, position) => pair <= second[position]);
}

/**
 * The alternating cycles that turn the first into the second. With capacities they can be drawn in several ways;
 * here each agent's i-th best lost pair is linked to its i-th best new one.
 */
export function cyclesBetween({ left }: Instance, first: Matching, second: Matching): Cycle[] {
  const removed = difference(first, second);
  const added = difference(second, first);
  const inRightOrder = (pairs: Int32Array): Int32Array =>
    range(pairs.length).sort((a, b) => left.mirror[pairs[a]] - left.mirror[pairs[b]]);
  const removedByRight = inRightOrder(removed);
  const next = int32s(added.length);
  inRightOrder(added).forEach((position, place) => {
    next[position] = removedByRight[place];
  });

  const cycles: Cycle[] = [];
  const visited = new Uint8Array(added.length);
  for (let begin = 0; begin < added.length; begin++) {
    if (visited[begin]) continue;
    const cycle: Cycle = { raising: added[begin] > removed[begin], removed: [], added: [] };
    for (let position = begin; !visited[position]; position = next[position]) {
      visited[position] = 1;
      cycle.removed.push(removed[position]);
      cycle.added.push(added[position]);
    }
    cycles.push(cycle);
  }
  return cycles;
}

function difference(kept: Matching, dropped: Matching): Int32Array {
  let at = 0;
  return kept.filter((pair) => {
    while (at < dropped.length && dropped[at] < pair) at++;
    return dropped[at] !== pair;
  });
}
