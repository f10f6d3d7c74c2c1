/** What the files say of people and places beside their choices, such as a class or a room. */
import { keptKeys, mapValues } from '../records.ts';
import type { Details } from '../service.ts';

type OfSide = Details['left'];

export function labelsIn(details: OfSide = {}): string[] {
  return [...new Set(Object.values(details).flatMap(Object.keys))];
}

export function labelsOfBothSides({ left, right }: Details = {}): string[] {
  return [...new Set([left, right].flatMap(labelsIn))];
}

export function withoutLabels(details: Details | undefined, labels: readonly string[]): Details | undefined {
  const ofSide = (side: OfSide): OfSide =>
    side && mapValues(side, (each) => keptKeys(each, (label) => !labels.includes(label)));
  return details && mapValues(details, ofSide);
}
