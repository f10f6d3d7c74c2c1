/** Objects whose keys are users' ids. */

export type IsKept = (id: string) => boolean;

export function mapValues<From, To>(
  values: Readonly<Record<string, From>>,
  change: (value: From, id: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(values).map(([id, value]) => [id, change(value, id)]));
}

export function keptKeys<Value>(values: Readonly<Record<string, Value>>, isKept: IsKept): Record<string, Value> {
  return Object.fromEntries(Object.entries(values).filter(([id]) => isKept(id)));
}

/** An id may be `constructor`, which every object seems to have. */
export function own<Value>(values: Readonly<Record<string, Value>> | undefined, id: string): Value | undefined {
  return values && Object.hasOwn(values, id) ? values[id] : undefined;
}
