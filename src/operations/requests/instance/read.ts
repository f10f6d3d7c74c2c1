/** From the instance of a request to the solver's: its lists are read, extended, put in strict order and joined. */
import { refusalAt } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { groupAt, groupBy } from '../../../solver/arrays.ts';
import { type Lattice, latticeOf } from '../../../solver/lattice/lattice.ts';
import { agentsOf, buildInstance, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import type { Ties } from '../../../solver/matching/stability.ts';
import type { Limits } from '../../operation.ts';
import type { Instance, TieBreak } from '../../schemas/instance.ts';
import type { MatchingInput } from '../../schemas/matching.ts';
import { readMatching } from '../matching.ts';
import type { NamedInstance } from './named-instance.ts';
import { oneSidedIn } from './one-sided.ts';
import { readSubmission, type Submission } from './submission.ts';
import {
  hasTies,
  type LotteryNames,
  lotterySorter,
  NEEDS_TIE_BREAK,
  partnersFirst,
  type TieSorter,
  tiesOf,
  withTiesSorted,
} from './ties.ts';
import { withUnlisted } from './unlisted.ts';

export function readInstance(
  input: Instance,
  limits: Limits,
  ties: Ties = 'broken',
  pointer = '/instance',
): NamedInstance {
  const submission = withUnlisted(readSubmission(input, limits, ties, pointer), input.unlisted, limits);
  for (const side of SIDES) {
    const [tie] = input.unlisted?.[side] && !input.tieBreak && ties === 'broken' ? tiesOf(submission.lists[side]) : [];
    if (!tie) continue;
    const detail = `This ends the list of ${quoted(submission[side].ids[tie.list])} in a tie, ${NEEDS_TIE_BREAK}`;
    throw refusalAt('invalid-instance', `${pointer}/unlisted/${side}`, detail);
  }
  return namedInstanceOf(submission, input.tieBreak);
}

export function namedInstanceOf(submission: Submission, tieBreak: TieBreak | undefined): NamedInstance {
  const { lists, rankers } = submission;
  const [left, right] = SIDES.map((side) => submission[side]);
  let submitted = lists;
  if (tieBreak && tieBreak.rule !== 'listed') {
    const names = lotteryNamesOf(submission);
    const sorterFor =
      tieBreak.rule === 'keep'
        ? keeping(submission, tieBreak.matching)
        : (side: SideName) => lotterySorter(tieBreak, names[side].rankers, names[side].ranked);
    submitted = {
      left: withTiesSorted(lists.left, () => sorterFor('left')),
      right: withTiesSorted(lists.right, () => sorterFor('right'), rankers?.leader),
    };
  }
  const instance = buildInstance(submitted.left, submitted.right);
  return {
    instance,
    left,
    right,
    written: lists,
    writtenStart: submission.writtenStart,
    submitted,
    warnings: oneSidedIn(submission, submitted, instance),
  };
}

export function lotteryNamesOf({ left, right, rankers }: Submission): LotteryNames {
  return {
    left: { rankers: left.ids, ranked: right.ids },
    right: { rankers: rankers?.names ?? right.ids, ranked: left.ids },
  };
}

export function latticeOfInstance({ instance, left }: NamedInstance): Lattice {
  return latticeOf(instance, left.compare);
}

export function wasWrittenWithTies({ written }: NamedInstance): boolean {
  return SIDES.some((side) => hasTies(written[side]));
}

/** For a verdict on "no stable matching", which holds for the strict lists only. */
export function noteOnTies(market: NamedInstance): string {
  if (!wasWrittenWithTies(market)) return '';
  return ' That is with the ties broken first, by "tieBreak". With the ties kept there may be one: see /v1/markets/assign.';
}

function keeping(submission: Submission, input: MatchingInput): (side: SideName) => TieSorter {
  const asListed = namedInstanceOf(submission, undefined);
  const matching = readMatching(asListed, input, '/instance/tieBreak/matching');
  const [lefts, rights] = SIDES.map((side) => agentsOf(asListed.instance, side, matching));
  const rankers = rights.map((place) => submission.rankers?.leader[place] ?? place);
  const partners = {
    left: groupBy(lefts, asListed.left.ids.length, rights),
    right: groupBy(rankers, asListed.right.ids.length, lefts),
  };
  return (side) => partnersFirst((list) => groupAt(partners[side], list));
}
