/** Forced and forbidden pairs, as conditions on the ideal. They choose among stable matchings and change no list. */
import { groupAt, groupBy, NONE, nones } from '../arrays.ts';
import { idealsOf, narrow, type Sublattice } from '../order/sublattice.ts';
import { type Lattice, stableIndexOf } from './lattice.ts';

export interface Restriction {
  /** NONE for a pair that is not acceptable. */
  readonly pair: number;
  readonly forced: boolean;
}

/** Indices of restrictions that no stable matching meets together, with none to spare if there are few. */
export interface ConflictingRestrictions {
  readonly conflict: number[];
}

/** "If `given` is in the ideal, so is `needed`", because of one restriction. */
interface Implication {
  readonly given: number;
  readonly needed: number;
  readonly restriction: number;
}

const MOST_PRUNED = 100;

export function restrict(lattice: Lattice, restrictions: readonly Restriction[]): Sublattice | ConflictingRestrictions {
  // Two more elements, one in every ideal and one in none, make every condition an implication.
  const [always, never] = [lattice.order.size, lattice.order.size + 1];
  const implications = restrictions.flatMap(({ pair, forced }, restriction): Implication[] => {
    const index = pair === NONE ? NONE : stableIndexOf(lattice, pair);
    if (index === NONE) return forced ? [{ given: always, needed: never, restriction }] : [];
    const adding = lattice.stable.addedBy[index] === NONE ? always : lattice.stable.addedBy[index];
    const removing = lattice.stable.removedBy[index] === NONE ? never : lattice.stable.removedBy[index];
    if (!forced) return [{ given: adding, needed: removing, restriction }];
    const both = [
      { given: always, needed: adding, restriction },
      { given: removing, needed: never, restriction },
    ];
    return both.filter(({ given, needed }) => given !== needed);
  });

  let conflict = findConflict(lattice, implications, always, never);
  if (conflict) {
    // A forced pair can serve at both ends of a chain, so the shortest chain may still have one to spare.
    for (const spare of conflict.length <= MOST_PRUNED ? conflict : []) {
      const kept: Set<number> = new Set(conflict.filter((restriction) => restriction !== spare));
      conflict =
        findConflict(
          lattice,
          implications.filter(({ restriction }) => kept.has(restriction)),
          always,
          never,
        ) ?? conflict;
    }
    return { conflict };
  }
  const inner = implications.filter(({ given, needed }) => given !== always && needed !== never);
  return narrow(idealsOf(lattice.order), {
    include: implications.filter(({ given }) => given === always).map(({ needed }) => needed),
    exclude: implications.filter(({ needed }) => needed === never).map(({ given }) => given),
    implications: { from: inner.map(({ needed }) => needed), to: inner.map(({ given }) => given) },
  }) as Sublattice;
}

/** A chain of implications from `always` to `never`. Each round of the search uses one more restriction. */
function findConflict(
  { order }: Lattice,
  implications: readonly Implication[],
  always: number,
  never: number,
): number[] | null {
  const byGiven = groupBy(
    implications.map(({ given }) => given),
    never + 1,
  );
  const reachedBy = nones(never + 1);
  for (let round = [...groupAt(byGiven, always)]; round.length > 0 && reachedBy[never] === NONE; ) {
    const nextRound: number[] = [];
    for (const step of round) {
      const pending = [implications[step].needed];
      for (let element = pending.pop(); element !== undefined; element = pending.pop()) {
        if (reachedBy[element] !== NONE) continue;
        reachedBy[element] = step;
        if (element === never) break;
        for (const earlier of groupAt(order.predecessors, element)) pending.push(earlier);
        for (const following of groupAt(byGiven, element)) nextRound.push(following);
      }
    }
    round = nextRound;
  }
  if (reachedBy[never] === NONE) return null;

  const used = new Set<number>();
  for (let element = never; element !== always; element = implications[reachedBy[element]].given) {
    used.add(implications[reachedBy[element]].restriction);
  }
  return [...used].sort((a, b) => a - b);
}
