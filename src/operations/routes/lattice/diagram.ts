import type { Static } from 'typebox';
import Type from 'typebox';
import { type Drawing, SVG_TYPE } from '../../../formats/graphviz.ts';
import { Refusal } from '../../../formats/problem.ts';
import { NONE } from '../../../solver/arrays.ts';
import { matchingOf } from '../../../solver/lattice/lattice.ts';
import { costsOf } from '../../../solver/lattice/weights.ts';
import { listLattice, maximalMembers } from '../../../solver/order/ideals.ts';
import { evaluate } from '../../../solver/order/linear.ts';
import { writePairs } from '../../answers/matching.ts';
import { asPictures, pairLines } from '../../answers/renderers.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { Choice, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Pair } from '../../schemas/matching.ts';
import { RotationId } from '../../schemas/rotations.ts';

const MOST_MATCHINGS = 5000;
/** Beyond this many, a matching is labelled with its rotations and not its pairs. */
const MOST_MOVING_PAIRS = 6;
const FILLS = { 'left-optimal': '#cfe3fa', 'right-optimal': '#fbdcc0', egalitarian: '#cdeccf' };
type Mark = keyof typeof FILLS;

const Answer = Fields({
  matchings: Type.Array(
    Fields({
      antichain: Type.Array(RotationId, {
        description: 'Send it as `rotations` to /v1/lattice/locate for the whole matching.',
      }),
      pairs: Type.Optional(
        Type.Array(Pair, { description: 'The pairs that are not in all stable matchings, if there are few.' }),
      ),
      leftCost: Type.Integer(),
      rightCost: Type.Integer(),
      marks: Type.Array(Choice(['left-optimal', 'right-optimal', 'egalitarian']), {
        description: 'Of equal egalitarian matchings, the best for the left has the mark. A picture marks them all.',
      }),
    }),
  ),
  edges: Type.Array(Fields({ from: Type.Integer(), to: Type.Integer(), rotation: RotationId }), {
    description: 'By index in `matchings`.',
  }),
  warnings: Warnings,
});

export const diagram = defineOperation({
  id: 'diagram',
  path: '/v1/lattice/diagram',
  tag: 'Lattice',
  summary: 'A picture of all the stable matchings',
  description:
    'Draws the lattice from the left-optimal matching at the bottom to the right-optimal one at the top, with the ' +
    'egalitarian ones marked and each edge labelled with its rotation. SVG takes up to 500 matchings; DOT and JSON, 5,000.',
  request: RequestOf({ instance: Instance }),
  answer: Answer,
  example: { instance: MENTORING },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    const drawn = listLattice(lattice.order, MOST_MATCHINGS);
    if (!drawn) {
      throw new Refusal(
        'result-too-large',
        'There are over 5,000 stable matchings. Draw /v1/poset, as SVG or DOT, or a part from /v1/lattice/interval.',
      );
    }
    const { ideals, steps } = drawn;
    const forms = costsOf(lattice);
    const costs = ideals.map((ideal) => forms.map((form) => Number(evaluate(form, ideal))));
    // Ideals come in an order in which the first of equals is the best for the left, as on /v1/matchings/optimal.
    const totals = costs.map(([left, right]) => left + right);
    const marked: Record<Mark, number> = {
      'left-optimal': 0,
      'right-optimal': ideals.length - 1,
      egalitarian: totals.indexOf(Math.min(...totals)),
    };

    const { pairs, addedBy, removedBy } = lattice.stable;
    const moves = (index: number): boolean => addedBy[index] !== NONE || removedBy[index] !== NONE;
    const stable = {
      pairs: pairs.filter((_, index) => moves(index)),
      addedBy: addedBy.filter((_, index) => moves(index)),
      removedBy: removedBy.filter((_, index) => moves(index)),
    };
    const moving = {
      ...lattice,
      stable,
      leftOptimal: stable.pairs.filter((_, index) => stable.addedBy[index] === NONE),
    };
    const matchings = ideals.map((ideal, index) => ({
      antichain: maximalMembers(lattice.order, ideal),
      pairs: moving.leftOptimal.length <= MOST_MOVING_PAIRS ? writePairs(market, matchingOf(moving, ideal)) : undefined,
      leftCost: costs[index][0],
      rightCost: costs[index][1],
      marks: (Object.keys(marked) as Mark[]).filter((mark) => marked[mark] === index),
    }));
    return {
      matchings,
      edges: steps.map(({ from, to, node }) => ({ from, to, rotation: node })),
      warnings: market.warnings,
    };
  },
  renderers: asPictures(draw),
  defaultType: SVG_TYPE,
});

function draw({ matchings, edges }: Static<typeof Answer>): Drawing {
  const least = Math.min(...matchings.map(({ leftCost, rightCost }) => leftCost + rightCost));
  const marked = matchings.map((each) =>
    each.leftCost + each.rightCost === least
      ? { ...each, marks: [...new Set<Mark>([...each.marks, 'egalitarian'])] }
      : each,
  );
  return {
    title: 'Stable matchings',
    caption: [
      'Each box is a stable matching, and each arrow a rotation.',
      "Costs are the left and the right side's total ranks.",
      'Blue: the best for the left. Orange: the best for the right.',
      'Green: another that is egalitarian, with the least total.',
    ],
    nodes: marked.map(({ antichain, pairs, leftCost, rightCost, marks }) => ({
      lines: [
        ...marks.map((mark) => mark.toUpperCase()),
        ...(pairs ? pairLines(pairs) : [`up to {${antichain.join(', ')}}`]),
        `costs ${leftCost} + ${rightCost}`,
      ],
      fill: marks.length > 0 ? FILLS[marks[0]] : undefined,
    })),
    edges: edges.map(({ from, to, rotation }) => ({ from, to, label: String(rotation) })),
  };
}
