/** Checks on exact numbers that the schema, which sees doubles, cannot make. Pointers are made only when needed. */
import { type Decimal, MOST_DECIMAL_PLACES } from '../../formats/decimal.ts';
import { decimalAt } from '../../formats/json/read.ts';
import { pointerTo, refusalAt } from '../../formats/problem.ts';

/** The number `holder[key]` as it was written. `pointer` is the holder's. */
export function readDecimal<Key extends string>(
  holder: { readonly [K in Key]?: number },
  key: Key,
  pointer: string,
): Decimal {
  return withFewPlaces(decimalAt(holder, key), () => pointerTo(pointer, key));
}

export function withFewPlaces(value: Decimal, pointer: () => string): Decimal {
  if (value.exponent >= -MOST_DECIMAL_PLACES) return value;
  throw refusalAt('invalid-argument', pointer(), `A number can have ${MOST_DECIMAL_PLACES} decimal places at most.`);
}

/** As a double, -1e-399 is a zero. */
export function nonNegative(value: Decimal, pointer: () => string): Decimal {
  if (value.digits < 0)
    throw refusalAt('invalid-request', pointer(), 'Expected a number from 0, but got one below it.');
  return withFewPlaces(value, pointer);
}
