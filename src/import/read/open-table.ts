import { letterOf } from '../../formats/column-letters.ts';
import { quoted } from '../../formats/text/wording.ts';
import { NONE } from '../../solver/arrays.ts';
import type { Row } from '../decode/sheet.ts';
import type { FileNotes, Mention } from '../notes.ts';
import { cellAt, filledCells, gridItemOf, type SkippedAs, type Table } from '../table.ts';
import { isFigure } from '../text/numbers.ts';
import { meansNothing } from '../text/spelling.ts';

/** Whether a text is the id of an agent: of the side that the rows are about, or of the other. */
export type Known = Readonly<Record<'own' | 'other', (text: string) => boolean>>;

/** So many of an unread column's cells are enough to tell what it has. */
const MOST_CELLS_WEIGHED = 200;

/** A table whose rows are about agents. It keeps account of what each column was read as. */
export class OpenTable {
  readonly table: Table;
  readonly notes: FileNotes;
  readonly #roles = new Map<number, string>();
  readonly #usedRows = new Set<Row>();

  constructor(table: Table, notes: FileNotes) {
    this.table = table;
    this.notes = notes;
  }

  use(role: string, columns: readonly (number | undefined)[]): void {
    for (const column of columns) if (column !== undefined && !this.#roles.has(column)) this.#roles.set(column, role);
  }

  unusedColumns(): number[] {
    return this.table.columns.filter((column) => !this.#roles.has(column));
  }

  /** A row that is not among the data, and is read all the same. */
  useRow(number: number): Row | undefined {
    const row = this.table.skipped.find((each) => each.row.number === number)?.row;
    if (row) this.#usedRows.add(row);
    return row;
  }

  /** One column, by agent. `read` may give nothing for a cell. Two rows of one agent must not disagree. */
  byAgent<Value>(
    role: string,
    column: number | undefined,
    agents: RowOwners,
    read: (cell: Mention) => Value | undefined,
  ): Map<number, Value> {
    const values = new Map<number, Value>();
    if (column === undefined) return values;
    this.use(role, [column]);
    this.table.body.forEach((row, line) => {
      const [agent, value] = [agents[line], read(cellAt(row, column))];
      if (agent === NONE || value === undefined || Number.isNaN(value)) return;
      const earlier = values.get(agent) ?? value;
      if (earlier !== value)
        this.notes.fault(
          cellAt(row, column),
          `This one has the ${role.replace('-', ' ')} ${typeof earlier === 'string' ? quoted(earlier) : earlier} in an earlier ${this.notes.words.row}. Keep one of the two.`,
        );
      values.set(agent, value);
    });
    return values;
  }

  /** Every column with its role. It warns of the rows and columns with data that were not read. */
  finish(notes: FileNotes, known: Known): { column: string; label: string; role: string }[] {
    const { table } = this;
    for (const { row, role } of table.skipped) {
      if (this.#usedRows.has(row)) continue;
      const text = `${quoted(filledCells(row)[0])} was skipped as ${role.replace('row', notes.words.row)}.`;
      notes.warn('ignored-row', { row: row.number }, text, this.#looksLikeData(row, role, known) ? 'check' : undefined);
    }
    const unread = this.#unreadCells();
    return table.columns.map((column) => {
      const [label, cells] = [table.label(column), unread[column] ?? []];
      if (cells.length > 0) {
        const hasNames = 2 * cells.filter((cell) => startsWithName(cell, known.other)).length > cells.length;
        const isNamed = label !== '' && known.other(gridItemOf(label)?.item ?? label);
        notes.warn(
          'ignored-column',
          { row: table.headerRow, column },
          `The ${notes.words.column}${label && ` ${quoted(label)}`} was not read${hasNames ? ', though it names the other side' : ''}.`,
          hasNames || isNamed ? 'check' : undefined,
        );
      }
      return { column: letterOf(column), label, role: this.#roles.get(column) ?? 'ignored' };
    });
  }

  /** By column that is not read, its first cells that say something. */
  #unreadCells(): (string[] | undefined)[] {
    const { columns, body } = this.table;
    const unread = columns.filter((column) => (this.#roles.get(column) ?? 'time') === 'time');
    const found: string[][] = [];
    for (const column of unread) found[column] = [];
    for (const { cells } of unread.length > 0 ? body : []) {
      for (const column of unread) {
        if (column >= cells.length) break;
        if (cells[column] && found[column].length < MOST_CELLS_WEIGHED && !meansNothing(cells[column]))
          found[column].push(cells[column]);
      }
    }
    return found;
  }

  /** It names someone, or has an id and a value where the data have theirs. */
  #looksLikeData({ cells }: Row, skippedAs: SkippedAs, { own, other }: Known): boolean {
    if (['another header', 'a ruled line', 'no data'].includes(skippedAs)) return false;
    if (skippedAs === 'a total') return own(cells.find(Boolean) ?? '');
    if (cells.some((cell) => cell !== '' && (own(cell) || startsWithName(cell, other)))) return true;
    const isProse = skippedAs === 'a title' || skippedAs === 'a comment';
    const roles = cells.map((cell, column) => (cell ? this.#roles.get(column) : undefined));
    const isValue = (role: string | undefined, column: number): boolean =>
      role !== undefined && !['id', 'time', 'detail'].includes(role) && (!isProse || isFigure(cells[column]));
    return roles.includes('id') && roles.some(isValue);
  }
}

/** It may be the first of several. */
function startsWithName(cell: string, isName: (text: string) => boolean): boolean {
  return isName(cell) || isName(cell.split(/[;,|>\n]/, 1)[0].trim());
}

/** By row of data, the agent that it is about, or NONE if it does not count. */
export type RowOwners = ArrayLike<number>;
