import { Members } from '../../formats/json/write.ts';
import type { ListOf } from '../../solver/matching/constructions.ts';
import type { SideName } from '../../solver/matching/instance.ts';
import type { WrittenInstance } from '../schemas/instance.ts';

export function writeInstance(
  listOf: ListOf,
  leftIds: readonly string[],
  rightIds: readonly string[],
): WrittenInstance {
  const named = (side: SideName, owners: readonly string[], others: readonly string[]): Members<string[]> =>
    new Members(owners, (owner) => listOf(side, owner).map((other) => others[other]));
  return { left: named('left', leftIds, rightIds), right: named('right', rightIds, leftIds) };
}

export function writeCapacities(byId: ReadonlyMap<string, number> | undefined): Members<number> | undefined {
  const counts = [...(byId?.values() ?? [])];
  return byId && new Members([...byId.keys()], (at) => counts[at]);
}
