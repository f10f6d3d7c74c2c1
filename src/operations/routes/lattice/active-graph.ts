import Type from 'typebox';
import { NONE } from '../../../solver/arrays.ts';
import { idealOf } from '../../../solver/lattice/lattice.ts';
import { activePairs, componentsOf } from '../../../solver/lattice/subgraphs.ts';
import { leftOf } from '../../../solver/matching/instance.ts';
import { exposedNodes } from '../../../solver/order/ideals.ts';
import { writeAgents, writePairs } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { assertUnitCapacities } from '../../requests/instance/unit-capacities.ts';
import { readStableMatching } from '../../requests/matching.ts';
import { described, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { ANA_AND_BEN_SWAP, MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { AgentsBySide, MatchingInput, Pair } from '../../schemas/matching.ts';
import { RotationOrNull } from '../../schemas/rotations.ts';

export const activeGraph = defineOperation({
  id: 'activeGraph',
  path: '/v1/lattice/active-graph',
  tag: 'Lattice',
  summary: 'Where each left agent would go next',
  description:
    "A matched left agent's active pair is the next on its list whose right agent would take it. With the matching, " +
    'these form a graph whose components are trees or hold one cycle, an exposed rotation. Capacities must be at most 1.',
  request: RequestOf({
    instance: Instance,
    matching: Type.Optional(described(MatchingInput, 'A stable matching; by default the left-optimal one.')),
  }),
  answer: Fields({
    activePairs: Type.Array(Pair),
    components: Type.Array(
      Fields({ ...AgentsBySide.properties, rotation: described(RotationOrNull, 'Its cycle, or null for a tree.') }),
    ),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, matching: ANA_AND_BEN_SWAP },
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    assertUnitCapacities(market.instance, market);
    const { instance } = market;
    const lattice = latticeOfInstance(market);
    const matching = request.matching ? readStableMatching(market, request.matching, '/matching') : lattice.leftOptimal;
    const active = activePairs(instance, matching);

    const { start, added } = lattice.rotations;
    const rotationLedBy = new Map<number, number>();
    for (const rotation of exposedNodes(lattice.order, idealOf(lattice, matching))) {
      rotationLedBy.set(leftOf(instance, added[start[rotation]]), rotation);
    }
    const components = Array.from(componentsOf(instance, [...matching, ...active]), (group) => ({
      ...writeAgents(market, group),
      rotation: rotationLedBy.get(group.left.find((agent) => rotationLedBy.has(agent)) ?? NONE) ?? null,
    }));
    return { activePairs: writePairs(market, active), components, warnings: market.warnings };
  },
});
