import { Faults, pointerTo } from '../../../formats/problem.ts';
import { type Lists, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import type { Roster } from './roster.ts';

export function assertUnitCapacities(
  lists: Readonly<Record<SideName, Lists>>,
  rosters: Readonly<Record<SideName, Roster>>,
  sides: readonly SideName[] = SIDES,
  detail = 'This route needs capacities of at most 1.',
): void {
  const faults = new Faults('invalid-argument');
  for (const side of sides) {
    lists[side].capacity.forEach((capacity, agent) => {
      if (capacity > 1) faults.add(pointerTo('/instance/capacities', side, rosters[side].ids[agent]), detail);
    });
  }
  faults.throwIfAny();
}
