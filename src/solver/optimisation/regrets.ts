/**
 * Each side's worst rank, its regret, as a function of the ideal. Left agents only move down, so the left regret is
 * the worst rank that a rotation in the ideal gives. Right agents only move up, so theirs is the worst rank that a
 * rotation outside the ideal would take away.
 */
import { appendTo, type Flags, int32s, NONE, remembered } from '../arrays.ts';
import type { Lattice } from '../lattice/lattice.ts';
import { rankOf, type SideName } from '../matching/instance.ts';
import { ALWAYS, NEVER, narrowNodes, type Sublattice } from '../order/sublattice.ts';

export type Regrets = Readonly<Record<SideName, number>>;

/** A side's regret is at least `floor`, and at least `level[r]` if r is taken (left) or not taken (right). */
export interface Levels {
  readonly floor: number;
  readonly level: Int32Array;
}
export type RegretLevels = Readonly<Record<SideName, Levels>>;

export function regretLevelsOf({ instance, stable, order }: Lattice): RegretLevels {
  const levelsOf = (side: SideName, rotationOf: Int32Array): Levels => {
    let floor = 0;
    const level = int32s(order.size);
    stable.pairs.forEach((pair, index) => {
      const rank = rankOf(instance, side, pair);
      if (rotationOf[index] === NONE) floor = Math.max(floor, rank);
      else level[rotationOf[index]] = Math.max(level[rotationOf[index]], rank);
    });
    return { floor, level };
  };
  return { left: levelsOf('left', stable.addedBy), right: levelsOf('right', stable.removedBy) };
}

export function regretsOf({ left, right }: RegretLevels, ideal: Flags): Regrets {
  return {
    left: left.level.reduce((most, level, rotation) => (ideal[rotation] ? Math.max(most, level) : most), left.floor),
    right: right.level.reduce((most, level, rotation) => (ideal[rotation] ? most : Math.max(most, level)), right.floor),
  };
}

/** One side's levels on the nodes of a family, with all that each node brings along. */
export interface Ladder extends Levels {
  /** The regrets that occur, ascending from the floor. */
  readonly values: readonly number[];
  /** For each value above the floor, the first nodes to reach it. A set has that regret or more only with one. */
  readonly witnesses: ReadonlyMap<number, readonly number[]>;
}

export function ladderOf({ order, nodeOf }: Sublattice, levels: RegretLevels, side: SideName): Ladder {
  let { floor } = levels[side];
  const level = int32s(order.size);
  nodeOf.forEach((node, rotation) => {
    const own = levels[side].level[rotation];
    if (node >= 0) level[node] = Math.max(level[node], own);
    else if (node === (side === 'left' ? ALWAYS : NEVER)) floor = Math.max(floor, own);
  });

  const { start, items } = side === 'left' ? order.predecessors : order.successors;
  const witnesses = new Map<number, number[]>();
  for (let step = 0; step < order.size; step++) {
    const node = side === 'left' ? step : order.size - 1 - step;
    let inherited = floor;
    for (let edge = start[node]; edge < start[node + 1]; edge++) inherited = Math.max(inherited, level[items[edge]]);
    if (level[node] <= inherited) level[node] = inherited;
    else appendTo(witnesses, level[node], node);
  }
  return { floor, level, witnesses, values: [floor, ...witnesses.keys()].sort((a, b) => a - b) };
}

/** Which pairs of regrets the sets of a family have. */
export class RegretMap {
  readonly left: Ladder;
  readonly right: Ladder;
  readonly #family: Sublattice;
  readonly #leastRight = new Map<number, number>();
  /** By left regret: the right regrets found to go with it, and how many of its witnesses were tried. */
  readonly #found = new Map<number, { rights: Set<number>; tried: number }>();

  constructor(family: Sublattice, levels: RegretLevels) {
    this.#family = family;
    this.left = ladderOf(family, levels, 'left');
    this.right = ladderOf(family, levels, 'right');
    let least = this.right.floor;
    for (const value of this.left.values.toReversed()) {
      this.#leastRight.set(value, least);
      for (const node of this.left.witnesses.get(value) ?? []) least = Math.max(least, this.right.level[node]);
    }
  }

  /** The least right regret of a set whose left regret is at most this one of `left.values`. */
  leastRight(left: number): number {
    return this.#leastRight.get(left) ?? Infinity;
  }

  /** The sets within both caps. There must be one. */
  capped({ left, right }: Regrets): Sublattice {
    const above = ({ witnesses }: Ladder, cap: number): number[] =>
      [...witnesses].flatMap(([value, nodes]) => (value > cap ? nodes : []));
    return narrowNodes(this.#family, {
      exclude: above(this.left, left),
      include: above(this.right, right),
    }) as Sublattice;
  }

  /** Within the caps, some set must hold a left witness and lack a right one. */
  attains({ left, right }: Regrets): boolean {
    if (right < this.leastRight(left)) return false;
    if (right === this.right.floor) return true;
    if (left === this.left.floor) return this.right.witnesses.has(right);

    const found = remembered(this.#found, left, () => ({ rights: new Set<number>(), tried: 0 }));
    const witnesses = this.left.witnesses.get(left) ?? [];
    while (!found.rights.has(right) && found.tried < witnesses.length) {
      const batch = witnesses.slice(found.tried, found.tried + 32);
      found.tried += batch.length;
      const heldByAll = this.#belowAll(batch);
      for (const [value, nodes] of this.right.witnesses) if (!nodes.every(heldByAll)) found.rights.add(value);
    }
    return found.rights.has(right);
  }

  /** Whether a node is at or below each of up to 32 nodes, which have one bit each. */
  #belowAll(tops: readonly number[]): (node: number) => boolean {
    const { start, items } = this.#family.order.predecessors;
    const below = int32s(this.#family.order.size);
    for (const [bit, top] of tops.entries()) below[top] = 1 << bit;
    for (let node = Math.max(...tops); node >= 0; node--) {
      if (below[node] === 0) continue;
      for (let edge = start[node]; edge < start[node + 1]; edge++) below[items[edge]] |= below[node];
    }
    const all = -1 >>> (32 - tops.length);
    return (node) => below[node] >>> 0 === all;
  }
}
