import { type Faults, pointerTo } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import type { Roster } from '../instance/roster.ts';

/** The agent with this id, or NONE and a fault. The pointer is only made for a fault. */
export function findOrReport(roster: Roster, id: string | number, faults: Faults, pointer: () => string): number {
  const agent = roster.find(id);
  if (agent === NONE) faults.add(pointer(), roster.unknown(id));
  return agent;
}

/** Visits the members of an object keyed by ids, but for unknown ones, which are reported. */
export function forEachNamed<Value>(
  given: Readonly<Record<string, Value>> | undefined,
  roster: Roster,
  { faults, pointer }: { faults: Faults; pointer: string },
  visit: (agent: number, value: Value, pointer: () => string) => void,
): void {
  for (const [id, value] of Object.entries(given ?? {})) {
    const own = (): string => pointerTo(pointer, id);
    const agent = findOrReport(roster, id, faults, own);
    if (agent !== NONE) visit(agent, value, own);
  }
}

/** The agents of a set, but for unknown and repeated ones, which are reported. */
export function readSet(
  ids: readonly (string | number)[],
  roster: Roster,
  faults: Faults,
  pointer: string,
): Int32Array {
  const agents = new Set<number>();
  ids.forEach((id, at) => {
    const agent = findOrReport(roster, id, faults, () => `${pointer}/${at}`);
    if (agents.has(agent)) faults.add(`${pointer}/${at}`, `${quoted(String(id))} is already in this set.`);
    if (agent !== NONE) agents.add(agent);
  });
  return Int32Array.from(agents);
}
