/** The lists of a request as it gives them: ids become numbers, and faults are gathered. Ties are still ties. */

import { indicesOfEntry, type ListTable } from '../../../formats/json/list-table.ts';
import type { CountTable } from '../../../formats/json/number-table.ts';
import type { Packed } from '../../../formats/json/read.ts';
import { unpack } from '../../../formats/json/read.ts';
import { Faults, pointerTo } from '../../../formats/problem.ts';
import { counted } from '../../../formats/text/wording.ts';
import { type Flags, int32s, NONE } from '../../../solver/arrays.ts';
import { type Lists, OTHER_SIDE, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import type { Ties } from '../../../solver/matching/stability.ts';
import type { Limits } from '../../operation.ts';
import type { Instance } from '../../schemas/instance.ts';
import { assertListsFit } from '../../size-limits.ts';
import { Roster, resolveEntries } from './roster.ts';
import { NEEDS_TIE_BREAK, ranksOf, type TiedLists, tiesOf } from './ties.ts';

export interface Submission {
  readonly left: Roster;
  readonly right: Roster;
  readonly lists: Readonly<Record<SideName, TiedLists>>;
  /** For a side whose lists `unlisted` has extended, where they began before that. */
  readonly writtenStart?: Partial<Record<SideName, Lists['start']>>;
  /** Where right agents share one ranking. */
  readonly rankers?: Rankers;
}

export interface Rankers {
  /** By right agent, the first that has its ranking. */
  readonly leader: Int32Array;
  /** By right agent, the name of its ranking in a lottery. */
  readonly names: readonly string[];
  readonly isInGroup: Flags;
}

/** No list is that long, so all larger capacities mean the same. */
export const LARGEST_CAPACITY = 2 ** 31 - 1;

export function seatsInWords(capacity: number): string {
  return (
    counted(capacity, 'seat') + (capacity === LARGEST_CAPACITY ? ' that count, which is the most for any place' : '')
  );
}

export function readSubmission(input: Instance, limits: Limits, ties: Ties, pointer: string): Submission {
  const tables = { left: unpack(input.left), right: unpack(input.right) };
  assertListsFit(tables.left.entries.length + tables.right.entries.length, limits);
  const rosters = { left: new Roster(tables.left, 'left agent'), right: new Roster(tables.right, 'right agent') };

  const faults = new Faults('invalid-instance');
  const [left, right] = SIDES.map((side): TiedLists => {
    const table = tables[side];
    if (!input.tieBreak && ties === 'broken') reportFirstTie(table, `${pointer}/${side}`, faults);
    return {
      start: table.start,
      partner: resolveEntries(table, rosters[OTHER_SIDE[side]], `${pointer}/${side}`, faults),
      rank: ranksOf(table),
      ties: table.ties,
      capacity: readCapacities(input.capacities?.[side], rosters[side], `${pointer}/capacities/${side}`, faults),
    };
  });
  faults.throwIfAny();
  return { ...rosters, lists: { left, right } };
}

function reportFirstTie(table: ListTable, pointer: string, faults: Faults): void {
  const [tie] = tiesOf(table);
  if (!tie) return;
  faults.add(
    pointerTo(pointer, table.symbols.texts[table.owners[tie.list]], indicesOfEntry(table, tie.list, tie.begin)[0]),
    `This is a tie, ${NEEDS_TIE_BREAK}`,
  );
}

function readCapacities(
  given: Packed<CountTable> | undefined,
  roster: Roster,
  pointer: string,
  faults: Faults,
): Int32Array {
  const capacity = int32s(roster.ids.length).fill(1);
  if (!given) return capacity;
  const { symbols, keys, counts } = unpack(given);
  keys.forEach((key, at) => {
    const agent = roster.agentOf[key];
    if (agent === NONE) faults.add(pointerTo(pointer, symbols.texts[key]), roster.unknown(symbols.texts[key]));
    else capacity[agent] = Math.min(counts[at], LARGEST_CAPACITY);
  });
  return capacity;
}

/** By id, those that the request names, however large. */
export function capacitiesAsGiven({ capacities }: Instance, side: SideName): Map<string, number> | undefined {
  const table = capacities?.[side] && unpack(capacities[side]);
  return table && new Map(table.keys.map((key, at) => [table.symbols.texts[key], table.counts[at]]));
}
