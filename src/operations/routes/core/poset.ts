import Type, { type Static } from 'typebox';
import { forEachEdge } from '../../../solver/order/digraph.ts';
import { hasseDiagram } from '../../../solver/order/hasse.ts';
import { asPictures, pairLines } from '../../answers/renderers.ts';
import { writeRotations } from '../../answers/rotations.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { Choice, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING, WITH_CAPACITIES_AND_TIES } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Rotation, RotationId } from '../../schemas/rotations.ts';

const Edge = Fields(
  { from: RotationId, to: RotationId },
  { title: 'Edge', description: 'Rotation `from` must be applied before rotation `to`.' },
);

const Answer = Fields({ rotations: Type.Array(Rotation), edges: Type.Array(Edge), warnings: Warnings });

export const poset = defineOperation({
  id: 'poset',
  path: '/v1/poset',
  tag: 'Core',
  summary: 'The rotations and the order among them',
  description:
    'The rotation poset describes all stable matchings, however many there are: each is the left-optimal matching ' +
    'with one closed set of rotations applied. `Accept: image/svg+xml` (up to 500 rotations) or `text/vnd.graphviz` gives a picture.',
  request: RequestOf({
    instance: Instance,
    edges: Type.Optional(
      Choice(['hasse', 'generating'], {
        default: 'hasse',
        description:
          '`hasse` gives exactly the covers. `generating` takes linear time, and may add edges that others imply.',
      }),
    ),
  }),
  answer: Answer,
  example: { instance: MENTORING },
  moreExamples: WITH_CAPACITIES_AND_TIES,
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    const rotations = writeRotations(market, lattice);
    const order = request.edges === 'generating' ? lattice.order : hasseDiagram(lattice.order);
    const edges: Static<typeof Edge>[] = [];
    forEachEdge(order, (from, to) => edges.push({ from, to }));
    return { rotations, edges, warnings: market.warnings };
  },
  renderers: asPictures<Static<typeof Answer>>(({ rotations, edges }) => ({
    title: 'Rotation poset',
    caption: rotations.length === 0 ? ['No rotations:', 'there is just one stable matching.'] : undefined,
    nodes: rotations.map(({ id, removed, added }) => ({ lines: [`Rotation ${id}`, ...pairLines(removed, added)] })),
    edges,
  })),
});
