/** Sums over the columns of a program, in which what is known already is a constant. */

export type Term = readonly [column: number, coefficient: number];

export interface ColumnSum {
  readonly constant: number;
  readonly terms: readonly Term[];
}

export const [NEVER, ALWAYS] = [constant(0), constant(1)];

export function constant(value: number): ColumnSum {
  return { constant: value, terms: [] };
}

export function column(index: number, coefficient = 1): ColumnSum {
  return { constant: 0, terms: [[index, coefficient]] };
}

export function times(factor: number, { constant: value, terms }: ColumnSum): ColumnSum {
  return { constant: factor * value, terms: terms.map(([index, coefficient]) => [index, factor * coefficient]) };
}

/** With each column once. */
export function sum(parts: readonly ColumnSum[]): ColumnSum {
  const coefficients = new Map<number, number>();
  let value = 0;
  for (const part of parts) {
    value += part.constant;
    for (const [index, coefficient] of part.terms)
      coefficients.set(index, coefficient + (coefficients.get(index) ?? 0));
  }
  return { constant: value, terms: [...coefficients].filter(([, coefficient]) => coefficient !== 0) };
}

export function minus(first: ColumnSum, second: ColumnSum): ColumnSum {
  return sum([first, times(-1, second)]);
}
