import { membersOf, NONE } from '../../arrays.ts';
import { SIDES, type SideName } from '../../matching/instance.ts';
import { entryWith } from '../model/couples.ts';
import type { Seating } from './seating.ts';

/** A rule of the market that a seating does not keep. */
export type Breach =
  | { readonly kind: 'limit'; readonly side: SideName; readonly limit: number; readonly load: number }
  | { readonly kind: 'minimum'; readonly place: number; readonly load: number }
  | { readonly kind: 'unplaced'; readonly applicant: number }
  | { readonly kind: 'fixed'; readonly pair: number }
  | { readonly kind: 'couple'; readonly couple: number };

export function* breachesOf(seating: Seating): Generator<Breach> {
  const { limits, minimum, closable, mustPlace, isFixed, couples } = seating.market;
  for (const side of SIDES) {
    const [{ most }, { load }] = [limits[side], seating[side]];
    for (let limit = 0; limit < most.length; limit++)
      if (load[limit] > most[limit]) yield { kind: 'limit', side, limit, load: load[limit] };
  }
  for (const place of membersOf(minimum)) {
    const load = seating.right.load[place];
    if (load < minimum[place] && (load > 0 || !closable[place])) yield { kind: 'minimum', place, load };
  }
  for (const applicant of membersOf(mustPlace))
    if (seating.left.load[applicant] === 0) yield { kind: 'unplaced', applicant };
  for (let pair = isFixed.indexOf(1); pair !== NONE; pair = isFixed.indexOf(1, pair + 1))
    if (!seating.isHeld[pair]) yield { kind: 'fixed', pair };
  for (const [couple, joint] of couples.entries()) {
    const isPlaced = joint.members.some((member) => seating.pairOf(member) !== NONE);
    if (isPlaced && !entryWith(joint, seating.pairOf)) yield { kind: 'couple', couple };
  }
}

export function keepsRules(seating: Seating): boolean {
  return breachesOf(seating).next().done === true;
}
