import { type Flags, int32s, NONE, nones } from '../arrays.ts';
import type { Digraph } from './digraph.ts';

export interface StrongComponents {
  readonly count: number;
  readonly componentOf: Int32Array;
}

/**
 * The strongly connected components of the graph without the `skipped` nodes, which get NONE.
 * Tarjan's method, run along predecessors so that the components come out in topological order.
 */
export function strongComponents(graph: Digraph, skipped: Flags): StrongComponents {
  const { start, items } = graph.predecessors;
  const componentOf = nones(graph.size);
  const visitedAt = int32s(graph.size);
  const lowest = int32s(graph.size);
  const nextEdge = start.slice();
  const path: number[] = [];
  const unassigned: number[] = [];
  let clock = 0;
  let count = 0;

  const enter = (node: number): void => {
    visitedAt[node] = ++clock;
    lowest[node] = clock;
    path.push(node);
    unassigned.push(node);
  };

  for (let root = 0; root < graph.size; root++) {
    if (!skipped[root] && !visitedAt[root]) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextEdge[node] < start[node + 1]) {
        const next = items[nextEdge[node]++];
        if (skipped[next] || componentOf[next] !== NONE) continue;
        if (visitedAt[next]) lowest[node] = Math.min(lowest[node], visitedAt[next]);
        else enter(next);
        continue;
      }
      path.pop();
      if (lowest[node] === visitedAt[node]) {
        while (componentOf[node] === NONE) componentOf[unassigned.pop() ?? node] = count;
        count++;
      } else {
        const parent = path[path.length - 1];
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
      }
    }
  }
  return { count, componentOf };
}
