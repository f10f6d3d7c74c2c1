import type { Static } from 'typebox';
import Type from 'typebox';
import { type Decimal, placesFor, scaled } from '../../../formats/decimal.ts';
import type { AmountTable, NumberTable } from '../../../formats/json/number-table.ts';
import { type Packed, unpack } from '../../../formats/json/read.ts';
import { exactNumber, type LongNumber, Members } from '../../../formats/json/write.ts';
import { Faults, pointerTo } from '../../../formats/problem.ts';
import { NONE } from '../../../solver/arrays.ts';
import type { SideName } from '../../../solver/matching/instance.ts';
import { leftOf, SIDES } from '../../../solver/matching/instance.ts';
import { type Allocation, stableAllocation } from '../../../solver/related-problems/allocation.ts';
import { lengthOfIds } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { nonNegative } from '../../requests/decimal.ts';
import type { NamedInstance } from '../../requests/instance/named-instance.ts';
import { readInstance } from '../../requests/instance/read.ts';
import { readPairNumbers } from '../../requests/weights.ts';
import { ById, described, ExactNumber, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { PairLimits, Quotas, StrictPreferences } from '../../schemas/instance.ts';
import { Pair } from '../../schemas/matching.ts';
import { assertAnswerBytes, bytesOfItem, totalLength } from '../../size-limits.ts';

/** The work can be quadratic, and on integers of hundreds of digits. */
const FEW_ENTRIES = 512;
const ONE: Decimal = { digits: 1, exponent: 0 };
const BYTES_PER_AMOUNT = bytesOfItem({ left: '', right: '', amount: 1 });
const BYTES_PER_UNUSED = '"":0,'.length;

const Unused = Type.Unsafe<Members<number | LongNumber>>(ById(ExactNumber('What is left of the quota.')));

const AllocationSchema = Fields(
  {
    amounts: Type.Array(Fields({ ...Pair.properties, amount: ExactNumber('Positive.') })),
    unused: Fields({ left: Unused, right: Unused }),
  },
  { title: 'Allocation' },
);

export const allocations = defineOperation({
  id: 'allocations',
  path: '/v1/allocations',
  tag: 'Related problems',
  summary: 'Stable shares of hours, loads or seats',
  description:
    'Gives each pair an amount, within the quotas of both agents and the limit of the pair, so that no two agents ' +
    'would both rather have more of each other. Amounts are exact, and the number of steps does not depend on their size. ' +
    'An agent can be split across several partners. For people who must stay whole at one place, such as half seats or ' +
    'siblings, use /v1/markets/assign with `sizes`, counting in the smallest unit.',
  request: RequestOf({
    left: StrictPreferences,
    right: StrictPreferences,
    quotas: Type.Optional(Fields({ left: Type.Optional(Quotas), right: Type.Optional(Quotas) })),
    pairLimits: Type.Optional(PairLimits),
  }),
  answer: Fields({
    leftOptimal: described(AllocationSchema, 'The best for every left agent.'),
    rightOptimal: described(AllocationSchema, 'The best for every right agent.'),
    warnings: Warnings,
  }),
  example: {
    left: { ana: ['lab', 'desk'], ben: ['desk', 'lab'] },
    right: { lab: ['ben', 'ana'], desk: ['ana', 'ben'] },
    quotas: { left: { ana: 20, ben: 12.5 }, right: { lab: 15, desk: 16 } },
    pairLimits: { ben: { lab: 10 } },
  },
  isQuick: ({ left, right }) =>
    [left, right].map(unpack).every(({ owners, entries }) => owners.length + entries.length <= FEW_ENTRIES),
  run({ left, right, quotas = {}, pairLimits }, limits) {
    const market = readInstance({ left, right }, limits, 'broken', '');
    const faults = new Faults('invalid-instance');
    const [leftQuotas, rightQuotas] = SIDES.map((side) => readQuotas(market, side, quotas[side], faults));
    faults.throwIfAny();
    const most = pairLimits && readLimits(market, pairLimits, leftQuotas);

    const places = Math.max(placesFor(leftQuotas), placesFor(rightQuotas), placesFor(most ?? []));
    const inUnits = (value: Decimal): number | bigint => scaled(value, places);
    const problem = {
      instance: market.instance,
      quotas: { left: leftQuotas.map(inUnits), right: rightQuotas.map(inUnits) },
      limits: most?.map(inUnits),
    };
    let leastBytes = 0;
    for (const { ids } of [market.left, market.right])
      leastBytes += 2 * (ids.length * BYTES_PER_UNUSED + totalLength(ids));
    const [forLeft, forRight] = SIDES.map((side) => {
      const allocation = stableAllocation(problem, side);
      leastBytes += leastBytesOfAmounts(market, allocation);
      assertAnswerBytes(leastBytes, 'Use shorter ids, or send fewer agents.');
      return allocation;
    });
    // An agent is left with the same amount in every stable allocation.
    const [unusedLeft, unusedRight] = SIDES.map(
      (side) => new Members(market[side].ids, (agent) => exactNumber(forLeft.unused[side][agent], places)),
    );
    const unused = { left: unusedLeft, right: unusedRight };
    return {
      leftOptimal: { amounts: writeAmounts(market, forLeft, places), unused },
      rightOptimal: { amounts: writeAmounts(market, forRight, places), unused },
      warnings: market.warnings,
    };
  },
});

function readQuotas(
  market: NamedInstance,
  side: SideName,
  given: Packed<AmountTable> | undefined,
  faults: Faults,
): Decimal[] {
  const roster = market[side];
  const quotas = roster.ids.map(() => ONE);
  if (!given) return quotas;
  const { symbols, keys, decimalAt } = unpack(given);
  keys.forEach((key, index) => {
    const pointer = (): string => pointerTo('/quotas', side, symbols.texts[key]);
    if (roster.agentOf[key] === NONE) faults.add(pointer(), roster.unknown(symbols.texts[key]));
    else quotas[roster.agentOf[key]] = nonNegative(decimalAt(index), pointer);
  });
  return quotas;
}

/** A pair without a limit gets its left agent's quota, which it could not pass anyway. */
function readLimits(market: NamedInstance, given: Packed<NumberTable>, leftQuotas: readonly Decimal[]): Decimal[] {
  const numbers = readPairNumbers(market, given, '/pairLimits');
  return Array.from(market.instance.left.partner, (_, pair) =>
    nonNegative(numbers.of(pair) ?? leftQuotas[leftOf(market.instance, pair)], () => numbers.pointerOf(pair)),
  );
}

function leastBytesOfAmounts(market: NamedInstance, { amounts }: Allocation): number {
  return amounts.reduce<number>(
    (bytes, amount, pair) => (amount === 0 ? bytes : bytes + BYTES_PER_AMOUNT + lengthOfIds(market, pair)),
    0,
  );
}

function writeAmounts(
  { instance, left, right }: NamedInstance,
  { amounts }: Allocation,
  places: number,
): Static<typeof AllocationSchema>['amounts'] {
  const { start, partner } = instance.left;
  const written: Static<typeof AllocationSchema>['amounts'] = [];
  left.ids.forEach((id, agent) => {
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      if (amounts[pair] !== 0)
        written.push({ left: id, right: right.ids[partner[pair]], amount: exactNumber(amounts[pair], places) });
    }
  });
  return written;
}
