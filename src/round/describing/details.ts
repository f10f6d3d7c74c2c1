/** What the files say of people and places beside their choices, such as a class or a room. */
import { keptKeys, mapValues } from '../records.ts';
import type { Details } from '../service.ts';

type OfSide = Details['left'];

export function labelsIn(details: OfSide = {}): string[] {
  return [...new Set(Object.values(details).flatMap(Object.keys))];
}

export function withoutLabels(details: OfSide, labels: readonly string[]): OfSide {
  return details && mapValues(details, (each) => keptKeys(each, (label) => !labels.includes(label)));
}
