/** Rules that cannot be met, in words that an administrator can act on. */

import { type Fault, MOST_FAULTS, pointerTo, Refusal } from '../../formats/problem.ts';
import { capitalised, counted, inWords, namesInWords, quoted } from '../../formats/text/wording.ts';
import { NONE } from '../../solver/arrays.ts';
import type { Conflict, NamedLimit } from '../../solver/markets/conflicts.ts';
import { termsOf } from '../../solver/markets/model/limits.ts';
import { Seating } from '../../solver/markets/stability/seating.ts';
import { leftOf, pairsOf, SIDES } from '../../solver/matching/instance.ts';
import { pairText } from '../requests/matching.ts';
import type { RuledMarket } from '../requests/rules/ruled-market.ts';
import { writePair } from './matching.ts';
import { guaranteeOf, partyRuleOf, ruleBehind } from './rule-pointers.ts';

type Of<Kind> = Extract<Conflict, { kind: Kind }>;

const MOST_DEMANDS = 4;

const FOR_PROGRAMMERS = { closing: 'add a place to "closable"', more: 'The other rules involved are in "errors".' };
const FOR_PEOPLE = { closing: 'let a place be cancelled', more: 'Other rules are involved too.' };
type Terms = typeof FOR_PEOPLE;

export function refusalOf(market: RuledMarket, conflict: Conflict): Refusal {
  const places = conflict.places.toSorted((a, b) => a - b);
  const toldIn = (terms: Terms): [string, Fault[]] =>
    conflict.kind === 'overfull'
      ? overfull(market, { ...conflict, places }, terms)
      : unmet(market, { ...conflict, places }, terms);
  const [[detail, faults], [plain]] = [FOR_PROGRAMMERS, FOR_PEOPLE].map(toldIn);
  const byPointer = new Map(faults.map((fault) => [fault.pointer, fault]));
  return new Refusal('infeasible', { detail, plain }, [...byPointer.values()].slice(0, MOST_FAULTS));
}

function overfull(
  market: RuledMarket,
  { limit, fixed, places, short }: Of<'overfull'>,
  terms: Terms,
): [string, Fault[]] {
  const { rules, right, instance, reduction } = market;
  const isInvolved = new Set(fixed);
  const faults = fixedPairs(market, (pair) => isInvolved.has(reduction.pairFor(pair)));
  const rule = rules.limits[limit.rule];
  if (!rule) {
    const [name, isReserved] = [right.ids[limit.owner], rules.reserves.has(limit.owner)];
    const reserves = { pointer: pointerTo('/rules/reserves', name), detail: 'A fixed pair cannot use these seats.' };
    return [
      `The pairs fixed at ${quoted(name)} take ${counted(short, 'seat')} more than its ${isReserved ? 'open seats' : 'seats'}, of ${instance.right.capacity[limit.owner]} in all. Fix fewer, or add seats.`,
      [...(isReserved ? [reserves] : []), ...faults],
    ];
  }

  const pairs = Array.from(reduction.restore(fixed));
  const involved = [...new Set([...places, ...pairs.map((pair) => instance.left.partner[pair])])].sort((a, b) => a - b);
  const takers =
    limit.owner === NONE
      ? `the ${places.length > 0 ? 'minimums and ' : ''}fixed pairs of ${namesOf(right.ids, involved)} take ${rule.most + short}`
      : `these are fixed: ${inWords(pairs.map((pair) => pairText(writePair(market, pair))))}`;
  const remedies =
    places.length > 0 ? ['lower a minimum', ...closing(market, places, terms)].join(', or ') : 'or fix fewer';
  return [
    `${capitalised(demandOf(market, limit))}, but ${takers}. ${capitalised(rule.remedy)}, ${remedies}.`,
    [...limitFaults(market, [limit]), ...minimumsAt(market, places), ...faults],
  ];
}

function unmet(market: RuledMarket, conflict: Of<'unmet'>, terms: Terms): [string, Fault[]] {
  const { left, right, rules } = market;
  const { places, short } = conflict;
  const applicants = conflict.applicants.toSorted((a, b) => a - b);
  const around = rulesAround(market, places, applicants);
  const limits = [...conflict.limits, ...around.limits];
  const isSized = rules.size.some((size) => size > 1);
  const sizes =
    short === undefined && isSized ? [{ pointer: '/rules/sizes', detail: 'These applicants cannot be split.' }] : [];
  const faults = [
    ...sizes,
    ...limitFaults(market, limits),
    ...minimumsAt(market, places),
    ...applicants.map((applicant) => guaranteeOf(market, applicant)),
    ...around.faults,
  ];

  const needed = places.reduce((sum, place) => sum + rules.minimum[place], 0);
  const figure = needed.toLocaleString('en-US');
  const them = places.length === 1 ? 'it' : 'them';
  const needs = [
    places.length > 0 &&
      `${namesOf(right.ids, places)} ${places.length === 1 ? `needs ${figure}` : `need ${figure} between them`}`,
    applicants.length > 0 &&
      `${namesOf(left.ids, applicants)} ${applicants.length === 1 ? 'is' : 'are'} guaranteed a place`,
  ];
  const shortfall = (): string => {
    if (short === undefined)
      return isSized
        ? 'and no way to place whole applicants of these sizes meets that within the seats'
        : 'and no matching meets that under all the rules';
    if (applicants.length > 0) return `but that takes ${counted(short, 'seat')} more than there is room for`;
    const available = needed - short;
    if (faults.length > places.length || isSized)
      return available > 0
        ? `but those who list ${them} and can go there take only ${counted(available, 'seat')}`
        : `but nobody who lists ${them} can go there`;
    return `but only ${available} list${available === 1 ? 's' : ''} ${them} and can be admitted`;
  };
  const demands = [...new Set(limits.map((limit) => demandOf(market, limit)))];
  const others = around.faults.map(({ detail }) => detail);
  const causes = [...demands.map((demand) => `${capitalised(demand)}.`), ...new Set(others)];
  const more = causes.length > MOST_DEMANDS ? [terms.more] : [];
  const remedies = new Set([
    ...(places.length > 0 ? ['lower a minimum', ...closing(market, places, terms)] : []),
    ...(faults.some(({ pointer }) => pointer.startsWith('/rules/guaranteed')) ? ['withdraw a guarantee'] : []),
    ...limits.map(({ rule }) => rules.limits[rule]?.remedy ?? 'add seats'),
    ...(places.length > 0 ? [`have more applicants list ${them}`] : limits.length > 0 ? [] : ['add seats']),
  ]);
  const [last, ...first] = [...remedies].reverse();
  const remedy = capitalised(`${first.reverse().join(', ')}${first.length > 0 ? ', or ' : ''}${last}.`);
  const sentence = `${needs.filter(Boolean).join(', and ')}, ${shortfall()}.`;
  return [[sentence, ...causes.slice(0, MOST_DEMANDS), ...more, remedy].join(' '), faults];
}

/** The rules that keep applicants away from these places, or these applicants from theirs. */
function rulesAround(
  market: RuledMarket,
  places: readonly number[],
  applicants: readonly number[],
): { limits: NamedLimit[]; faults: Fault[] } {
  const { instance, rules, reduction, parties } = market;
  const fixed = new Seating(reduction.market, reduction.reduce(rules.fixed));
  const [limits, faults, blockingFixed] = [[] as NamedLimit[], [] as Fault[], new Set<number>()];
  const wanted = [
    ...places.flatMap((place) => pairsOf(instance, 'right', place)),
    ...applicants.flatMap((applicant) => pairsOf(instance, 'left', applicant)),
  ];
  for (const own of wanted) {
    const [pair, person] = [reduction.pairFor(own), leftOf(instance, own)];
    if (instance.left.capacity[person] === 0) continue;
    if (pair === NONE) faults.push(ruleBehind(market, own, reduction.omissionOf(own)));
    else if (parties.members[parties.partyOf[person]]?.length > 1) faults.push(partyRuleOf(market, person));
    if (pair === NONE) continue;
    // A place that may close is in a conflict only because a fixed pair keeps it open.
    if (fixed.isHeld[pair] && rules.closable[instance.left.partner[own]]) blockingFixed.add(pair);
    for (const side of fixed.isHeld[pair] ? [] : SIDES) {
      const { limit, rule, owner } = fixed[side].limits;
      for (const term of termsOf(fixed[side].limits, pair).filter((each) => fixed[side].lackOf(each) > 0)) {
        if (side === 'right' || rule[limit[term]] !== NONE)
          limits.push({ side, rule: rule[limit[term]], owner: owner[limit[term]] });
        for (const held of fixed[side].pairsIn(limit[term])) blockingFixed.add(held);
      }
    }
  }
  return { limits, faults: [...faults, ...fixedPairs(market, (pair) => blockingFixed.has(reduction.pairFor(pair)))] };
}

function demandOf(market: RuledMarket, { side, rule, owner }: NamedLimit): string {
  const id = market[side].ids[owner];
  return (
    market.rules.limits[rule]?.demand(id) ??
    `${quoted(id)} has ${counted(market.instance[side].capacity[owner], 'seat')}`
  );
}

function limitFaults(market: RuledMarket, limits: readonly NamedLimit[]): Fault[] {
  return limits
    .filter(({ rule }) => rule !== NONE)
    .map((limit) => ({
      pointer: market.rules.limits[limit.rule].pointer,
      detail: `${capitalised(demandOf(market, limit))}.`,
    }));
}

function minimumsAt({ right, rules }: RuledMarket, places: readonly number[]): Fault[] {
  return places.map((place) => ({
    pointer: pointerTo('/rules/minimums', right.ids[place]),
    detail: `${quoted(right.ids[place])} needs ${rules.minimum[place]}${rules.closable[place] ? ' to run' : ''}.`,
  }));
}

function fixedPairs(market: RuledMarket, matters: (pair: number) => boolean): Fault[] {
  return Array.from(market.rules.fixed).flatMap((pair, at) => {
    if (!matters(pair)) return [];
    const { left, right } = writePair(market, pair);
    return [{ pointer: `/rules/fixed/${at}`, detail: `${quoted(left)} is fixed at ${quoted(right)}.` }];
  });
}

function closing({ rules, instance }: RuledMarket, places: readonly number[], terms: Terms): string[] {
  const hasFixed = new Set(rules.fixed.map((pair) => instance.left.partner[pair]));
  const isKeptOpen = places.some((place) => rules.closable[place] && hasFixed.has(place));
  if (isKeptOpen) return ['drop the fixed pairs that keep a closable place open'];
  return places.every((place) => rules.closable[place]) ? [] : [terms.closing];
}

function namesOf(ids: readonly string[], agents: readonly number[]): string {
  return namesInWords(agents.map((agent) => ids[agent]));
}
