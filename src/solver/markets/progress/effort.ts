/** How many steps a market gets, so that a search takes about as long whatever its size. */
import type { Market } from '../model/market.ts';

/** For an effort of 1. They take about four seconds on the machine of docs/performance.md. */
const STEPS = 3.3e8;
/** A step waits on memory once a market is larger than the processor's cache, so a large market gets fewer. */
const [PAIRS_IN_CACHE, PAIRS_PER_PLACE, MOST_SLOWING] = [160_000, 16, 10];
/** Opening is mostly flows, which slow down with their nodes. */
const [OPENING_STEPS, NODES_IN_CACHE, PAIRS_PER_NODE] = [4e8, 100_000, 14];

export function stepsPerEffort({ limits: { left, right }, wish, size }: Market): number {
  const further = left.pair.length + right.pair.length - 2 * wish.length + left.most.length - size.length;
  const slowing = 1 + (wish.length + further + PAIRS_PER_PLACE * right.most.length) / PAIRS_IN_CACHE;
  return STEPS / Math.min(MOST_SLOWING, slowing);
}

/** What the methods may use to open, whatever the effort. */
export function stepsToOpen({ instance, limits, wish }: Market): number {
  const nodes = instance.left.capacity.reduce((count, places) => count + Number(places > 1), limits.right.most.length);
  return OPENING_STEPS / (1 + (nodes + wish.length / PAIRS_PER_NODE) / NODES_IN_CACHE);
}
