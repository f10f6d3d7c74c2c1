/** What changed between two runs, and so whom to tell. */
import { own } from '../records.ts';
import { choiceNumber, partnersBy, type Run } from '../round.ts';
import type { Instance, Pair } from '../service.ts';

export const EFFECTS = ['gained', 'lost', 'moved', 'new', 'withdrawn'] as const;
/** `moved` is to a place that is liked as much. */
export type Effect = (typeof EFFECTS)[number];

export interface Change {
  readonly id: string;
  readonly effect: Effect;
  readonly from: readonly string[];
  readonly to: readonly string[];
}

/** Everyone for whom something changed. Gains and losses go by the lists of the later run. */
export function changesBetween(earlier: Run, later: Run): Change[] {
  const [before, after] = [earlier, later].map(({ result }) => partnersBy('left', result.pairs));
  const [was, is] = [earlier, later].map(({ round }) => round.instance);
  return [...new Set([...Object.keys(is.left), ...Object.keys(was.left)])].flatMap((id): Change[] => {
    const [from, to] = [before.get(id) ?? [], after.get(id) ?? []];
    const effect = !own(was.left, id) ? 'new' : !own(is.left, id) ? 'withdrawn' : effectOf(is, id, from, to);
    return effect ? [{ id, effect, from, to }] : [];
  });
}

/** The places whose rosters changed, for those who teach there. */
export function rosterChanges(changes: readonly Change[]): { place: string; joined: string[]; left: string[] }[] {
  const membersBy = (has: 'from' | 'to', lacks: 'from' | 'to'): Map<string, string[]> =>
    partnersBy(
      'right',
      changes.flatMap((change) =>
        change[has]
          .filter((place) => !change[lacks].includes(place))
          .map((right): Pair => ({ left: change.id, right })),
      ),
    );
  const [joined, left] = [membersBy('to', 'from'), membersBy('from', 'to')];
  return Array.from(new Set([...joined.keys(), ...left.keys()]), (place) => ({
    place,
    joined: joined.get(place) ?? [],
    left: left.get(place) ?? [],
  }));
}

/** With several places, the best is held against the best, and so on. Any loss among them makes it a loss. */
export function effectOf(
  instance: Instance,
  id: string,
  from: readonly string[],
  to: readonly string[],
): Effect | undefined {
  if (from.length === to.length && from.every((place) => to.includes(place))) return undefined;
  const [was, is] = [from, to].map((places) =>
    places.map((place) => choiceNumber(instance, id, place)).sort((a, b) => a - b),
  );
  if (was.some((choice, at) => (is[at] ?? Infinity) > choice)) return 'lost';
  return is.some((choice, at) => choice < (was[at] ?? Infinity)) ? 'gained' : 'moved';
}
