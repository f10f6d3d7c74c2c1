/** The columns that have no other role, kept as text for the report. */

import { letterOf } from '../../../formats/column-letters.ts';
import { MOST_ID_LENGTH } from '../../../formats/json/symbols.ts';
import { hashable } from '../../../formats/text/hashable.ts';
import { shortened } from '../../../formats/text/wording.ts';
import { appendTo, NONE, remembered } from '../../../solver/arrays.ts';
import type { MemoryBudget } from '../../../solver/memory.ts';
import type { SideDetails } from '../imported.ts';
import { READING_COST } from '../memory.ts';
import type { OpenTable, RowOwners } from '../open-table.ts';

/** It leaves room for the number that tells equal labels apart. */
const LONGEST_LABEL = MOST_ID_LENGTH - 16;

/** A file whose rows are about the agents of one side. */
export interface OwnedRows {
  readonly file: OpenTable;
  readonly owners: RowOwners;
}

/** What several rows of one agent say in a column is joined, each text once. */
export function detailsIn(
  files: readonly OwnedRows[],
  ids: readonly string[],
  budget: MemoryBudget,
): SideDetails | undefined {
  const distinct = distinctLabels();
  const byAgent = new Map<number, Map<string, string>>();
  const earlierLabels = new Set<string>();
  for (const { file, owners } of files) {
    const { table } = file;
    const columns = file.unusedColumns().filter((column) => table.hasData(column));
    if (columns.length === 0) continue;
    file.use('detail', columns);
    const texts = textsIn({ file, owners }, columns, budget);
    const labels = Array.from(texts, ([column, own]) => {
      const given = table.label(column) || String(table.source.turnedRows?.[column] ?? letterOf(column));
      const name = shortened(given, LONGEST_LABEL);
      // A class list and the replies both have "Email": one detail, unless they disagree about anyone.
      const isRepeat =
        earlierLabels.has(name) && own.every(([agent, text]) => (byAgent.get(agent)?.get(name) ?? text) === text);
      const label = isRepeat ? name : distinct(name);
      for (const [agent, text] of own) remembered(byAgent, agent, () => new Map()).set(label, text);
      return label;
    });
    for (const label of labels) earlierLabels.add(label);
  }
  if (byAgent.size === 0) return undefined;
  return Object.fromEntries(Array.from(byAgent, ([agent, entries]) => [ids[agent], Object.fromEntries(entries)]));
}

/** By column, in their order. */
function textsIn(
  { file, owners }: OwnedRows,
  columns: readonly number[],
  budget: MemoryBudget,
): Map<number, [agent: number, text: string][]> {
  const byColumn = new Map(columns.map((column): [number, [number, string][]] => [column, []]));
  const lines = new Map<number, number[]>();
  for (let line = 0; line < owners.length; line++) if (owners[line] !== NONE) appendTo(lines, owners[line], line);
  for (const [agent, own] of lines) {
    const texts = new Map<number, Map<string, string>>();
    for (const line of own)
      file.table.body[line].cells.forEach((text, column) => {
        if (text && byColumn.has(column)) remembered(texts, column, () => new Map()).set(hashable(text), text);
      });
    budget.spend((texts.size + 1) * READING_COST.entry);
    for (const [column, all] of texts) appendTo(byColumn, column, [agent, [...all.values()].join('; ')]);
  }
  return byColumn;
}

/** The second "Notes" becomes "Notes (2)". */
function distinctLabels(): (label: string) => string {
  const counts = new Map<string, number>();
  return (label) => {
    let [name, count] = [label, counts.get(label) ?? 1];
    while (counts.has(name)) name = `${label} (${++count})`;
    counts.set(name, 1).set(label, count);
    return name;
  };
}
