import { remembered } from '../solver/arrays.ts';

const findings = new WeakMap<object, Map<string, unknown>>();

/** Guessing and every trial of an option ask the same of the same sheets, so a finding lives as long as what it is about. */
export function kept<Found>(about: object, key: string, find: () => Found): Found {
  const known = remembered(findings, about, () => new Map());
  if (!known.has(key)) known.set(key, find());
  return known.get(key) as Found;
}
