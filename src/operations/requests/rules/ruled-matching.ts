import { Faults, pointerTo } from '../../../formats/problem.ts';
import { capitalised, counted, namesInWords, quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import { type Breach, breachesOf } from '../../../solver/markets/stability/breaches.ts';
import { Seating } from '../../../solver/markets/stability/seating.ts';
import { leftOf, type Matching } from '../../../solver/matching/instance.ts';
import { writePair } from '../../answers/matching.ts';
import { guaranteeOf, ruleBehind } from '../../answers/rule-pointers.ts';
import type { MatchingInput } from '../../schemas/matching.ts';
import { pairText, readMatching } from '../matching.ts';
import type { RuledMarket } from './ruled-market.ts';

type Fault = [pointer: string, detail: string];

/** The matching at `/matching`, which must keep the rules. A fault points at the rule that it breaks. */
export function readRuledMatching(market: RuledMarket, input: MatchingInput): { matching: Matching; seating: Seating } {
  const { reduction } = market;
  const matching = readMatching(market, input, '/matching');
  const faults = new Faults('invalid-matching');
  const stray = reduction.strayIn(matching);
  if (stray !== undefined) faults.add(...faultOfStray(market, stray));
  faults.throwIfAny();
  const seating = new Seating(reduction.market, reduction.reduce(matching));
  for (const breach of breachesOf(seating)) faults.add(...faultOf(market, breach));
  faults.throwIfAny();
  return { matching, seating };
}

function faultOfStray(market: RuledMarket, pair: number): Fault {
  const { reduction, parties, left, instance } = market;
  const has = `The matching has ${pairText(writePair(market, pair))}`;
  const omission = reduction.pairFor(pair) === NONE ? reduction.omissionOf(pair) : 'party';
  const { pointer } = ruleBehind(market, pair, omission);
  if (omission === 'forbidden') return [pointer, `${has}, which is forbidden.`];
  if (omission === 'guarantee') return [pointer, `${has}, which is neither the guaranteed place nor a better one.`];
  const names = parties.members[parties.partyOf[leftOf(instance, pair)]].map((member) => left.ids[member]);
  return [pointer, `${has}, but ${namesInWords(names)} go together, and only where all of them can.`];
}

function faultOf(market: RuledMarket, breach: Breach): Fault {
  const { left, right, rules, reduction } = market;
  switch (breach.kind) {
    case 'limit': {
      const { rule, owner, most } = reduction.market.limits[breach.side];
      const [limit, id] = [rules.limits[rule[breach.limit]], market[breach.side].ids[owner[breach.limit]]];
      if (limit)
        return [
          limit.pointer,
          `${capitalised(limit.demand(id))}, but the matching has ${counted(breach.load, limit.countsSeats ? 'seat' : 'such pair')}.`,
        ];
      return [
        '/matching/pairs',
        `The matching fills ${counted(breach.load, 'seat')} at ${quoted(id)}, which has ${most[breach.limit]}.`,
      ];
    }
    case 'minimum': {
      const { place, load } = breach;
      return [
        pointerTo('/rules/minimums', right.ids[place]),
        `The matching fills ${counted(load, 'seat')} at ${quoted(right.ids[place])}, which needs ${rules.minimum[place]}${rules.closable[place] ? ' or none' : ''}.`,
      ];
    }
    case 'unplaced': {
      const { pointer, detail } = guaranteeOf(market, breach.applicant);
      return [pointer, `${detail} The matching gives no place.`];
    }
    case 'fixed': {
      const at = rules.fixed.findIndex((pair) => reduction.pairFor(pair) === breach.pair);
      return [
        `/rules/fixed/${at}`,
        `The matching lacks the fixed pair ${pairText(writePair(market, rules.fixed[at]))}.`,
      ];
    }
    case 'couple': {
      const names = rules.couples[breach.couple].members.map((member) => left.ids[member]);
      return [
        `/rules/couples/${breach.couple}`,
        `The places of ${namesInWords(names)} are not an entry of their list.`,
      ];
    }
  }
}
