/** A file whose shape is settled, and whose columns are given their roles one field at a time. */

import { columnsIn, writeColumns } from '../../field-values.ts';
import { kept } from '../../kept.ts';
import type { Columns, RowRoles } from '../../reading.ts';
import { Table } from '../../table.ts';
import type { Doubt, FileDraft } from '../draft.ts';
import { type Candidate, isFilled } from '../shape/candidate.ts';
import { rowsLeftOut } from '../shape/frames.ts';
import type { Column, Frame } from '../shape/sample.ts';

export class ShapedFile {
  readonly draft: FileDraft;
  readonly shape: Candidate;
  readonly frame: Frame;
  readonly #taken: Set<number>;

  constructor(draft: FileDraft, shape: Candidate) {
    this.draft = draft;
    this.shape = shape;
    this.frame = shape.frame;
    this.#taken = new Set(indicesOf([...shape.ids, ...shape.choices, shape.value]));
  }

  /** By the fields so far. */
  get rows(): RowRoles {
    return { ...this.frame.rows, ...rowsLeftOut(this.draft) };
  }

  /** For what one row can decide, and a sample could miss. It is looked for once, however many options are tried. */
  inAllRows<Found>(key: string, find: (table: Table) => Found): Found {
    const table = Table.of(this.frame.evidence.sheet, this.rows);
    return kept(table, key, () => find(table));
  }

  /** The columns that have data and no role yet. */
  get spare(): Column[] {
    return this.frame.columns.filter((column) => isFilled(column) && !this.#taken.has(column.index));
  }

  write(...columns: readonly Column[]): string {
    return writeColumns(this.frame.table, indicesOf(columns));
  }

  /** Settles a field that names columns, which are then no longer spare. */
  settle(name: string, propose: () => readonly Column[] | Doubt): Columns {
    const { draft } = this;
    const value = draft.settle(name, () => {
      const proposal = propose();
      return 'stance' in proposal ? proposal : this.write(...proposal);
    });
    const found = columnsIn(this.frame.table, value);
    if (typeof found === 'string') return draft.refuse({}, `"${draft.fieldOf(name)}" ${found}`);
    for (const column of found) this.#taken.add(column);
    return found;
  }

  settleOne(name: string, propose: () => readonly Column[] | Doubt): number | undefined {
    const [column, another] = this.settle(name, propose);
    if (another !== undefined)
      this.draft.refuse({}, `"${this.draft.fieldOf(name)}" names several columns, and takes one.`);
    return column;
  }
}

export function indicesOf(columns: readonly (Column | undefined)[]): number[] {
  return columns.flatMap((column) => column?.index ?? []);
}
