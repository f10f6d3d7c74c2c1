/** The files of an import, each opened as the reading says. */

import type { SideName } from '../../solver/matching/instance.ts';
import { OTHER_SIDE } from '../../solver/matching/instance.ts';
import type { MemoryBudget } from '../../solver/memory.ts';
import type { Mention } from '../notes.ts';
import { Notes } from '../notes.ts';
import type { FileReading, PreferenceReading, Reading, Role, RowRoles, Sheets } from '../reading.ts';
import { CAPACITY_ROLES, ROLES } from '../reading.ts';
import { Table } from '../table.ts';
import { fold } from '../text/spelling.ts';
import type { Directory } from './agents/directory.ts';
import type { FileSummary, Imported } from './imported.ts';
import { namesIn, READERS } from './layouts/index.ts';
import { budgetBeside } from './memory.ts';
import { OpenTable } from './open-table.ts';
import type { Listings } from './preferences/listings.ts';
import { sortableTimes } from './preferences/timestamps.ts';

/** The roles of a file's rows, with its row of seats among those that are no data. */
function rowRolesOf({ rows, seatsRow }: Pick<PreferenceReading, 'rows' | 'seatsRow'>): RowRoles {
  return seatsRow === undefined ? rows : { ...rows, skippedRows: [...(rows.skippedRows ?? []), seatsRow] };
}

function foldedTexts(mentions: readonly Mention[]): Set<string> {
  const folded = new Set<string>();
  for (let at = 0; at < mentions.length; at++)
    if (at === 0 || mentions[at].text !== mentions[at - 1].text) folded.add(fold(mentions[at].text));
  return folded;
}

export class OpenFiles {
  readonly notes = new Notes();
  readonly budget: MemoryBudget;
  readonly #reading: Reading;
  readonly #tables = new Map<Role, OpenTable>();

  constructor(sheets: Sheets, reading: Reading, memoryBytes: number) {
    this.budget = budgetBeside(
      ROLES.flatMap((role) => sheets[role] ?? []),
      memoryBytes,
    );
    this.#reading = reading;
    for (const role of ROLES) {
      const [sheet, own] = [sheets[role], reading[role]];
      if (!sheet || !own) continue;
      const table = Table.of(sheet, rowRolesOf(own));
      const file = new OpenTable(table, this.notes.about(table.source));
      file.use('id', own.idColumns);
      this.#tables.set(role, file);
    }
  }

  /** For a role that the reading has. */
  of(role: Role): OpenTable {
    return this.#tables.get(role) as OpenTable;
  }

  /** The axis of a side's file that has its own agents. */
  axisOf(side: SideName): 0 | 1 {
    return this.#reading[side]?.side === side ? 0 : 1;
  }

  /** A side's agents as its own file names them, or else as its capacities do. */
  declaredOn(side: SideName): readonly Mention[] {
    const [own, seats] = [this.#reading[side], this.#reading[CAPACITY_ROLES[side]]];
    if (own && !(side === 'right' && this.#reading.groupsRank))
      return namesIn(this.of(side).table, own, this.axisOf(side));
    return seats ? this.of(CAPACITY_ROLES[side]).table.ids(seats.idColumns) : [];
  }

  /** The applicants as the file of people names them. */
  people(): readonly Mention[] {
    const { people } = this.#reading;
    return people ? this.of('people').table.ids(people.idColumns) : [];
  }

  /** The side that a file's rows are about. Groups count as places. */
  sideOf(role: Role): SideName {
    if (role === 'left' || role === 'right') return this.#reading[role]?.side ?? role;
    return role === 'people' || role === 'leftCapacities' ? 'left' : 'right';
  }

  listingsOf(side: SideName, reading: PreferenceReading): Listings {
    const { layout, choiceColumns, timeColumn } = reading;
    const [file, valueRole] = [this.of(side), reading.values.slice(0, -1)];
    if (layout === 'long') file.use(valueRole, choiceColumns.slice(1));
    file.use(layout === 'lists' || layout === 'long' ? 'choice' : valueRole, choiceColumns);
    file.use('time', [timeColumn]);
    let known: Set<string> | undefined;
    const isKnown = (text: string): boolean => {
      known ??= foldedTexts(this.declaredOn(OTHER_SIDE[side]).concat(side === 'right' ? this.people() : []));
      return text !== '' && known.has(fold(text));
    };
    const listings = READERS[layout]({ table: file.table, reading, notes: file.notes, isKnown, budget: this.budget });
    if (reading.isTied) listings.costs.fill(0);
    if (timeColumn !== undefined)
      listings.sentAt = sortableTimes(file.table.body.map(({ cells }) => cells[timeColumn] ?? ''));
    if (reading.prefersFilledReply) listings.preferred = new Set(listings.at[0].view());
    return listings;
  }

  /** How each file was read, and all that was noted. It throws if there was a fault. */
  close(directories: Readonly<Record<SideName, Directory>>): Pick<Imported, 'files' | 'warnings'> {
    const unread = new Notes();
    const summaries = Array.from(this.#tables, ([role, file]): [Role, FileSummary] => {
      const reading = this.#reading[role] as PreferenceReading | FileReading;
      const { sheet, source, headerRow } = file.table;
      const layout =
        'layout' in reading
          ? { layout: reading.layout, rows: reading.side }
          : { layout: role === 'people' ? role : 'capacities' };
      const side = this.sideOf(role);
      const known = { own: directories[side].has, other: directories[OTHER_SIDE[side]].has };
      const columns = file.finish(unread.about(source), known);
      return [role, { sheet, headerRow, idColumns: reading.idColumns, ...layout, columns }];
    });
    this.notes.faults.throwIfAny();
    const tidied = new Set(Array.from(this.#tables.values(), ({ table }) => table.sheet.notes));
    return {
      files: Object.fromEntries(summaries),
      warnings: [...tidied, unread, this.notes].flatMap((notes) => notes.warnings()),
    };
  }
}
