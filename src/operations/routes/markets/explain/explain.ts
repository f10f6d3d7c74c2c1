import Type from 'typebox';
import { unpack } from '../../../../formats/json/read.ts';
import { refusalAt } from '../../../../formats/problem.ts';
import { groupAt, int32s, NONE } from '../../../../solver/arrays.ts';
import { type Lattice, stableIndexOf } from '../../../../solver/lattice/lattice.ts';
import type { Matching, SideName } from '../../../../solver/matching/instance.ts';
import { defineOperation } from '../../../operation.ts';
import { latticeOfInstance, readInstance } from '../../../requests/instance/read.ts';
import { capacitiesAsGiven } from '../../../requests/instance/submission.ts';
import { hasCostlyRules } from '../../../requests/rules/combinations.ts';
import { type RuledMarket, readRuledMarket, withNoRules } from '../../../requests/rules/ruled-market.ts';
import { readRuledMatching } from '../../../requests/rules/ruled-matching.ts';
import { Choice, described, Fields, Id, RequestOf, Warnings } from '../../../schemas/basics.ts';
import { ANA_AND_BEN_SWAP, MENTORING } from '../../../schemas/examples.ts';
import { Instance } from '../../../schemas/instance.ts';
import { MatchingInput } from '../../../schemas/matching.ts';
import { Rules } from '../../../schemas/rules.ts';
import { assertAnswerBytes, bytesOfItem } from '../../../size-limits.ts';
import { leftOptimalOf } from '../left-optimal.ts';
import { Explainer } from './explainer.ts';
import { Explanation } from './explanation.ts';
import { shortestSentence } from './sentences.ts';

export const explain = defineOperation({
  id: 'explain',
  path: '/v1/matchings/explain',
  tag: 'Markets',
  summary: 'Why an agent got, or did not get, each choice',
  description:
    "Goes through one agent's list, and gives for each entry a reason and a sentence that can be passed on. It names " +
    'no rival. With `rules`, the reason names the rule that decided. With `matching`, ties need no `tieBreak`.',
  request: RequestOf({
    instance: Instance,
    side: Choice(['left', 'right']),
    id: Id,
    matching: Type.Optional(described(MatchingInput, 'Any matching, stable or not; by default the left-optimal one.')),
    rules: Type.Optional(Rules),
  }),
  answer: Fields({
    choices: Type.Array(Explanation, { description: 'In the order of the list as written.' }),
    summary: Type.String({ description: 'In one short text: the result, and why not each better choice, up to ten.' }),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, side: 'left', id: 'ben', matching: ANA_AND_BEN_SWAP },
  isQuick: ({ rules }) => !hasCostlyRules(rules),
  run(request, limits) {
    const { side, id, instance, matching } = request;
    const agent = findWithinLimits(instance, side, String(id), !request.rules && !matching);
    const ties = matching ? 'indifferent' : 'broken';
    const market = request.rules
      ? readRuledMarket(request, limits, ties)
      : withNoRules(readInstance(instance, limits, ties), instance, limits);
    if (agent === NONE) throw refusalAt('invalid-argument', '/id', market[side].unknown(id));
    const lattice = request.rules || market.keepsTies ? undefined : latticeOfInstance(market);
    const pairs = matching ? readRuledMatching(market, matching).matching : defaultMatching(market, lattice);
    const explainer = new Explainer(market, pairs, lattice && ((pair) => stableIndexOf(lattice, pair) !== NONE));
    return {
      choices: explainer.choicesOf(side, agent),
      summary: explainer.summaryFor(side, agent),
      warnings: market.warnings,
    };
  },
});

function defaultMatching(market: RuledMarket, lattice: Lattice | undefined): Matching {
  const matching = lattice?.leftOptimal ?? (market.keepsTies ? undefined : leftOptimalOf(market));
  if (matching) return matching;
  const detail =
    'With these rules or ties, no matching is best for every applicant. Send the one from /v1/markets/assign.';
  throw refusalAt('invalid-argument', '/matching', detail);
}

/** The agent or NONE. A list whose answer could not fit is refused here, before the market is read. */
function findWithinLimits(instance: Instance, side: SideName, id: string, isPlain: boolean): number {
  const { symbols, owners, start, entries } = unpack(instance[side]);
  const agent = owners.findIndex((owner) => symbols.texts[owner] === id);
  const listed = agent === NONE ? int32s(0) : groupAt({ start, items: entries }, agent);
  const capacity = capacitiesAsGiven(instance, side)?.get(id) ?? 1;
  assertAnswerBytes(leastBytes(listed, symbols.texts, capacity, isPlain), 'Ask about an agent with a shorter list.');
  return agent;
}

/** Each choice has its id twice. No more than `capacity` of them have the short sentence of a match. */
function leastBytes(listed: Int32Array, texts: readonly string[], capacity: number, isPlain: boolean): number {
  const bytesFor = (outcome: 'matched' | 'declined'): number =>
    bytesOfItem({
      id: '',
      rank: 1,
      outcome,
      achievable: isPlain || undefined,
      detail: shortestSentence(outcome === 'matched' || !isPlain),
    });
  const matched = Math.min(capacity, listed.length);
  const bytesOfIds = listed.reduce((bytes, symbol) => bytes + 2 * texts[symbol].length, 0);
  return matched * bytesFor('matched') + (listed.length - matched) * bytesFor('declined') + bytesOfIds;
}
