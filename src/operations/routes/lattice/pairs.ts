import Type from 'typebox';
import { NONE } from '../../../solver/arrays.ts';
import type { StablePairs } from '../../../solver/lattice/lattice.ts';
import { componentsOf } from '../../../solver/lattice/subgraphs.ts';
import { lengthOfIds, writeAgents, writePair, writeUnmatched } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import type { NamedInstance } from '../../requests/instance/named-instance.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { described, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { AgentsBySide, Pair } from '../../schemas/matching.ts';
import { RotationOrNull } from '../../schemas/rotations.ts';
import { assertAnswerBytes, assertAnswerSize, bytesOfItem, MOST_PAIRS, totalLength } from '../../size-limits.ts';

const ASK_LESS = 'Ask about a part of the lattice, from /v1/lattice/interval.';
const BYTES_PER_PAIR = bytesOfItem({ left: '', right: '', fixed: true, addedBy: null, removedBy: null });
/** A rotation's id can be that much shorter than `null`. */
const SAVED_BY_ROTATION = 3;
/** Less the two commas that its agents are counted with, and do not have. */
const BYTES_PER_COMPONENT = bytesOfItem({ left: [], right: [] }) - 2;

export const pairs = defineOperation({
  id: 'pairs',
  path: '/v1/lattice/pairs',
  tag: 'Lattice',
  summary: 'The pairs that some or all stable matchings have',
  description: 'Finds them from the rotations, in time linear in the lists. No other pair is in any stable matching.',
  request: RequestOf({ instance: Instance }),
  answer: Fields({
    pairs: Type.Array(
      Fields(
        {
          ...Pair.properties,
          fixed: Type.Boolean({ description: 'Whether every stable matching has it.' }),
          addedBy: described(RotationOrNull, 'Null if the left-optimal matching has it.'),
          removedBy: described(RotationOrNull, 'Null if the right-optimal matching has it.'),
        },
        { title: 'StablePair' },
      ),
    ),
    components: Type.Array(AgentsBySide, { description: 'The groups of agents that these pairs connect.' }),
    unmatched: described(AgentsBySide, 'The agents that no stable matching gives a partner.'),
    warnings: Warnings,
  }),
  example: { instance: MENTORING },
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const { stable, leftOptimal } = latticeOfInstance(market);
    assertAnswerSize(stable.pairs.length, MOST_PAIRS, 'pair', ASK_LESS);
    const components = componentsOf(market.instance, stable.pairs);
    assertAnswerBytes(leastBytes(market, stable, components.count), ASK_LESS);
    return {
      pairs: Array.from(stable.pairs, (pair, index) => {
        const [addedBy, removedBy] = [stable.addedBy[index], stable.removedBy[index]].map((id) =>
          id === NONE ? null : id,
        );
        const { left, right } = writePair(market, pair);
        return { left, right, fixed: addedBy === null && removedBy === null, addedBy, removedBy };
      }),
      components: Array.from(components, (group) => writeAgents(market, group)),
      unmatched: writeUnmatched(market, leftOptimal),
      warnings: market.warnings,
    };
  },
});

/** Each agent is named once, in a component or as unmatched. */
function leastBytes(market: NamedInstance, stable: StablePairs, componentCount: number): number {
  let bytes = componentCount * BYTES_PER_COMPONENT;
  for (const { ids } of [market.left, market.right]) bytes += ids.length * bytesOfItem('') + totalLength(ids);
  for (const pair of stable.pairs) bytes += BYTES_PER_PAIR + lengthOfIds(market, pair);
  for (const rotations of [stable.addedBy, stable.removedBy])
    for (const rotation of rotations) if (rotation !== NONE) bytes -= SAVED_BY_ROTATION;
  return bytes;
}
