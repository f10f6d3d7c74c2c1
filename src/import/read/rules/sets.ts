/** Columns in which those with the same label make a set: parties, people to keep apart, and places that clash. */
import { hashable } from '../../../formats/text/hashable.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { NONE, remembered } from '../../../solver/arrays.ts';
import type { Mention } from '../../notes.ts';
import { cellAt } from '../../table.ts';
import { fold, meansNo, meansNothing } from '../../text/spelling.ts';
import type { OpenTable, RowOwners } from '../open-table.ts';

/** Each set once, and none of one. */
export function readSets(
  file: OpenTable,
  role: 'together' | 'apart' | 'clash',
  column: number | undefined,
  owners: RowOwners,
): number[][] {
  if (column === undefined) return [];
  const { table, notes } = file;
  file.use(role, [column]);
  // Nobody can be in two parties, so two rows of one person must agree.
  if (role === 'together')
    file.byAgent('party', column, owners, ({ text }) => (isNoLabel(text) ? undefined : fold(text)));
  const byLabel = new Map<string, { first: Mention; members: Set<number> }>();
  table.body.forEach((row, line) => {
    const cell = cellAt(row, column);
    if (owners[line] === NONE) return;
    for (const part of role === 'together' ? [cell.text] : cell.text.split(/[;,\n]/)) {
      const text = part.trim();
      if (!isNoLabel(text))
        remembered(byLabel, fold(text), () => ({ first: { ...cell, text }, members: new Set<number>() })).members.add(
          owners[line],
        );
      else if (text) notes.warn('read-as-empty', cell, `${quoted(text)} was read as an empty cell.`);
    }
  });
  const sets = new Map<string, number[]>();
  for (const { first, members } of byLabel.values()) {
    if (members.size > 1) sets.set(hashable(String([...members].sort((a, b) => a - b))), [...members]);
    else if (role !== 'clash')
      notes.warn('lone-label', first, `Nobody else has ${quoted(first.text)}, so it keeps nobody ${role}.`);
  }
  return [...sets.values()];
}

/** Those who wrote "no" are no party. But N and 0 can be labels, among letters and numbers. */
function isNoLabel(text: string): boolean {
  return text.length > 1 ? meansNo(text) : meansNothing(text);
}
