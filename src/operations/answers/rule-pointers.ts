/** Where a request has the rule about a pair or an applicant, and that rule in a sentence. */

import type { Fault } from '../../formats/problem.ts';
import { namesInWords, quoted } from '../../formats/text/wording.ts';
import { remembered } from '../../solver/arrays.ts';
import type { Omission } from '../../solver/markets/reductions/reduction.ts';
import { leftOf } from '../../solver/matching/instance.ts';
import type { RuledMarket } from '../requests/rules/ruled-market.ts';
import { writePair } from './matching.ts';

/** For a person's pair that the rules take out of the market. */
export function ruleBehind(market: RuledMarket, pair: number, omission: Omission): Fault {
  const person = leftOf(market.instance, pair);
  if (omission === 'guarantee') return guaranteeOf(market, market.reduction.leaderOf[person]);
  if (omission === 'party') return partyRuleOf(market, person);
  const { left, right } = writePair(market, pair);
  const at = indexOf(market).forbidden.get(JSON.stringify([left, right]));
  return { pointer: `/rules/forbidden/${at}`, detail: `${quoted(left)} may not go to ${quoted(right)}.` };
}

/** For the applicant who stands for a party, or for itself. */
export function guaranteeOf(market: RuledMarket, leader: number): Fault {
  const at = indexOf(market).guaranteed.get(leader) ?? 0;
  const { left, right } = writePair(market, market.rules.guaranteed[at]);
  return { pointer: `/rules/guaranteed/${at}`, detail: `${quoted(left)} is guaranteed ${quoted(right)} or better.` };
}

export function partyRuleOf(market: RuledMarket, person: number): Fault {
  const { parties, left } = market;
  const party = parties.partyOf[person];
  return remembered(indexOf(market).parties, party, () => {
    const names = parties.members[party].map((member) => left.ids[member]);
    return { pointer: `/rules/together/${party}`, detail: `${namesInWords(names)} go together.` };
  });
}

const indices = new WeakMap<
  RuledMarket,
  { forbidden: Map<string, number>; guaranteed: Map<number, number>; parties: Map<number, Fault> }
>();

function indexOf(market: RuledMarket): NonNullable<ReturnType<typeof indices.get>> {
  const { given, rules, reduction, instance } = market;
  return remembered(indices, market, () => ({
    parties: new Map(),
    forbidden: new Map(
      given.forbidden?.map(({ left, right }, at) => [JSON.stringify([String(left), String(right)]), at]),
    ),
    guaranteed: new Map(Array.from(rules.guaranteed, (pair, at) => [reduction.leaderOf[leftOf(instance, pair)], at])),
  }));
}
