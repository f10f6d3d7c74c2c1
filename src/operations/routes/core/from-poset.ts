import Type from 'typebox';
import { refusalAt } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { invert, range } from '../../../solver/arrays.ts';
import { completed, instanceOfPoset } from '../../../solver/matching/constructions.ts';
import { digraphOf } from '../../../solver/order/digraph.ts';
import { findCycle, topologicalOrder } from '../../../solver/order/topological.ts';
import { writeInstance } from '../../answers/instance.ts';
import { defineOperation } from '../../operation.ts';
import { readEdges } from '../../requests/graph.ts';
import { Fields, Id, RequestOf } from '../../schemas/basics.ts';
import { NamedEdges } from '../../schemas/graph.ts';
import { WrittenInstance } from '../../schemas/instance.ts';
import { RotationId } from '../../schemas/rotations.ts';
import { assertAnswerSize, MOST_ENTRIES } from '../../size-limits.ts';

const MOST_NAMED = 20;
const SEND_LESS = 'Send fewer elements, or leave out "complete".';

export const fromPoset = defineOperation({
  id: 'fromPoset',
  path: '/v1/instances/from-poset',
  tag: 'Core',
  summary: 'An instance with a given rotation poset',
  description:
    'Every finite order is the rotation poset of some one-to-one instance. The element at index i gets the left agents ' +
    '`ai` and `bi` and the right agents `xi` and `yi`, with i padded to a common width; its rotation swaps their partners.',
  request: RequestOf({
    elements: Type.Array(Id),
    edges: NamedEdges,
    complete: Type.Optional(
      Type.Boolean({ default: false, description: 'Whether everyone lists the whole other side.' }),
    ),
  }),
  answer: Fields({
    instance: WrittenInstance,
    rotations: Type.Array(Fields({ element: Type.String(), id: RotationId }), {
      description: "Each element's rotation in the instance.",
    }),
  }),
  example: {
    elements: ['socks', 'trousers', 'shoes'],
    edges: [
      { from: 'socks', to: 'shoes' },
      { from: 'trousers', to: 'shoes' },
    ],
  },
  run(request) {
    const size = request.elements.length;
    const entriesWithoutEdges = request.complete ? 8 * size * size : 8 * size;
    assertAnswerSize(entriesWithoutEdges, MOST_ENTRIES, 'list item', SEND_LESS);
    const elements = request.elements.map(String);
    const graph = digraphOf(
      size,
      readEdges(elements, (index) => `/elements/${index}`, request.edges),
    );
    const loop = request.edges.findIndex(({ from, to }) => String(from) === String(to));
    if (loop >= 0) refuseCycle([String(request.edges[loop].from)], `/edges/${loop}`);
    // Padded names sort as their indices do, so this is the order in which rotations get their ids.
    const order = topologicalOrder(graph, range(size));
    if (order.length < size)
      refuseCycle(
        findCycle(graph, order).map((element) => elements[element]),
        '/edges',
      );

    if (!request.complete)
      assertAnswerSize(entriesWithoutEdges + 2 * graph.successors.items.length, MOST_ENTRIES, 'list item', SEND_LESS);
    const listOf = request.complete ? completed(instanceOfPoset(graph), 2 * size) : instanceOfPoset(graph);
    const names = (...letters: string[]): string[] =>
      letters.flatMap((letter) =>
        elements.map((_, index) => letter + String(index).padStart(String(size - 1).length, '0')),
      );
    const idOf = invert(order);
    return {
      instance: writeInstance(listOf, names('a', 'b'), names('x', 'y')),
      rotations: elements.map((element, index) => ({ element, id: idOf[index] })),
    };
  },
});

function refuseCycle(cycle: readonly string[], pointer: string): never {
  const steps = cycle.slice(0, MOST_NAMED).map(quoted);
  if (cycle.length > MOST_NAMED) steps.push(`… ${cycle.length - MOST_NAMED} more`);
  throw refusalAt(
    'invalid-argument',
    pointer,
    `An order has no cycle, but the edges give ${[...steps, steps[0]].join(' → ')}.`,
  );
}
