/** From an instance and its rules to the solver's market. */

import { Faults } from '../../../formats/problem.ts';
import { counted, quoted } from '../../../formats/text/wording.ts';
import { int32s, NONE, nones } from '../../../solver/arrays.ts';
import { type IndexedRules, noRules } from '../../../solver/markets/model/rules.ts';
import { Reduction } from '../../../solver/markets/reductions/reduction.ts';
import { type Lists, SIDES } from '../../../solver/matching/instance.ts';
import type { Ties } from '../../../solver/matching/stability.ts';
import { MemoryBudget } from '../../../solver/memory.ts';
import type { Limits } from '../../operation.ts';
import type { Instance, TieBreak } from '../../schemas/instance.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { NamedInstance } from '../instance/named-instance.ts';
import { lotteryNamesOf, namedInstanceOf, wasWrittenWithTies } from '../instance/read.ts';
import { readSubmission, type Submission, seatsInWords } from '../instance/submission.ts';
import type { LotteryNames } from '../instance/ties.ts';
import { assertUnitCapacities } from '../instance/unit-capacities.ts';
import { withUnlisted } from '../instance/unlisted.ts';
import { Categories } from './categories.ts';
import { assertRulesCombine, type WordedRules } from './combinations.ts';
import { couplesIn, readCouples, type WrittenCouple, withCouples } from './couples.ts';
import { type Group, readGroups } from './groups.ts';
import { readLimits } from './limit-kinds.ts';
import { findOrReport, forEachNamed } from './names.ts';
import { warnIfNotKept } from './not-kept.ts';
import { assertFixedKeepGuarantees, readPairRules, withFixedListed } from './pairs.ts';
import { assertPartiesFit, type Parties, readParties } from './parties.ts';
import { assertReservesAreStrict, readReserves } from './reserves.ts';

export interface RuledMarket extends NamedInstance {
  readonly rules: WordedRules;
  readonly reduction: Reduction;
  /** The rules as the request has them, for their names. */
  readonly given: Rules;
  readonly groups: readonly Group[];
  readonly parties: Parties;
  readonly writtenCouples: readonly WrittenCouple[];
  /** Whether a list has a tie, and there is no `tieBreak`. */
  readonly keepsTies: boolean;
  /** Whether applicants may get places that they did not list. */
  readonly mayGoAnywhere: boolean;
}

export interface Redrawable extends RuledMarket {
  /** The same market with its lists as written. */
  withTiesKept(): RuledMarket;
  readonly lotteryNames: LotteryNames;
}

const MOST_SEATS = 1e9;

/**
 * With `ties` as `indifferent`, they stay ties even where there is a `tieBreak`. It still orders lists with reserves, and
 * says what is better than a guarantee.
 */
export function readRuledMarket(
  { instance: input, rules: given = {} }: { instance: Instance; rules?: Rules },
  requestLimits: Limits,
  ties: Ties = 'broken',
): Redrawable {
  const plain = readSubmission(input, requestLimits, 'indifferent', '/instance');
  const faults = new Faults('invalid-argument');
  const { groups, submission: grouped } = readGroups(given.groups ?? {}, plain, input.tieBreak, faults, requestLimits);
  const { written: writtenCouples, coupleOf } = readCouples(given.couples ?? [], plain, faults);
  const categories = new Categories(given.categories, plain.left, faults);
  const parties = readParties(given.together, plain, faults);
  const beforePairs = {
    ...readCounts(given, plain, faults),
    limits: readLimits(given, { ...plain, groups, categories, faults }),
    parties: parties.members.filter((members) => members.length > 1),
    coupleOf,
    reserves: readReserves(given, plain, categories, faults, requestLimits),
    openSeatsFirst: given.reserveOrder === 'open-first',
  };
  assertPartiesFit(parties, beforePairs.limits, plain, faults);
  faults.throwIfAny();

  const lists = { ...grouped.lists, left: withCouples(grouped.lists.left, writtenCouples, coupleOf) };
  const open = withUnlisted({ ...grouped, lists }, input.unlisted, requestLimits);
  const submission = given.fixedAnywhere ? withFixedListed(open, given, parties) : open;
  const mayGoAnywhere = input.unlisted?.left !== undefined;
  const brokenBy = (tieBreak: TieBreak | undefined): RuledMarket => {
    const market = namedInstanceOf(submission, tieBreak);
    const { instance } = market;
    const [wish, priority] = SIDES.map((side) =>
      tieBreak && ties === 'broken' ? positionsIn(market.submitted[side], instance[side]) : instance[side].rank,
    );
    const rules: WordedRules = {
      ...beforePairs,
      ...readPairRules(given, market, parties, coupleOf),
      couples: couplesIn(instance, writtenCouples),
      tiesAreBroken: tieBreak !== undefined,
    };
    const alone = assertRulesCombine(rules);
    if (alone)
      assertUnitCapacities(plain.lists, plain, ['left'], `With "${alone}", an applicant takes one place at most.`);
    const reduction = new Reduction({ instance, wish, priority }, rules, memoryFor(requestLimits));
    assertFixedKeepGuarantees(given, reduction);
    const keepsTies = !tieBreak && wasWrittenWithTies(market);
    return { ...market, rules, reduction, given, groups, parties, writtenCouples, keepsTies, mayGoAnywhere };
  };
  const market = brokenBy(input.tieBreak);
  if (!input.tieBreak) assertReservesAreStrict(submission, beforePairs);
  if (input.tieBreak?.rule === 'keep' && ties === 'broken' && groups.length > 0) {
    const withTies = (): Reduction => reductionByRanks(market, market.rules, requestLimits);
    warnIfNotKept(market, market.reduction, withTies, input.tieBreak.matching);
  }
  return { ...market, withTiesKept: () => brokenBy(undefined), lotteryNames: lotteryNamesOf(submission) };
}

/** Its ties count as indifference. */
export function withNoRules(
  named: NamedInstance,
  { tieBreak, unlisted }: Instance,
  requestLimits: Limits,
): RuledMarket {
  const { instance } = named;
  const rules = { ...noRules(instance.left.size, instance.right.size), limits: [] };
  return {
    ...named,
    rules,
    reduction: reductionByRanks(named, rules, requestLimits),
    given: {},
    groups: [],
    parties: { members: [], partyOf: nones(instance.left.size) },
    writtenCouples: [],
    keepsTies: !tieBreak && wasWrittenWithTies(named),
    mayGoAnywhere: unlisted?.left !== undefined,
  };
}

/** With every tie as indifference, whether or not the lists have been put in order. */
function reductionByRanks({ instance }: NamedInstance, rules: IndexedRules, requestLimits: Limits): Reduction {
  const ranked = { instance, wish: instance.left.rank, priority: instance.right.rank };
  return new Reduction(ranked, rules, memoryFor(requestLimits));
}

function memoryFor({ memoryBytes }: Limits): MemoryBudget {
  return new MemoryBudget(memoryBytes / 2, 'Keeping so many limits');
}

function readCounts(given: Rules, { left, right, lists }: Submission, faults: Faults): IndexedRules {
  const rules = noRules(left.ids.length, right.ids.length);
  forEachNamed(given.minimums, right, { faults, pointer: '/rules/minimums' }, (place, minimum, pointer) => {
    const capacity = lists.right.capacity[place];
    rules.minimum[place] = minimum;
    if (minimum > capacity)
      faults.add(
        pointer(),
        `The minimum of ${quoted(right.ids[place])} is ${minimum}, but it has ${seatsInWords(capacity)}.`,
      );
  });
  given.closable?.forEach((id, at) => {
    const place = findOrReport(right, id, faults, () => `/rules/closable/${at}`);
    if (place !== NONE) rules.closable[place] = 1;
  });
  let seats = 0;
  forEachNamed(given.sizes, left, { faults, pointer: '/rules/sizes' }, (applicant, size) => {
    rules.size[applicant] = size;
    seats += size;
  });
  if (seats > MOST_SEATS) faults.add('/rules/sizes', `The sizes may come to ${counted(MOST_SEATS, 'seat')} at most.`);
  return rules;
}

/** For each entry that is kept, its position from 1 in the whole list. */
function positionsIn(all: Lists, kept: Lists): Int32Array {
  const positions = int32s(kept.partner.length);
  for (let agent = 0; agent < kept.capacity.length; agent++) {
    for (let entry = kept.start[agent], at = all.start[agent]; entry < kept.start[agent + 1]; at++)
      if (all.partner[at] === kept.partner[entry]) positions[entry++] = at - all.start[agent] + 1;
  }
  return positions;
}
