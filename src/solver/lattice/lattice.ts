/** The lattice of stable matchings, held as the ideals of the rotation poset (the paper's Propositions 8 and 9). */
import { type Flags, int32s, invert, lowerBound, NONE, nones } from '../arrays.ts';
import { deferredAcceptance } from '../matching/deferred-acceptance.ts';
import { agentsOf, type Instance, leftOf, type Matching } from '../matching/instance.ts';
import { digraphOf, type Order, reachable, relabel } from '../order/digraph.ts';
import { topologicalOrder } from '../order/topological.ts';
import { findRotations, type Rotations } from './rotations.ts';

/** The pairs that are in some stable matching, ascending, with the rotations (or NONE) that add and remove each. */
export interface StablePairs {
  readonly pairs: Int32Array;
  readonly addedBy: Int32Array;
  readonly removedBy: Int32Array;
}

export interface Lattice {
  readonly instance: Instance;
  readonly leftOptimal: Matching;
  readonly rotations: Rotations;
  /** Generating edges: a superset of the covers. */
  readonly order: Order;
  readonly stable: StablePairs;
}

export type AgentOrder = (a: number, b: number) => number;

/**
 * Rotation ids are a stored format. Of the rotations whose predecessors all have ids, the next id goes to the one with
 * the first left agent under `compareLeft`, and each cycle is written from its first left agent on.
 */
export function latticeOf(instance: Instance, compareLeft: AgentOrder): Lattice {
  const leftOptimal = deferredAcceptance(instance, 'left');
  const found = findRotations(instance, leftOptimal);
  const { count, start } = found.rotations;

  const place = placesOfMovers(instance, found.rotations, compareLeft);
  const firstPosition = start.slice(0, count);
  const firstPlace = int32s(count);
  for (let rotation = 0; rotation < count; rotation++) {
    for (let at = start[rotation]; at < start[rotation + 1]; at++) {
      if (place[at] < place[firstPosition[rotation]]) firstPosition[rotation] = at;
    }
    firstPlace[rotation] = place[firstPosition[rotation]];
  }

  const asFound = digraphOf(count, found.edges);
  const byId = topologicalOrder(asFound, firstPlace);
  const rotations = rearrange(found.rotations, byId, firstPosition);
  const order = relabel(asFound, invert(byId), count);
  return { instance, leftOptimal, rotations, order, stable: stablePairsOf(instance, leftOptimal, rotations) };
}

/** For each position, where its left agent stands among those that move. Only they are sorted; most never do. */
function placesOfMovers(instance: Instance, { added }: Rotations, compareLeft: AgentOrder): Int32Array {
  const agentAt = added.map((pair) => leftOf(instance, pair));
  const placeOf = nones(instance.left.size);
  const movers: number[] = [];
  for (const agent of agentAt) if (placeOf[agent] === NONE) placeOf[agent] = movers.push(agent);
  movers.sort(compareLeft).forEach((agent, place) => {
    placeOf[agent] = place;
  });
  return agentAt.map((agent) => placeOf[agent]);
}

function rearrange(old: Rotations, byId: Int32Array, firstPosition: Int32Array): Rotations {
  const start = int32s(old.count + 1);
  const removed = int32s(old.removed.length);
  const added = int32s(old.added.length);
  for (let id = 0; id < old.count; id++) {
    const begin = old.start[byId[id]];
    const end = old.start[byId[id] + 1];
    start[id + 1] = start[id] + end - begin;
    for (let to = start[id], from = firstPosition[byId[id]]; to < start[id + 1]; to++) {
      removed[to] = old.removed[from];
      added[to] = old.added[from];
      if (++from === end) from = begin;
    }
  }
  return { count: old.count, start, removed, added };
}

function stablePairsOf(instance: Instance, leftOptimal: Matching, rotations: Rotations): StablePairs {
  const { left } = instance;
  // Each agent's pairs come in ascending order: those he starts with, then one from each of his rotations in turn.
  const next = int32s(left.size + 1);
  const starters = agentsOf(instance, 'left', leftOptimal);
  for (const agent of starters) next[agent + 1]++;
  for (const pair of rotations.added) next[leftOf(instance, pair) + 1]++;
  for (let agent = 0; agent < left.size; agent++) next[agent + 1] += next[agent];
  const first = next.slice();

  const pairs = int32s(next[left.size]);
  const addedBy = nones(pairs.length);
  const removedBy = nones(pairs.length);
  for (let position = 0; position < starters.length; position++)
    pairs[next[starters[position]]++] = leftOptimal[position];
  for (let rotation = 0; rotation < rotations.count; rotation++) {
    for (let at = rotations.start[rotation]; at < rotations.start[rotation + 1]; at++) {
      const agent = leftOf(instance, rotations.added[at]);
      removedBy[search(pairs, rotations.removed[at], first[agent], next[agent])] = rotation;
      addedBy[next[agent]] = rotation;
      pairs[next[agent]++] = rotations.added[at];
    }
  }
  return { pairs, addedBy, removedBy };
}

function search(ascending: Int32Array, value: number, begin: number, end: number): number {
  // With a capacity of 1, the pair that a rotation removes is always the latest.
  if (ascending[end - 1] === value) return end - 1;
  const at = lowerBound(ascending, value, begin, end);
  return at < end && ascending[at] === value ? at : NONE;
}

/** Where the pair stands among the stable pairs, or NONE if it is in no stable matching. */
export function stableIndexOf({ stable }: Lattice, pair: number): number {
  return search(stable.pairs, pair, 0, stable.pairs.length);
}

/** A pair is in the matching when the rotation that adds it is in the ideal and the one that removes it is not. */
export function matchingOf({ stable, leftOptimal }: Lattice, ideal: Flags): Matching {
  const { pairs, addedBy, removedBy } = stable;
  const matching = int32s(leftOptimal.length);
  let size = 0;
  for (let index = 0; index < pairs.length; index++) {
    if (addedBy[index] !== NONE && !ideal[addedBy[index]]) continue;
    if (removedBy[index] === NONE || !ideal[removedBy[index]]) matching[size++] = pairs[index];
  }
  return matching;
}

/** The inverse of `matchingOf`, for a stable matching. */
export function idealOf(lattice: Lattice, matching: Matching): Flags {
  const adding = matching.map((pair) => lattice.stable.addedBy[stableIndexOf(lattice, pair)]);
  return reachable(
    lattice.order.predecessors,
    adding.filter((rotation) => rotation !== NONE),
  );
}
