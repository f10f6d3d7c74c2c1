/**
 * The stable matching polytope of a market with capacities of at most 1 (the paper's Proposition 10). There is a
 * variable x ≥ 0 for each pair; x sums to at most its capacity at each agent; and for each pair, x sums to at least 1
 * over the pair and those that either of its agents prefers. A pair with an agent of capacity 0 cannot block.
 */
import { add, type Integer, subtract, zeros } from '../../integer.ts';
import { type Instance, leftOf, pairsOf, rightOf, SIDES, type SideName } from '../../matching/instance.ts';

export function canBlock(instance: Instance, pair: number): boolean {
  return instance.left.capacity[leftOf(instance, pair)] > 0 && instance.right.capacity[rightOf(instance, pair)] > 0;
}

export function stabilityTerms(instance: Instance, pair: number): number[] {
  const byLeft = pairsOf(instance, 'left', leftOf(instance, pair), pair + 1);
  return byLeft.concat(pairsOf(instance, 'right', rightOf(instance, pair), instance.left.mirror[pair]));
}

/** At most how many terms all the constraints have together, without making them. */
export function termCount({ left, right }: Instance): number {
  let count = left.partner.length;
  for (const { size, start } of [left, right]) {
    for (let agent = 0; agent < size; agent++)
      count += ((start[agent + 1] - start[agent]) * (start[agent + 1] - start[agent] + 1)) / 2;
  }
  return count;
}

export type Violation =
  | { readonly kind: 'negative' | 'stability'; readonly pair: number; readonly sum: Integer }
  | { readonly kind: 'degree'; readonly side: SideName; readonly agent: number; readonly sum: Integer };

/** A value for each pair, and how far a constraint may be missed, both in units of 1/`one`. */
export interface Point {
  readonly values: readonly Integer[];
  readonly one: Integer;
  readonly tolerance: Integer;
}

/** Running sums along the lists check the cubic number of terms in linear time. */
export function* violationsOf(instance: Instance, { values, one, tolerance }: Point): Generator<Violation> {
  for (const [pair, value] of values.entries()) if (-value > tolerance) yield { kind: 'negative', pair, sum: value };

  const preferred = zeros(values.length);
  for (const side of SIDES) {
    for (let agent = 0; agent < instance[side].size; agent++) {
      let sum: Integer = 0;
      for (const pair of pairsOf(instance, side, agent)) {
        preferred[pair] = add(preferred[pair], sum);
        sum = add(sum, values[pair]);
      }
      if (subtract(sum, instance[side].capacity[agent] > 0 ? one : 0) > tolerance)
        yield { kind: 'degree', side, agent, sum };
    }
  }
  for (const [pair, value] of values.entries()) {
    const sum = add(preferred[pair], value);
    if (canBlock(instance, pair) && subtract(one, sum) > tolerance) yield { kind: 'stability', pair, sum };
  }
}
