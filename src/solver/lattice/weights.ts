import { NONE, range, remembered } from '../arrays.ts';
import { add, type Integer, subtract, zeros } from '../integer.ts';
import { ranksIn, SIDES } from '../matching/instance.ts';
import type { Linear } from '../order/linear.ts';
import type { Lattice } from './lattice.ts';

/**
 * The weight of a matching as a function of its ideal: that of the left-optimal matching, plus for each rotation its
 * added pairs less its removed pairs (the paper's Lemma 2). `weights` has one for each stable pair.
 */
export function weighRotations({ stable, rotations }: Lattice, weights: ArrayLike<Integer>): Linear {
  let constant: Integer = 0;
  const byRotation = zeros(rotations.count);
  for (let index = 0; index < weights.length; index++) {
    const adding = stable.addedBy[index];
    const removing = stable.removedBy[index];
    if (adding === NONE) constant = add(constant, weights[index]);
    else byRotation[adding] = add(byRotation[adding], weights[index]);
    if (removing !== NONE) byRotation[removing] = subtract(byRotation[removing], weights[index]);
  }
  return { constant, elements: range(rotations.count), weights: byRotation };
}

/** The sum of the left ranks, and that of the right ranks. */
export function costsOf(lattice: Lattice): Linear[] {
  return SIDES.map((side) => weighRotations(lattice, ranksIn(lattice.instance, side, lattice.stable.pairs)));
}

/** For each rank that a stable pair has, ascending, how often it occurs on both sides together. */
export function rankCounts({ instance, stable }: Lattice): { rank: number; count: Linear }[] {
  const counts = new Map<number, { constant: number; elements: number[]; weights: number[] }>();
  for (const side of SIDES) {
    ranksIn(instance, side, stable.pairs).forEach((rank, index) => {
      const count = remembered(counts, rank, () => ({ constant: 0, elements: [], weights: [] }));
      const change = (rotation: number, weight: number): void => {
        count.elements.push(rotation);
        count.weights.push(weight);
      };
      if (stable.addedBy[index] === NONE) count.constant++;
      else change(stable.addedBy[index], 1);
      if (stable.removedBy[index] !== NONE) change(stable.removedBy[index], -1);
    });
  }
  return Array.from(counts, ([rank, count]) => ({ rank, count })).sort((a, b) => a.rank - b.rank);
}
