import type { Mention } from '../../notes.ts';
import { splitterOf } from '../../reading.ts';
import { cellAt } from '../../table.ts';
import { type LayoutInput, Listings } from '../preferences/listings.ts';

export function readLists(input: LayoutInput): Listings {
  const { table, reading } = input;
  const { padding, split } = reading;
  const splitter = split ? splitterOf(split) : undefined;
  const named: Mention[] = [];
  const listings = new Listings(
    { mentions: table.ids(reading.idColumns), recurs: false },
    { mentions: named, recurs: true },
    input.budget,
  );

  const placeOf: number[] = [];
  reading.choiceColumns.forEach((column, place) => {
    placeOf[column] = place;
  });
  const inOrder = (columns: Iterable<number>): number[] =>
    [...columns].filter((column) => placeOf[column] !== undefined).sort((a, b) => placeOf[a] - placeOf[b]);
  const all = inOrder(placeOf.keys());
  table.body.forEach((row, line) => {
    let cost = 0;
    // A short row goes by its own cells, so that one very long list does not slow all the others.
    for (const column of all.length > 4 * row.cells.length ? inOrder(row.cells.keys()) : all) {
      if (!row.cells[column] || row.cells[column] === padding) continue;
      const cell = cellAt(row, column);
      const parted = partsOf(cell, splitter, input);
      if (!parted) {
        listings.add(line, named.push(cell) - 1, cost++);
        continue;
      }
      for (const part of parted.parts) {
        const text = part.trim();
        if (text) listings.add(line, named.push({ text, row: row.number, column }) - 1, parted.isTie ? cost : cost++);
      }
      cost++;
    }
  });
  return listings;
}

/** Nothing if the cell is one choice. */
function partsOf(
  cell: Mention,
  splitter: RegExp | undefined,
  { table, reading, notes, isKnown }: LayoutInput,
): { parts: string[]; isTie: boolean } | undefined {
  const isNamedList = table.sheet.separator === 'colon';
  const tie = cell.text[0] === '(' ? /^\((.+)\)$/.exec(cell.text)?.[1] : undefined;
  if (!(tie || splitter?.test(cell.text)) || isKnown(cell.text)) return undefined;
  if (tie && (isNamedList || /[,;]/.test(tie)))
    return { parts: tie.split(/[,;]/.test(tie) || isKnown(tie) ? /[,;]/ : /\s/), isTie: true };
  if (!splitter?.test(cell.text)) return undefined;
  if (!isNamedList)
    notes.warn(
      'split-cell',
      cell,
      `Several choices in one cell were read ${reading.isTied ? 'as a tie' : 'in the order written'}.`,
    );
  return { parts: cell.text.split(splitter), isTie: false };
}
