import type { Static } from 'typebox';
import { Faults } from '../../formats/problem.ts';
import { Suggester } from '../../formats/text/suggest.ts';
import { quoted } from '../../formats/text/wording.ts';
import { EdgeList, type Edges } from '../../solver/order/digraph.ts';
import type { NamedEdges } from '../schemas/graph.ts';

/** The edges, at `/edges`, between the ids' positions. */
export function readEdges(
  ids: readonly string[],
  pointerOfId: (index: number) => string,
  given: Static<typeof NamedEdges>,
): Edges {
  const faults = new Faults('invalid-argument');
  const positionOf = new Map<string, number>();
  ids.forEach((id, index) => {
    if (positionOf.has(id)) faults.add(pointerOfId(index), `The id ${quoted(id)} is already taken.`);
    else positionOf.set(id, index);
  });

  const suggester = new Suggester(ids);
  const find = (index: number, end: 'from' | 'to'): number => {
    const id = String(given[index][end]);
    const position = positionOf.get(id);
    if (position === undefined)
      faults.add(`/edges/${index}/${end}`, `The id ${quoted(id)} is not declared.${suggester.hint(id)}`);
    return position ?? 0;
  };
  const edges = new EdgeList();
  for (let index = 0; index < given.length; index++) edges.add(find(index, 'from'), find(index, 'to'));
  faults.throwIfAny();
  return edges.view();
}
