import Type, { type Static } from 'typebox';
import { Faults } from '../../../../formats/problem.ts';
import { counted, quoted } from '../../../../formats/text/wording.ts';
import { XLSX_TYPE } from '../../../../formats/xlsx/workbook.ts';
import { groupAt, groupBy, invert, NONE, picked } from '../../../../solver/arrays.ts';
import { leftRanksIn } from '../../../../solver/markets/model/couples.ts';
import { Judge } from '../../../../solver/markets/stability/blocking.ts';
import { covetedPairs, waitingLists } from '../../../../solver/markets/stability/waiting.ts';
import { agentsOf, type Matching, rankOf, SIDES } from '../../../../solver/matching/instance.ts';
import { CSV_TYPE, defineOperation } from '../../../operation.ts';
import { listedCountOf } from '../../../requests/instance/named-instance.ts';
import { capacitiesAsGiven } from '../../../requests/instance/submission.ts';
import { inLotteryOrder } from '../../../requests/instance/ties.ts';
import { hasCostlyRules } from '../../../requests/rules/combinations.ts';
import { type RuledMarket, readRuledMarket } from '../../../requests/rules/ruled-market.ts';
import { readRuledMatching } from '../../../requests/rules/ruled-matching.ts';
import { described, RequestOf, type Warning } from '../../../schemas/basics.ts';
import { Details } from '../../../schemas/details.ts';
import { EVERYONE_PLACED, PROJECTS } from '../../../schemas/examples.ts';
import { Instance } from '../../../schemas/instance.ts';
import { MatchingInput } from '../../../schemas/matching.ts';
import { Rules } from '../../../schemas/rules.ts';
import { assertAnswerSize, MOST_PAIRS } from '../../../size-limits.ts';
import { RUN_SETTINGS } from '../assign/schema.ts';
import { Explainer } from '../explain/explainer.ts';
import { type Counts, Report } from './answer.ts';
import { reportAsCsv } from './csv.ts';
import { settingsOf } from './settings.ts';
import { availableIn, summaryOf } from './summary.ts';
import { reportAsWorkbook } from './workbook/workbook.ts';

export const report = defineOperation({
  id: 'report',
  path: '/v1/markets/report',
  tag: 'Markets',
  summary: 'Rosters, free seats, cut-offs and waiting lists',
  description:
    'Describes any matching that keeps the rules, by place and by applicant. Send the request of /v1/markets/assign with ' +
    'its `matching` added: `seed` orders the ties of the waiting lists, and `objectives` and `effort` are only recorded. `Accept: text/csv` gives one table, and ' +
    `\`Accept: ${XLSX_TYPE}\` a workbook.`,
  request: RequestOf({
    instance: Instance,
    matching: MatchingInput,
    rules: Type.Optional(Rules),
    explain: Type.Optional(Type.Boolean({ default: false, description: 'Gives each applicant an `explanation`.' })),
    method: Type.Optional(
      Type.String({ maxLength: 256, description: 'How the matching was chosen, in your words, for the record.' }),
    ),
    title: Type.Optional(Type.String({ maxLength: 256, description: 'Heads the workbook and its printed pages.' })),
    details: Type.Optional(described(Details, 'More columns for the workbook, such as an e-mail address or a room.')),
    onRosters: Type.Optional(
      Type.Array(Type.String(), {
        maxItems: 100,
        description:
          "The labels of the applicants' `details` that the rosters show too. By default none, since rosters are hung up.",
      }),
    ),
    turns: Type.Optional(Type.Boolean({ default: false, description: 'Gives the CSV a last column, `turn`.' })),
    ...RUN_SETTINGS,
  }),
  answer: Report,
  example: { instance: PROJECTS, matching: EVERYONE_PLACED },
  isQuick: ({ rules }) => !hasCostlyRules(rules),
  run(request, limits) {
    const market = readRuledMarket(request, limits);
    const { matching, seating } = readRuledMatching(market, request.matching);
    assertLabelsKnown(request);
    const judge = new Judge(seating);
    const { left, right, instance, rules, given, reduction } = market;
    const isCoveted = covetedPairs(judge);
    const waitingCount = isCoveted.reduce((sum, flag) => sum + flag, 0);
    assertAnswerSize(waitingCount, MOST_PAIRS, 'waiting applicant', 'Shorten the lists, or leave out "unlisted".');
    const waiting = waitingLists(reduction, isCoveted, invert(inLotteryOrder(request.seed ?? '', left.ids)));

    const entries = picked(instance.left.mirror, matching).sort();
    const admitted = groupBy(
      picked(instance.left.partner, picked(instance.right.mirror, entries)),
      right.ids.length,
      entries,
    );
    const idsOf = (some: Int32Array): string[] => Array.from(some, (entry) => left.ids[instance.right.partner[entry]]);
    const countsOf = (capacity: number, some: Int32Array): Counts => {
      const filled = some.reduce((seats, entry) => seats + rules.size[instance.right.partner[entry]], 0);
      const worst = some.reduce((most, entry) => Math.max(most, instance.right.rank[entry]), 0);
      return {
        capacity,
        filled,
        free: capacity - filled,
        cutoffRank: filled === capacity && filled > 0 ? worst : null,
      };
    };
    const capacities = capacitiesAsGiven(request.instance, 'right');
    const groups = market.groups.map(({ name, members, capacity }) => ({
      id: name,
      ...countsOf(capacity, Int32Array.from(Array.from(members).flatMap((place) => [...groupAt(admitted, place)]))),
    }));
    const groupOf = new Map(
      market.groups.flatMap(({ members }, at) => Array.from(members, (place) => [place, groups[at]])),
    );
    const places = right.ids.map((id, place) => {
      const counts = countsOf(capacities?.get(id) ?? 1, groupAt(admitted, place));
      const group = groupOf.get(place);
      const isShut = counts.filled === 0 && rules.minimum[place] > 1;
      return {
        id,
        ...counts,
        available: isShut ? 0 : Math.min(counts.free, group?.free ?? Infinity),
        ranks: ranksAnyone(market, place),
        minimum: rules.minimum[place] || undefined,
        closed: rules.closable[place] ? counts.filled === 0 : undefined,
        group: group?.id,
        admitted: idsOf(groupAt(admitted, place)),
        waiting: waiting[place].map(({ person, position, turn }) => ({ id: left.ids[person], position, turn })),
      };
    });
    const explainer = request.explain ? new Explainer(market, matching) : undefined;
    const parts = {
      places,
      groups: groups.map((group, at) => {
        const members = Array.from(market.groups[at].members, (place) => places[place]);
        return {
          ...group,
          available: Math.min(group.free, availableIn(members)),
          ranks: members.some(({ ranks }) => ranks),
        };
      }),
      reserves: Object.entries(given.reserves ?? {}).flatMap(([place, reserves]) => {
        const tranches = judge.tranchesAt(right.find(place)).filter(({ eligible }) => eligible);
        return reserves.map(({ category, seats }, at) => {
          const pairs = picked(reduction.market.instance.right.mirror, Int32Array.from(tranches[at].taken));
          const taken = picked(instance.left.mirror, reduction.restore(pairs)).sort();
          return { place, category: String(category), ...countsOf(seats, taken), admitted: idsOf(taken) };
        });
      }),
      applicants: applicantsOf(market, matching, capacitiesAsGiven(request.instance, 'left')).map(
        (each, applicant) => ({
          ...each,
          explanation: explainer?.summaryFor('left', applicant),
        }),
      ),
      warnings: [...market.warnings, ...warningsOn(request.details ?? {}, market)],
    };
    const answer = { stable: judge.blocking().blockers.length === 0, summary: summaryOf(parts), ...parts };
    return { ...answer, settings: settingsOf(request, answer) };
  },
  renderers: { [CSV_TYPE]: reportAsCsv, [XLSX_TYPE]: reportAsWorkbook },
});

function assertLabelsKnown({
  details,
  onRosters = [],
}: {
  details?: Static<typeof Details>;
  onRosters?: string[];
}): void {
  const faults = new Faults('invalid-argument');
  const everyone = Object.values(details?.left ?? {});
  onRosters.forEach((label, at) => {
    if (!everyone.some((each) => Object.hasOwn(each, label)))
      faults.add(`/onRosters/${at}`, `No applicant has a detail with the label ${quoted(label)}.`);
  });
  faults.throwIfAny();
}

function warningsOn(details: Static<typeof Details>, market: RuledMarket): Warning[] {
  return SIDES.flatMap((side) => {
    const unknown = Object.keys(details[side] ?? {}).filter((id) => market[side].find(id) === NONE);
    if (unknown.length === 0) return [];
    const detail = `The details of ${counted(unknown.length, 'unknown id')} are left out. ${market[side].unknown(unknown[0])}`;
    return [{ code: 'unused-details', detail }];
  });
}

/** Those who did not ask for the place do not count, or `unlisted` would make every place rank. */
function ranksAnyone(market: RuledMarket, place: number): boolean {
  const { left, right } = market.instance;
  for (let entry = right.start[place]; entry < right.start[place + 1]; entry++) {
    const hasAsked = left.rank[right.mirror[entry]] <= listedCountOf(market, 'left', right.partner[entry]);
    if (hasAsked && right.rank[entry] > 1) return true;
  }
  return false;
}

function applicantsOf(
  market: RuledMarket,
  matching: Matching,
  capacities?: ReadonlyMap<string, number>,
): Report['applicants'] {
  const { instance, left, right, rules, reduction } = market;
  const ranks = leftRanksIn(instance, rules.couples, matching);
  const positions = groupBy(agentsOf(instance, 'left', matching), left.ids.length);
  return left.ids.map((id, applicant) => {
    const places = Array.from(groupAt(positions, applicant), (at) => ({
      id: right.ids[instance.left.partner[matching[at]]],
      leftRank: ranks[at],
      rightRank: rankOf(instance, 'right', matching[at]),
      choice: choiceOf(market, applicant, ranks[at]),
      fixed: reduction.market.isFixed[reduction.pairFor(matching[at])] === 1,
    }));
    const { id: place = null, leftRank = null, rightRank = null, choice = null } = places[0] ?? {};
    const fixed = places.some((each) => each.fixed);
    const capacity = capacities?.get(id) ?? 1;
    const listed = rules.couples[rules.coupleOf[applicant]]?.entries.length ?? listedCountOf(market, 'left', applicant);
    return { id, place, leftRank, rightRank, choice, size: rules.size[applicant], capacity, listed, fixed, places };
  });
}

function choiceOf(market: RuledMarket, applicant: number, rank: number): number | null {
  if (market.rules.coupleOf[applicant] !== NONE) return rank;
  if (rank > listedCountOf(market, 'left', applicant)) return null;
  const { start, rank: ranks } = market.written.left;
  return new Set(ranks.subarray(start[applicant], start[applicant] + rank)).size;
}
