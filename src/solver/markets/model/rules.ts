/** The rules as a request gives them, about single people. `reductions/reduction.ts` turns them into a `Market`. */
import { int32s, nones } from '../../arrays.ts';
import type { SpecialRules } from './market.ts';

export interface IndexedRules extends SpecialRules {
  readonly limits: readonly LimitRule[];
  /** The members of each. They have one capacity. */
  readonly parties: readonly (readonly number[])[];
  /** Pairs. */
  readonly forbidden: Int32Array;
  readonly fixed: Int32Array;
  readonly guaranteed: Int32Array;
  /** If so, what is better than a guarantee goes by the order of the list, even where a tie counts as indifference. */
  readonly tiesAreBroken: boolean;
}

/** Limits on the pairs between some applicants and some places. */
export interface LimitRule {
  /** One limit for each applicant, one for each place, or one for whole places that share a ranking. */
  readonly per: 'applicant' | 'place' | 'all';
  /** Without repeats. Everyone, if absent. */
  readonly applicants?: Int32Array;
  readonly places?: Int32Array;
  /** Whether someone uses as much of it as their size, or 1. An applicant's limits count its pairs. */
  readonly countsSeats: boolean;
  readonly most: number;
}

export function noRules(applicantCount: number, placeCount: number): IndexedRules {
  return {
    size: int32s(applicantCount).fill(1),
    minimum: int32s(placeCount),
    closable: new Uint8Array(placeCount),
    reserves: new Map(),
    openSeatsFirst: false,
    couples: [],
    coupleOf: nones(applicantCount),
    limits: [],
    parties: [],
    forbidden: int32s(0),
    fixed: int32s(0),
    guaranteed: int32s(0),
    tiesAreBroken: false,
  };
}
