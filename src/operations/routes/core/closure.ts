import Type from 'typebox';
import { placesFor, scaled } from '../../../formats/decimal.ts';
import { exactNumber } from '../../../formats/json/write.ts';
import { range } from '../../../solver/arrays.ts';
import { multiply } from '../../../solver/integer.ts';
import { lightestSets } from '../../../solver/order/linear.ts';
import { closedSetsOf, smallestSet } from '../../../solver/order/sublattice.ts';
import { defineOperation } from '../../operation.ts';
import { readDecimal } from '../../requests/decimal.ts';
import { readEdges } from '../../requests/graph.ts';
import { ExactNumber, Fields, Id, RequestOf, Sense } from '../../schemas/basics.ts';
import { NamedEdges } from '../../schemas/graph.ts';

export const closure = defineOperation({
  id: 'closure',
  path: '/v1/closure',
  tag: 'Core',
  summary: 'The lightest or heaviest closed set of a digraph',
  description:
    'The minimum cut behind optimal matchings, for any directed graph; cycles are allowed. Weights are exact decimals. ' +
    'Of equally good sets, the answer is the smallest.',
  request: RequestOf({
    nodes: Type.Array(Fields({ id: Id, weight: Type.Number() }, { title: 'WeightedNode' })),
    edges: NamedEdges,
    sense: Type.Optional(Sense),
  }),
  answer: Fields({
    nodes: Type.Array(Type.String(), { description: 'The members, in the order of the request.' }),
    weight: ExactNumber('Their total weight.'),
  }),
  example: {
    nodes: [
      { id: 'survey', weight: -3 },
      { id: 'clinic', weight: 5.5 },
      { id: 'annex', weight: -1 },
    ],
    edges: [
      { from: 'survey', to: 'clinic' },
      { from: 'clinic', to: 'annex' },
    ],
    sense: 'max',
  },
  isQuick: () => true,
  run({ nodes, edges, sense }) {
    const ids = nodes.map((node) => String(node.id));
    const family = closedSetsOf(
      ids.length,
      readEdges(ids, (index) => `/nodes/${index}/id`, edges),
    );
    const decimals = nodes.map((node, index) => readDecimal(node, 'weight', `/nodes/${index}`));
    const places = placesFor(decimals);
    const sign = sense === 'max' ? -1 : 1;
    const weights = decimals.map((weight) => multiply(sign, scaled(weight, places)));

    const { value, optima } = lightestSets(family, { constant: 0, elements: range(ids.length), weights });
    const members = smallestSet(optima);
    return { nodes: ids.filter((_, node) => members[node]), weight: exactNumber(multiply(sign, value), places) };
  },
});
