import { advised } from '../../../../formats/problem.ts';
import type { Assignment } from '../../../../solver/markets/assign.ts';
import { partyRuleOf } from '../../../answers/rule-pointers.ts';
import type { RuledMarket } from '../../../requests/rules/ruled-market.ts';
import type { Warning } from '../../../schemas/basics.ts';
import type { Instance } from '../../../schemas/instance.ts';
import type { MarketObjective } from './objectives.ts';

const UNLISTED_AS_LISTED: Warning = {
  code: 'unlisted-as-listed',
  detail:
    'With "unlisted.left", these objectives count any place as the first choice of someone who listed none, and may send ' +
    'more people than need be to places that they did not list. Add {"type": "most-listed"} after "most-placed".',
};

export function warningsOnRequest(
  market: RuledMarket,
  { unlisted }: Instance,
  objectives: readonly MarketObjective[],
): Warning[] {
  const takesUnlistedForListed =
    unlisted?.left && market.rules.reserves.size === 0 && !objectives.some(({ type }) => type === 'most-listed');
  return [...(takesUnlistedForListed ? [UNLISTED_AS_LISTED] : []), ...strandedParties(market)];
}

function strandedParties(market: RuledMarket): Warning[] {
  const { start, capacity } = market.reduction.market.instance.left;
  const stranded = market.rules.parties.filter(
    ([leader]) => capacity[leader] > 0 && start[leader] === start[leader + 1],
  );
  if (stranded.length === 0) return [];
  const { pointer, detail } = partyRuleOf(market, stranded[0][0]);
  const others = stranded.length > 1 ? ` That holds for ${stranded.length} parties in all.` : '';
  return [
    {
      code: 'no-common-choice',
      detail: `At ${pointer}: ${detail} No place is open to all of them, so they have none.${others}`,
      plain: `${detail} No place is open to all of them, so they have none.${others}`,
    },
  ];
}

export function warningsOnResult({ blocking, gap, wasCutShort }: Assignment): Warning[] {
  const warnings: Warning[] = [];
  if (blocking.blockers.length > 0) {
    const cause = gap && gap.objective === undefined ? 'No stable matching was found' : 'No stable matching exists';
    warnings.push({
      code: 'not-stable',
      detail: `${cause}. Applicants or couples who block this one: ${blocking.blockers.length}.`,
    });
  }
  if (gap)
    warnings.push({
      code: 'not-proven',
      ...advised('This matching may not be the best.', 'A higher "effort" searches longer.', 'effort'),
    });
  if (wasCutShort) {
    const cause = 'The time limit ended the search, so the same request may give another matching.';
    warnings.push({ code: 'cut-short', ...advised(cause, 'Lower "effort", or allow more time.', 'effort') });
  }
  return warnings;
}
