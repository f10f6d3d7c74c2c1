import Type from 'typebox';
import { type Decimal, decimalText, placesFor, powerOfTen, scaled } from '../../../formats/decimal.ts';
import { exactNumber } from '../../../formats/json/write.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { range } from '../../../solver/arrays.ts';
import { matchingOf } from '../../../solver/lattice/lattice.ts';
import { type Violation, violationsOf } from '../../../solver/lattice/polytope/constraints.ts';
import { chainOf } from '../../../solver/lattice/polytope/decompose.ts';
import { writeMatching, writePair } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { nonNegative, readDecimal } from '../../requests/decimal.ts';
import type { NamedInstance } from '../../requests/instance/named-instance.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { assertUnitCapacities } from '../../requests/instance/unit-capacities.ts';
import { pairText } from '../../requests/matching.ts';
import { readWeights } from '../../requests/weights.ts';
import { Choice, ExactNumber, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance, Weights } from '../../schemas/instance.ts';
import { Matching } from '../../schemas/matching.ts';
import { assertMatchingsFit } from '../../size-limits.ts';

const DEFAULT_TOLERANCE: Decimal = { digits: 1, exponent: -9 };
const MOST_VIOLATIONS = 1000;

export const decompose = defineOperation({
  id: 'decompose',
  path: '/v1/polytope/decompose',
  tag: 'Polytope',
  summary: 'A fractional matching as a lottery over stable ones',
  description:
    'Checks a point against the inequalities. If it is inside, writes it as a weighted sum of a chain of stable ' +
    'matchings; if not, names what it violates. Capacities must be at most 1.',
  request: RequestOf({
    instance: Instance,
    point: Weights,
    tolerance: Type.Optional(
      Type.Number({
        minimum: 0,
        default: 1e-9,
        description: 'How far a constraint may be missed. With 0, the result is exact.',
      }),
    ),
  }),
  answer: Fields({
    inside: Type.Boolean(),
    violations: Type.Array(Fields({ kind: Choice(['negative', 'degree', 'stability']), detail: Type.String() }), {
      maxItems: MOST_VIOLATIONS,
      description: 'The first 1,000.',
    }),
    combination: Type.Array(Fields({ weight: ExactNumber('Positive. The weights sum to 1.'), matching: Matching }), {
      description: 'From the best for the left to the best for the right. Empty if the point is outside.',
    }),
    warnings: Warnings,
  }),
  example: {
    instance: MENTORING,
    point: {
      ana: { kim: 0.25, lee: 0.75 },
      ben: { lee: 0.25, kim: 0.75 },
      cho: { max: 0.5, noa: 0.5 },
      dev: { noa: 0.5, max: 0.5 },
    },
  },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    assertUnitCapacities(market.instance, market);
    const { instance, warnings } = market;
    const decimals = readWeights(market, request.point, '/point', range(instance.left.partner.length));
    const tolerance =
      request.tolerance === undefined
        ? DEFAULT_TOLERANCE
        : nonNegative(readDecimal(request, 'tolerance', ''), () => '/tolerance');
    const places = Math.max(placesFor(decimals), placesFor([tolerance]));
    const point = {
      values: decimals.map((value) => scaled(value, places)),
      one: powerOfTen(places),
      tolerance: scaled(tolerance, places),
    };

    const violations: { kind: Violation['kind']; detail: string }[] = [];
    for (const violation of violationsOf(instance, point)) {
      if (violations.push({ kind: violation.kind, detail: describe(market, violation, places) }) === MOST_VIOLATIONS)
        break;
    }
    if (violations.length > 0) return { inside: false, violations, combination: [], warnings };

    const lattice = latticeOfInstance(market);
    const chain = chainOf(lattice, point);
    assertMatchingsFit(chain.weights.length, lattice, () => 'A larger "tolerance" merges matchings of little weight.');
    const combination = chain.weights.map((weight, link) => ({
      weight: exactNumber(weight, places),
      matching: writeMatching(market, matchingOf(lattice, chain.idealAt(link))),
    }));
    return { inside: true, violations, combination, warnings };
  },
});

function describe(market: NamedInstance, violation: Violation, places: number): string {
  const sum = decimalText(violation.sum, places);
  if (violation.kind === 'degree') {
    const { side, agent } = violation;
    return `The pairs of the ${side} agent ${quoted(market[side].ids[agent])} sum to ${sum}, which is over ${market.instance[side].capacity[agent]}.`;
  }
  const pair = pairText(writePair(market, violation.pair));
  if (violation.kind === 'negative') return `The pair ${pair} has ${sum}, which is below 0.`;
  return `The pair ${pair}, and those that either agent prefers to it, sum to ${sum}, which is below 1.`;
}
