/**
 * One side's limits as a forest, in which a pair is in the limits on the way from its node to the root.
 *
 * Limits *nest* if no two overlap unless one holds the other. Then the nodes are the limits, under the same numbers. A
 * limit that crosses a larger one is cut in parts, each of which may take all that the whole may. That asks less than
 * the limits do, so what is best in the forest is still a bound.
 */
import { appendTo, IntList, NONE, nones, range, remembered } from '../../arrays.ts';
import { type SideLimits, termCountOf } from './limits.ts';

export interface Forest {
  /** By node, or NONE for a root. */
  readonly parent: Int32Array;
  readonly limitOf: Int32Array;
  /** By pair, the innermost. */
  readonly nodeOf: Int32Array;
  readonly nests: boolean;
}

const forests = new WeakMap<SideLimits, Forest>();

export function forestOf(limits: SideLimits): Forest {
  return remembered(forests, limits, () => grow(limits));
}

function grow(limits: SideLimits): Forest {
  const { most, owner, rule, start, pair, use } = limits;
  const [parent, limitOf] = [new IntList(most.length), new IntList(most.length)];
  for (let limit = 0; limit < most.length; limit++) {
    parent.push(NONE);
    limitOf.push(limit);
  }
  const nodeOf = nones(limits.first.length);
  let nests = true;

  const insert = (limit: number): void => {
    const around = start[limit] < start[limit + 1] ? nodeOf[pair[start[limit]]] : NONE;
    let term = start[limit];
    while (term < start[limit + 1] && nodeOf[pair[term]] === around) term++;
    if (term === start[limit + 1]) {
      parent.values[limit] = around;
      for (term = start[limit]; term < start[limit + 1]; term++) nodeOf[pair[term]] = limit;
      return;
    }
    nests = false;
    const parts = new Map<number, number[]>();
    for (term = start[limit]; term < start[limit + 1]; term++) appendTo(parts, nodeOf[pair[term]], term);
    for (const [outer, terms] of parts) {
      if (terms.reduce((total, each) => total + use[each], 0) <= most[limit]) continue;
      for (const each of terms) nodeOf[pair[each]] = parent.length;
      parent.push(outer);
      limitOf.push(limit);
    }
  };

  // From the outside in: the shared limits, which hold whole places, then the capacities, then what lies within them.
  const further = range(most.length)
    .filter((limit) => rule[limit] !== NONE)
    .sort((a, b) => termCountOf(limits, b) - termCountOf(limits, a) || a - b);
  for (const limit of further) if (owner[limit] === NONE) insert(limit);
  for (let agent = 0; agent < most.length - further.length; agent++) insert(agent);
  for (const limit of further) if (owner[limit] !== NONE) insert(limit);
  return { parent: parent.view(), limitOf: limitOf.view(), nodeOf, nests };
}
