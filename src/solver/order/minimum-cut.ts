/**
 * The minimum cut of Picard's network for a lightest ideal, by Hochbaum's pseudoflow method with highest labels.
 *
 * A node of weight w starts with a surplus of -w. Surplus may move without bound from a node to a predecessor (to
 * take the node, one has to pay for what it needs), and back as far as it came. When no surplus can reach a deficit
 * any more, the flow is optimal:
 *
 *   weight of any ideal ≥ Σ min(0, -surplus[v]),
 *
 * with equality exactly for the ideals that hold every node with a surplus, none with a deficit, and both ends or
 * neither of each edge that carries flow. Source and sink stay implicit, and no feasible flow has to be recovered.
 *
 * The nodes form a forest in which only roots have a surplus or deficit and only tree edges carry flow. A tree with a
 * surplus is searched for an edge to a lower label, hung from it, and its surplus pushed to the new root, splitting
 * off wherever an edge cannot take it all. Labels bound the distance to a deficit, so a gap in them settles a tree.
 *
 * Time is O(nodes × edges × log nodes) with dynamic trees and O(nodes² × edges) at worst without them, as here.
 * All amounts are exact.
 *
 * D. S. Hochbaum, "The pseudoflow algorithm", Operations Research 56(4), 2008.
 */
import { int32s, NONE, nones } from '../arrays.ts';
import { add, type Integer, negate, subtract, zeros } from '../integer.ts';
import type { Order } from './digraph.ts';

/** An amount on the order edge `from` → `to`. */
export interface EdgeFlow {
  readonly from: number;
  readonly to: number;
  readonly amount: Integer;
}

export interface Cut {
  readonly surplus: readonly Integer[];
  /** The edges whose amount is positive. */
  readonly flow: readonly EdgeFlow[];
}

export function minimumCut(order: Order, weights: readonly Integer[]): Cut {
  if (weights.every((weight) => weight === 0)) return { surplus: weights, flow: [] };
  const forest = new Pseudoflow(order, weights);
  forest.run();
  return { surplus: forest.surplus, flow: forest.flow() };
}

class Pseudoflow {
  readonly surplus: Integer[];
  readonly #order: Order;
  /** The label of nodes that can reach no deficit. */
  readonly #settled: number;
  readonly #label: Int32Array;
  readonly #labelCount: Int32Array;
  readonly #nextEdge: Int32Array;

  readonly #parent: Int32Array;
  /** The flow between a node and its parent. As ids are topological, the smaller of the two is the predecessor. */
  readonly #amount: Integer[];
  readonly #firstChild: Int32Array;
  readonly #nextSibling: Int32Array;
  readonly #previousSibling: Int32Array;
  readonly #nextChildToScan: Int32Array;

  /** Roots with a surplus wait in one first-in, first-out queue for each label. */
  readonly #queueHead: Int32Array;
  readonly #queueTail: Int32Array;
  readonly #nextInQueue: Int32Array;
  #highest = 0;

  constructor(order: Order, weights: readonly Integer[]) {
    const { size } = order;
    this.surplus = weights.map(negate);
    this.#order = order;
    this.#settled = size + 1;
    this.#label = int32s(size);
    this.#labelCount = int32s(size + 2);
    this.#nextEdge = order.predecessors.start.slice();
    this.#parent = nones(size);
    this.#amount = zeros(size);
    this.#firstChild = nones(size);
    this.#nextSibling = nones(size);
    this.#previousSibling = nones(size);
    this.#nextChildToScan = nones(size);
    this.#queueHead = nones(size + 2);
    this.#queueTail = nones(size + 2);
    this.#nextInQueue = nones(size);
    this.#labelByDistance();
  }

  run(): void {
    while (this.#highest >= 0) {
      const label = this.#highest;
      const root = this.#queueHead[label];
      if (root === NONE) {
        this.#highest--;
        continue;
      }
      this.#queueHead[label] = this.#nextInQueue[root];
      if (label > 0 && this.#labelCount[label - 1] === 0) this.#settle(root);
      else this.#discharge(root);
    }
  }

  flow(): EdgeFlow[] {
    const flow: EdgeFlow[] = [];
    this.#parent.forEach((parent, node) => {
      const amount = this.#amount[node];
      if (parent !== NONE && amount > 0)
        flow.push({ from: Math.min(node, parent), to: Math.max(node, parent), amount });
    });
    return flow;
  }

  #labelByDistance(): void {
    const { start, items } = this.#order.predecessors;
    for (let node = 0; node < this.#order.size; node++) {
      let label = this.surplus[node] < 0 ? 0 : this.#settled;
      for (let edge = start[node]; edge < start[node + 1]; edge++)
        label = Math.min(label, this.#label[items[edge]] + 1);
      this.#label[node] = label;
      this.#labelCount[label]++;
      if (this.surplus[node] > 0) this.#enqueue(node);
    }
  }

  #enqueue(root: number): void {
    const label = this.#label[root];
    if (label === this.#settled) return;
    if (this.#queueHead[label] === NONE) this.#queueHead[label] = root;
    else this.#nextInQueue[this.#queueTail[label]] = root;
    this.#queueTail[label] = root;
    this.#nextInQueue[root] = NONE;
    if (label > this.#highest) this.#highest = label;
  }

  /** Searches the top of the tree, where labels equal the root's, for a way down; relabels what has none. */
  #discharge(root: number): void {
    const label = this.#label[root];
    const nextChild = this.#nextChildToScan;
    let node = root;
    nextChild[node] = this.#firstChild[node];
    while (node !== NONE) {
      const lower = this.#predecessorLabelled(node, label - 1);
      if (lower !== NONE) {
        this.#hang(node, lower);
        this.#push(root);
        return;
      }
      let child = nextChild[node];
      while (child !== NONE && this.#label[child] !== label) child = this.#nextSibling[child];
      if (child === NONE) {
        this.#relabel(node, label + 1);
        node = this.#parent[node];
      } else {
        nextChild[node] = this.#nextSibling[child];
        nextChild[child] = this.#firstChild[child];
        node = child;
      }
    }
    this.#enqueue(root);
  }

  #predecessorLabelled(node: number, label: number): number {
    const { start, items } = this.#order.predecessors;
    const end = start[node + 1];
    let edge = this.#nextEdge[node];
    while (edge < end && this.#label[items[edge]] !== label) edge++;
    this.#nextEdge[node] = edge;
    return edge < end ? items[edge] : NONE;
  }

  #relabel(node: number, label: number): void {
    this.#labelCount[this.#label[node]]--;
    this.#labelCount[label]++;
    this.#label[node] = label;
    this.#nextEdge[node] = this.#order.predecessors.start[node];
  }

  #settle(root: number): void {
    const pending = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.#relabel(node, this.#settled);
      for (let child = this.#firstChild[node]; child !== NONE; child = this.#nextSibling[child]) pending.push(child);
    }
  }

  /** Makes `node` the top of its tree, by turning round the path to the old root, and a child of `lower`. */
  #hang(node: number, lower: number): void {
    let newParent = lower;
    let amount: Integer = 0;
    for (let current = node; current !== NONE; ) {
      const oldParent = this.#parent[current];
      const oldAmount = this.#amount[current];
      if (oldParent !== NONE) this.#detach(current);
      this.#attach(current, newParent);
      this.#amount[current] = amount;
      newParent = current;
      amount = oldAmount;
      current = oldParent;
    }
  }

  #push(oldRoot: number): void {
    const amounts = this.#amount;
    let node = oldRoot;
    let moving = this.surplus[node];
    this.surplus[node] = 0;
    for (let parent = this.#parent[node]; parent !== NONE; parent = this.#parent[node]) {
      if (parent < node) amounts[node] = add(amounts[node], moving);
      else if (amounts[node] >= moving) amounts[node] = subtract(amounts[node], moving);
      else {
        this.surplus[node] = subtract(moving, amounts[node]);
        moving = amounts[node];
        this.#detach(node);
        this.#enqueue(node);
        if (moving === 0) return;
      }
      node = parent;
    }
    const wasWaiting = this.surplus[node] > 0;
    this.surplus[node] = add(this.surplus[node], moving);
    if (!wasWaiting && this.surplus[node] > 0) this.#enqueue(node);
  }

  #attach(node: number, parent: number): void {
    const sibling = this.#firstChild[parent];
    this.#parent[node] = parent;
    this.#firstChild[parent] = node;
    this.#nextSibling[node] = sibling;
    this.#previousSibling[node] = NONE;
    if (sibling !== NONE) this.#previousSibling[sibling] = node;
  }

  #detach(node: number): void {
    const previous = this.#previousSibling[node];
    const next = this.#nextSibling[node];
    if (previous === NONE) this.#firstChild[this.#parent[node]] = next;
    else this.#nextSibling[previous] = next;
    if (next !== NONE) this.#previousSibling[next] = previous;
    this.#parent[node] = NONE;
  }
}
