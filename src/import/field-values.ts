/** How columns and grades are written in form fields. */

import { columnOf, letterOf } from '../formats/column-letters.ts';
import { quoted } from '../formats/text/wording.ts';
import { appendTo, remembered } from '../solver/arrays.ts';
import type { Columns } from './reading.ts';
import type { Table } from './table.ts';
import { fold } from './text/spelling.ts';

/** The value of a field that names no column, or nothing. */
export const NO_COLUMN = '-';

const labelsByTable = new WeakMap<Table, Map<string, number[]>>();

function labelled(table: Table, label: string): Columns {
  const byLabel = remembered(labelsByTable, table, () => {
    const all = new Map<string, number[]>();
    for (const column of table.columns) appendTo(all, fold(table.label(column)), column);
    return all;
  });
  return byLabel.get(fold(label.trim())) ?? [];
}

/** A range, even of one, is never taken for a label. An open one takes in later columns too. */
export function writeColumns(table: Table, columns: Columns, isOpen = false): string {
  const all = table.columns;
  const next = new Map(all.map((column, at) => [column, all[at + 1]]));
  const runs: number[][] = [];
  for (const column of columns) {
    const run = runs.at(-1);
    if (run && next.get(run[1]) === column) run[1] = column;
    else runs.push([column, column]);
  }
  const written = runs.map(([from, to], at) => {
    if (isOpen && at === runs.length - 1 && to === all.at(-1)) return `${letterOf(from)}:`;
    const isPlain = from === to && labelled(table, letterOf(from)).length === 0;
    return isPlain ? letterOf(from) : `${letterOf(from)}:${letterOf(to)}`;
  });
  return written.join(',') || NO_COLUMN;
}

/** Labels or letters with commas between, in which `C:F` and `C:` are ranges. Or what is wrong with them. */
export function columnsIn(table: Table, references: string): number[] | string {
  if (references === NO_COLUMN) return [];
  const { columns } = table;
  const isOneLabel = references.includes(',') && labelled(table, references).length > 0;
  const found = new Set<number>();
  for (const reference of isOneLabel ? [references] : references.split(',')) {
    const [, from, colon, to] = /^\s*([A-Z]{1,5})(?:(:)([A-Z]{0,5}))?\s*$/.exec(reference) ?? [];
    const last = colon ? (to ? columnOf(to) : Infinity) : from && columnOf(from);
    const byLabel = colon ? [] : labelled(table, reference);
    const named =
      byLabel.length === 0 && from ? columns.filter((each) => each >= columnOf(from) && each <= Number(last)) : byLabel;
    if (!colon && named.length !== 1)
      return `is ${quoted(reference)}, which is not the label or letter of one column. The columns are ${table.names(columns)}.`;
    for (const column of named) found.add(column);
  }
  return found.size > 0 ? [...found] : 'names no column with data.';
}

export function lettersIn(written: string | undefined): number[] | undefined {
  return written?.match(/[A-Z]+/g)?.map(columnOf);
}

/** Best first. An inner array is of equal grades. */
export function writeGrades(ties: readonly (readonly string[])[]): string {
  const safe = (word: string): string => (/[,="]|^\?$|^auto$/.test(word) ? `"${word.replaceAll('"', '""')}"` : word);
  return ties.map((tie) => tie.map(safe).join('=')).join(',');
}

export function gradesIn(written: string): string[][] {
  const ties: string[][] = [];
  for (const [, joint, inQuotes, bare] of written.matchAll(/(^|[,=])\s*(?:"((?:[^"]|"")*)"|([^,=]*))/g)) {
    if (joint !== '=') ties.push([]);
    ties.at(-1)?.push(inQuotes?.replaceAll('""', '"') ?? bare.trim());
  }
  return ties;
}
