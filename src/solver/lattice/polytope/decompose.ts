import { type Flags, groupAt, NONE } from '../../arrays.ts';
import { add, type Integer, subtract, zeros } from '../../integer.ts';
import { leftOf } from '../../matching/instance.ts';
import type { Lattice } from '../lattice.ts';
import type { Point } from './constraints.ts';

/** A chain of ideals, from the bottom, with weights that sum to `one`. */
export interface Chain {
  readonly weights: readonly Integer[];
  idealAt(link: number): Flags;
}

/**
 * Writes a point of the polytope as a convex combination of a chain of stable matchings.
 *
 * A rotation's share is the weight that one of its left agents has on its new pair and below. Shares fall along the
 * order, so the rotations with a share of at least t are an ideal, and the point is the mean of those over t in (0, 1].
 */
export function chainOf(lattice: Lattice, point: Point): Chain {
  const share = sharesOf(lattice, point);
  // Shares within the tolerance of each other make one level, so that rounding noise adds no matchings.
  const levels = [point.one];
  for (const value of share.toSorted((a, b) => (a > b ? -1 : Number(a < b)))) {
    if (value > point.tolerance && subtract(levels[levels.length - 1], value) > point.tolerance) levels.push(value);
  }
  return {
    weights: levels.map((level, link) => subtract(level, levels[link + 1] ?? 0)),
    idealAt: (link) => Uint8Array.from(share, (value) => Number(value > (levels[link + 1] ?? point.tolerance))),
  };
}

function sharesOf({ instance, stable, order }: Lattice, { values }: Point): Integer[] {
  const share = zeros(order.size);
  let agent = NONE;
  let atOrBelow: Integer = 0;
  for (let index = stable.pairs.length - 1; index >= 0; index--) {
    const pair = stable.pairs[index];
    atOrBelow = add(leftOf(instance, pair) === agent ? atOrBelow : 0, values[pair]);
    agent = leftOf(instance, pair);
    if (stable.addedBy[index] !== NONE) share[stable.addedBy[index]] = atOrBelow;
  }
  // A point that is only nearly inside can break the order by a little.
  for (let rotation = 0; rotation < order.size; rotation++) {
    for (const earlier of groupAt(order.predecessors, rotation))
      if (share[earlier] < share[rotation]) share[rotation] = share[earlier];
  }
  return share;
}
