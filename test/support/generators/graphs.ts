import { digraphOf, forEachEdge } from '../../../src/solver/order/digraph.ts';

export const columns = (edges) => ({ from: edges.map(({ from }) => from), to: edges.map(({ to }) => to) });
export const graphOf = (size, edges) => digraphOf(size, columns(edges));

export function edgesOf(graph) {
  const edges = [];
  forEachEdge(graph, (from, to) => edges.push({ from, to }));
  return edges;
}
