/** Version 1 of the run file, which kept the rules about single applicants as a list of exceptions. */
import { addToCategory, keepTogether, placeByHand, placeEveryone, ruleOut, withRules } from '../changing/changes.ts';
import { named, RoundError } from '../messages.ts';
import { own } from '../records.ts';
import { type Round, type RoundData, type Run, roundOf } from '../round.ts';
import type { Pair, Warning } from '../service.ts';
import { AIM_NAMES, type Aim } from '../solving/aim-table.ts';
import { isOfLattice, withAim } from '../solving/aims.ts';
import { requestOf } from '../solving/solve.ts';
import * as shape from './shapes.ts';

const EXCEPTIONS = {
  fixed: placeByHand,
  'ruled-out': ruleOut,
  together: (round, applicant, friend) => keepTogether(round, [applicant, friend]),
  size: (round, applicant, seats) => withRules(round, { sizes: { ...round.rules.sizes, [applicant]: Number(seats) } }),
  category: addToCategory,
} satisfies Record<string, (round: Round, applicant: string, value: string) => Round>;

interface Version1 {
  version: string;
  plan: RoundData & {
    exceptions: { kind: keyof typeof EXCEPTIONS; applicant: string; value: string }[];
    placesEveryone: boolean;
    method: Aim;
    seed: string;
  };
  pairs: Pair[];
  verdict: { proven: boolean; honestListsAreSafe: boolean; mostSeats?: number; wasCutShort: boolean };
}

const VERSION_1 = shape.fields({
  format: shape.text,
  formatVersion: shape.count,
  version: shape.text,
  plan: shape.fields({
    instance: shape.instance,
    rules: shape.rules,
    exceptions: shape.arrayOf(
      shape.fields({ kind: shape.oneOf(Object.keys(EXCEPTIONS)), applicant: shape.id, value: shape.id }),
    ),
    placesEveryone: shape.flag,
    method: shape.oneOf(AIM_NAMES),
    seed: shape.text,
  }),
  pairs: shape.pairs,
  verdict: shape.fields({
    proven: shape.flag,
    honestListsAreSafe: shape.flag,
    mostSeats: shape.optional(shape.count),
    wasCutShort: shape.flag,
  }),
});

const CUT_SHORT: Warning = {
  code: 'cut-short',
  detail: 'The time limit ended the search, so the same round may give another result.',
};

export function readVersion1(file: unknown): Run {
  const { version, plan, pairs, verdict } = VERSION_1(file, '') as Version1;
  const plain = withAim({ ...roundOf(plan), seed: plan.seed }, plan.method);
  const ruled = plan.exceptions.reduce((round, { kind, applicant, value }, at) => {
    try {
      if (!own(round.instance.left, applicant)) throw new RoundError(`There is no applicant ${named(applicant)}.`);
      return EXCEPTIONS[kind](round, applicant, value);
    } catch (error) {
      throw error instanceof RoundError ? shape.faultAt(`/plan/exceptions/${at}`, error.message) : error;
    }
  }, plain);
  const round = placeEveryone(ruled, plan.placesEveryone);
  const { proven, honestListsAreSafe: strategyProof, mostSeats, wasCutShort } = verdict;
  return {
    round,
    request: { ...requestOf(round), ...(isOfLattice(round.aim) && { objectives: undefined }) },
    result: { pairs, proven, strategyProof, mostSeats, version, warnings: wasCutShort ? [CUT_SHORT] : [] },
  };
}
