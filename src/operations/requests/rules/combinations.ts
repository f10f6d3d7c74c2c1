/** Which rules a request uses, which of them go together, which are costly, and under which honest lists are safe. */

import { refusalAt } from '../../../formats/problem.ts';
import { capitalised } from '../../../formats/text/wording.ts';
import { appendTo } from '../../../solver/arrays.ts';
import type { IndexedRules } from '../../../solver/markets/model/rules.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { WordedLimit } from './limit-kinds.ts';

export type RuleField = keyof Rules;
export type WordedRules = Omit<IndexedRules, 'limits'> & { readonly limits: readonly WordedLimit[] };

const STANDS_ALONE = {
  couples: 'For people who want one place, use "together", which goes with every rule.',
  reserves: 'To hold seats under other rules, give everyone else a limit in "maximums".',
};
/** Where a rule's field is not its name for people. */
const IN_WORDS: Partial<Record<RuleField, string>> = {
  reserves: 'reserved seats',
  groups: 'shared limits',
  sizes: 'applicants who take several seats',
  together: 'keeping people together',
  apart: 'keeping people apart',
  clashes: 'time slots',
  maximums: 'a most from a category',
  guaranteed: 'guaranteed places',
};
const GO_WITH_ANY: readonly RuleField[] = ['fixed', 'forbidden'];

/** Those that say anything. */
function fieldsInUse(rules: WordedRules): RuleField[] {
  const limits = rules.limits.filter(
    ({ countsSeats, applicants, places, most }) => countsSeats || ((applicants ?? places)?.length ?? Infinity) > most,
  );
  const others: Partial<Record<RuleField, boolean>> = {
    minimums: rules.minimum.some((minimum) => minimum > 0),
    sizes: rules.size.some((size) => size > 1),
    together: rules.parties.length > 0,
    fixed: rules.fixed.length > 0,
    forbidden: rules.forbidden.length > 0,
    guaranteed: rules.guaranteed.length > 0,
    couples: rules.couples.length > 0,
    reserves: rules.reserves.size > 0,
  };
  return [
    ...new Set(limits.map(({ field }) => field)),
    ...(Object.keys(others) as RuleField[]).filter((field) => others[field]),
  ];
}

/** The rule that stands alone, if there is one. */
export function assertRulesCombine(rules: WordedRules): keyof typeof STANDS_ALONE | undefined {
  const fields = fieldsInUse(rules).filter((field) => !GO_WITH_ANY.includes(field));
  const alone = fields.find((field) => field === 'couples' || field === 'reserves');
  const other = fields.find((field) => field !== alone);
  if (!alone || !other) return alone;
  const detail = `"${alone}" cannot be used with "${other}". It goes with "fixed" and "forbidden" only. ${STANDS_ALONE[alone]}`;
  const plain = `${capitalised(IN_WORDS[alone] ?? alone)} cannot be used with ${IN_WORDS[other] ?? other}. Drop one of the two.`;
  throw refusalAt('invalid-argument', `/rules/${alone}`, { detail, plain });
}

/**
 * A rule under which, with strict lists and one place each, there may be no matching that is best for every applicant.
 * It goes by the rules alone, since a verdict that hung on the lists could be changed by a lie.
 */
export function ruleAgainstLeftOptimal(rules: WordedRules): RuleField | undefined {
  const safe: RuleField[] = [...GO_WITH_ANY, 'reserves', ...rules.limits.map(({ field }) => field)];
  return fieldsInUse(rules).find((field) => !safe.includes(field)) ?? overlapping(rules.limits)?.field;
}

/** One of two limits that count the same applicant at the same place. */
function overlapping(limits: readonly WordedLimit[]): WordedLimit | undefined {
  const byApplicant = new Map<number, number[]>();
  limits.forEach(({ per, applicants = [] }, at) => {
    if (per === 'place') for (const applicant of applicants) appendTo(byApplicant, applicant, at);
  });
  const seen = new Set<string>();
  for (const own of byApplicant.values()) {
    if (own.length < 2 || seen.size === seen.add(String(own)).size) continue;
    const places = own.flatMap((at) => Array.from(limits[at].places ?? []));
    if (own.some((at) => !limits[at].places) || new Set(places).size < places.length) return limits[own[1]];
  }
  return undefined;
}

/** Under these, the work grows with the square of a short body: by a group's members, a couple's entries, and so on. */
export function hasCostlyRules(rules: Rules | undefined): boolean {
  return (['groups', 'couples', 'maximums', 'apart', 'clashes', 'together'] as const).some(
    (field) => rules?.[field] !== undefined,
  );
}
