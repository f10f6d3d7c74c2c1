/** Capacities of agents, and limits of groups. */

import { counted, quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import type { FileNotes } from '../../notes.ts';
import type { CapacityReading } from '../../reading.ts';
import type { Directory } from '../agents/directory.ts';
import { readCount } from '../cells.ts';
import type { OpenTable, RowOwners } from '../open-table.ts';

/** A file of ids and numbers. `ifMissing` says what follows for an agent without a row. */
export function readLimits(
  file: OpenTable,
  { idColumns, column, decimalMark }: CapacityReading,
  directory: Directory,
  ifMissing: string,
): { values: Map<number, number>; owners: RowOwners } {
  const { table, notes } = file;
  const seen = new Set<number>();
  const owners = table.ids(idColumns).map((mention) => {
    const agent = directory.resolve(mention, notes);
    if (agent !== NONE && seen.size === seen.add(agent).size)
      notes.warn(
        'repeated-agent',
        mention,
        `${quoted(directory.ids[agent])} ${column === undefined ? 'is also' : 'has the same capacity'} in an earlier ${notes.words.row}.`,
      );
    return agent;
  });
  const values = file.byAgent('capacity', column, owners, (cell) => readCount(cell, decimalMark, notes));
  directory.ids.forEach((id, agent) => {
    if (!seen.has(agent))
      notes.warn('default-capacity', {}, `${quoted(id)} has no ${notes.words.row}, so it ${ifMissing}.`);
  });
  return { values, owners };
}

/** For places of which no file gives the seats. */
export function warnOfTooFewSeats(applicants: Directory, places: Directory, notes: FileNotes): void {
  const [wanted, offered] = [applicants.ids.length, places.ids.length];
  if (wanted > offered)
    notes.warn(
      'default-capacity',
      {},
      `No seats were read, so each place takes 1. That is ${counted(offered, 'seat')} for ${counted(wanted, 'applicant')}.`,
    );
}

/** With no file of groups to hold them against, a place escapes its group's limit if that is missing or the name misspelt. */
export function warnOfLooseGroups({ ids }: Directory, limits: ReadonlyMap<number, number>, notes: FileNotes): void {
  const byLetters = new Map<string, string>();
  ids.forEach((id, group) => {
    if (!limits.has(group))
      notes.warn('default-capacity', {}, `No limit is given for ${quoted(id)}, so there is none.`);
    const letters = id
      .toLowerCase()
      .normalize('NFKD')
      .replace(/[^\p{L}\d]/gu, '');
    const alike = byLetters.get(letters);
    if (alike)
      notes.warn(
        'similar-ids',
        {},
        `${quoted(id)} and ${quoted(alike)} were read as two groups, each with its own limit.`,
      );
    else byLetters.set(letters, id);
  });
}
