import Type from 'typebox';
import { Faults, refusalAt } from '../../../formats/problem.ts';
import { counted } from '../../../formats/text/wording.ts';
import type { Flags } from '../../../solver/arrays.ts';
import { membersOf } from '../../../solver/arrays.ts';
import { idealOf, type Lattice, matchingOf } from '../../../solver/lattice/lattice.ts';
import { reachable } from '../../../solver/order/digraph.ts';
import { exposedNodes, maximalMembers } from '../../../solver/order/ideals.ts';
import { writeMatching } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { readStableMatching } from '../../requests/matching.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching, MatchingInput } from '../../schemas/matching.ts';
import { Ideal, RotationId } from '../../schemas/rotations.ts';

export const locate = defineOperation({
  id: 'locate',
  path: '/v1/lattice/locate',
  tag: 'Lattice',
  summary: 'From a stable matching to its rotations, or back',
  description:
    'Send either `matching` or `rotations`. To walk the lattice, add an id of `exposed` to `ideal`, or take one of `antichain` out.',
  request: RequestOf({
    instance: Instance,
    matching: Type.Optional(MatchingInput),
    rotations: Type.Optional(
      Type.Array(Type.Integer(), { description: 'Rotations to apply. Those that they need are added.' }),
    ),
  }),
  answer: Fields({
    matching: Matching,
    ideal: Ideal,
    antichain: Type.Array(RotationId, { description: "The ideal's maximal rotations, each of which can be undone." }),
    exposed: Type.Array(RotationId, { description: 'The rotations that can be applied next.' }),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, rotations: [1] },
  isQuick: () => true,
  run({ instance, matching, rotations }, limits) {
    if (!matching === !rotations) {
      throw refusalAt(
        'invalid-request',
        '/rotations',
        `Send either "matching" or "rotations"${matching ? ', not both' : ''}.`,
      );
    }
    const market = readInstance(instance, limits);
    const lattice = latticeOfInstance(market);
    const ideal = matching
      ? idealOf(lattice, readStableMatching(market, matching, '/matching'))
      : closureOf(lattice, rotations ?? []);
    return {
      matching: writeMatching(market, matchingOf(lattice, ideal)),
      ideal: membersOf(ideal),
      antichain: maximalMembers(lattice.order, ideal),
      exposed: exposedNodes(lattice.order, ideal),
      warnings: market.warnings,
    };
  },
});

function closureOf({ order }: Lattice, ids: readonly number[]): Flags {
  const faults = new Faults('invalid-argument');
  ids.forEach((id, index) => {
    if (id >= 0 && id < order.size) return;
    faults.add(
      `/rotations/${index}`,
      `There is no rotation ${id}: the instance has ${counted(order.size, 'rotation')}, numbered from 0.`,
    );
  });
  faults.throwIfAny();
  return reachable(order.predecessors, ids);
}
