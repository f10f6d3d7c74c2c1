import { Faults, MOST_FAULTS, Refusal } from '../../formats/problem.ts';
import { NONE } from '../../solver/arrays.ts';
import type { Lattice } from '../../solver/lattice/lattice.ts';
import { restrict } from '../../solver/lattice/restrictions.ts';
import type { Sublattice } from '../../solver/order/sublattice.ts';
import type { Restrictions } from '../schemas/restrictions.ts';
import type { NamedInstance } from './instance/named-instance.ts';
import { noteOnTies } from './instance/read.ts';
import { pairText, readPairs } from './matching.ts';

const MOST_NAMED = 10;

/** The stable matchings that meet the restrictions or, if there are none, the refusal that says why. */
export function readRestrictions(
  market: NamedInstance,
  lattice: Lattice,
  { forced = [], forbidden = [] }: Restrictions,
): Sublattice | Refusal {
  const faults = new Faults('invalid-argument');
  const pairs = [
    ...readPairs(market, forced, '/forced', faults),
    ...readPairs(market, forbidden, '/forbidden', faults),
  ];
  faults.throwIfAny();
  const family = restrict(
    lattice,
    pairs.map((pair, index) => ({ pair, forced: index < forced.length })),
  );
  if (!('conflict' in family)) return family;

  const culprits = family.conflict.slice(0, MOST_FAULTS).map((index) =>
    index < forced.length
      ? { pointer: `/forced/${index}`, detail: `has ${pairText(forced[index])}` }
      : {
          pointer: `/forbidden/${index - forced.length}`,
          detail: `lacks ${pairText(forbidden[index - forced.length])}`,
        },
  );
  const others = family.conflict.length > MOST_NAMED ? `, and meets ${family.conflict.length - MOST_NAMED} more` : '';
  const cause = pairs[family.conflict[0]] === NONE ? ': the two do not list each other' : '';
  const detail = `No stable matching ${culprits
    .slice(0, MOST_NAMED)
    .map((culprit) => culprit.detail)
    .join(' and ')}${others}${cause}.${cause ? '' : noteOnTies(market)}`;
  return new Refusal(
    'infeasible',
    detail,
    culprits.map(({ pointer, detail: demand }) => ({ pointer, detail: `This asks for a matching that ${demand}.` })),
  );
}

export function requireFeasible(family: Sublattice | Refusal): Sublattice {
  if (family instanceof Refusal) throw family;
  return family;
}
