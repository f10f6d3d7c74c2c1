/**
 * A market as the methods see it: applicants (the left agents), places (the right agents), and limits on their pairs.
 * It knows no rule by name but minimums, couples and reserves. `reductions/reduction.ts` makes one from the others.
 */
import { type Flags, membersOf } from '../../arrays.ts';
import type { SideName } from '../../matching/instance.ts';
import type { Ranked, SideLimits } from './limits.ts';

export interface Market extends Ranked, SpecialRules {
  readonly limits: Readonly<Record<SideName, SideLimits>>;
  /** By applicant. */
  readonly mustPlace: Flags;
  /** By pair. A method never meets one, since `submarketOf` seats them. */
  readonly isFixed: Flags;
}

/** What no limit can say. */
export interface SpecialRules {
  /** By applicant, the seats that it takes at a place. */
  readonly size: Int32Array;
  /** By place. */
  readonly minimum: Int32Array;
  readonly closable: Flags;
  readonly reserves: ReadonlyMap<number, readonly Reserve[]>;
  readonly openSeatsFirst: boolean;
  readonly couples: readonly Couple[];
  /** By applicant, the couple or NONE. */
  readonly coupleOf: Int32Array;
}

export interface Reserve {
  /** By applicant. */
  readonly eligible: Flags;
  readonly seats: number;
}

/** The members' lists in the instance are just the places that their entries name, in no order that counts. */
export interface Couple {
  readonly members: readonly [number, number];
  /** Best first. */
  readonly entries: readonly JointEntry[];
}

export interface JointEntry {
  /** For each member, a pair or NONE. */
  readonly pairs: readonly [number, number];
  /** Its position, from 1, in the list as submitted. */
  readonly rank: number;
}

/** The places that have a minimum and cannot close. */
export function placesToFill({ minimum, closable }: SpecialRules): number[] {
  return membersOf(minimum).filter((place) => !closable[place]);
}
