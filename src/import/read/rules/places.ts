/** The columns beside the places' capacities: minimums, closing, groups, clashes, reserves and maximums. */

import { inWords, quoted } from '../../../formats/text/wording.ts';
import { appendTo, NONE } from '../../../solver/arrays.ts';
import type { CapacityReading, Columns, PlaceColumns } from '../../reading.ts';
import { cellAt } from '../../table.ts';
import { wordsOf } from '../../text/ordinals.ts';
import { isFlag, meansNothing, meansYes } from '../../text/spelling.ts';
import type { Directory } from '../agents/directory.ts';
import { optionalCount } from '../cells.ts';
import type { OpenTable, RowOwners } from '../open-table.ts';
import { readSets } from './sets.ts';

export interface PlaceFacts {
  readonly minimums: ReadonlyMap<number, number>;
  readonly closable: readonly number[];
  /** By group, its places, and its limit if a column has it. */
  readonly members: ReadonlyMap<number, number[]>;
  readonly groupCapacities: ReadonlyMap<number, number>;
  readonly reserves: ReadonlyMap<number, { category: string; seats: number }[]>;
  readonly maximums: readonly { category: string; seats: number; places: number[] }[];
  readonly clashes: readonly number[][];
}

const RESERVE_WORDS = /^(?:reserv\w*|seats?|places?|quotas?|for|cupos?)$/;
const MAXIMUM_WORDS = /\b(?:max(?:imum|imal)?s?|at most|up to|not? more than|limits?|caps?|of|höchstens)\b/gi;
const DENIAL = /^(?:no|not|non|não|nicht|ohne|san|sin|sem|without|except|other)$/;

function categoryWordsOf(label: string): string[] {
  return wordsOf(label).flatMap((word) => (RESERVE_WORDS.test(word) ? [] : word.replace(/s$/, '')));
}

/** The category that a column of reserved seats is for: "Reserved for siblings" is for `Sibling`. Other words may stand beside it, but no "not". */
export function categoryNamedBy(label: string, categories: readonly string[]): string | undefined {
  const words = categoryWordsOf(label);
  const named = categories.filter((name) => {
    const own = categoryWordsOf(name);
    return own.length > 0 && own.every((word) => words.includes(word));
  });
  const exact = named.find((name) => categoryWordsOf(name).length === words.length);
  return exact ?? (named.length === 1 && !words.some((word) => DENIAL.test(word)) ? named[0] : undefined);
}

/** `categories` are those that the applicants have. */
export function readPlaces(
  file: OpenTable,
  owners: RowOwners,
  reading: CapacityReading,
  columns: PlaceColumns,
  groups: Directory | undefined,
  categories: readonly string[],
): PlaceFacts {
  const { notes } = file;
  const count = optionalCount(reading.decimalMark, notes);
  const minimums = file.byAgent('minimum', columns.minimum, owners, count);
  const flags = file.byAgent('closable', columns.closable === 'all' ? undefined : columns.closable, owners, (cell) => {
    if (!isFlag(cell.text)) notes.fault(cell, `Expected yes or no, but got ${quoted(cell.text)}.`);
    return meansYes(cell.text);
  });
  const seatsByCategory = (role: 'reserve' | 'maximum', own: Columns): CategorySeats[] =>
    own.flatMap((column) => {
      const category = categoryOfColumn(file, column, role, categories);
      return category === undefined ? [] : [{ category, byPlace: file.byAgent(role, column, owners, count) }];
    });
  return {
    minimums,
    closable: columns.closable === 'all' ? [...minimums.keys()] : [...flags.keys()].filter((place) => flags.get(place)),
    ...readGroups(file, owners, reading, columns, groups),
    reserves: reservesOf(seatsByCategory('reserve', columns.reserves)),
    maximums: seatsByCategory('maximum', columns.maximums ?? []).flatMap(maximumsOf),
    clashes: readSets(file, 'clash', columns.clash, owners),
  };
}

function readGroups(
  file: OpenTable,
  owners: RowOwners,
  { column: capacityColumn, decimalMark }: CapacityReading,
  { group: groupColumn, groupCapacity: limitColumn }: PlaceColumns,
  groups: Directory | undefined,
): Pick<PlaceFacts, 'members' | 'groupCapacities'> {
  const { table, notes } = file;
  const [members, largest] = [new Map<number, number[]>(), new Map<number, number>()];
  if (!groups || groupColumn === undefined) return { members, groupCapacities: largest };

  const count = optionalCount(decimalMark, notes);
  const groupOfRow = table
    .ids([groupColumn])
    .map((cell) => (meansNothing(cell.text) ? NONE : groups.resolve(cell, notes)));
  const groupOf = file.byAgent('group', groupColumn, owners, (cell) => groups.ids[groups.declared(cell)]);
  groupOfRow.forEach((group, line) => {
    if (group === NONE) return;
    if (groupOf.delete(owners[line])) appendTo(members, group, owners[line]);
    if (capacityColumn !== undefined && limitColumn === capacityColumn)
      largest.set(group, Math.max(largest.get(group) ?? 0, count(cellAt(table.body[line], capacityColumn)) ?? 0));
  });
  return {
    members,
    groupCapacities:
      limitColumn === capacityColumn ? largest : file.byAgent('group-limit', limitColumn, groupOfRow, count),
  };
}

/** One column. */
interface CategorySeats {
  readonly category: string;
  readonly byPlace: ReadonlyMap<number, number>;
}

function categoryOfColumn(
  { table, notes }: OpenTable,
  column: number,
  role: 'reserve' | 'maximum',
  categories: readonly string[],
): string | undefined {
  const written = table.label(column);
  const label = role === 'maximum' ? written.replace(MAXIMUM_WORDS, ' ') : written;
  const isUnnamed = categoryWordsOf(label).length === 0 && categories.length === 1;
  const category = isUnnamed
    ? categories[0]
    : (categoryNamedBy(written, categories) ?? categoryNamedBy(label, categories));
  if (category !== undefined) return category;
  const known = categories.length > 0 ? `which are ${inWords(categories.map(quoted))}` : 'and no column gives any';
  notes.fault({ row: table.headerRow, column }, `The label does not name one of the applicants' categories, ${known}.`);
  return undefined;
}

function reservesOf(columns: readonly CategorySeats[]): PlaceFacts['reserves'] {
  const reserves = new Map<number, { category: string; seats: number }[]>();
  for (const { category, byPlace } of columns)
    for (const [place, seats] of byPlace) if (seats > 0) appendTo(reserves, place, { category, seats });
  return reserves;
}

/** One for all places with the same number. */
function maximumsOf({ category, byPlace }: CategorySeats): PlaceFacts['maximums'] {
  const bySeats = new Map<number, number[]>();
  for (const [place, seats] of byPlace) appendTo(bySeats, seats, place);
  return Array.from(bySeats, ([seats, places]) => ({ category, seats, places }));
}
