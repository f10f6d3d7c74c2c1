import type { Mention } from '../../notes.ts';
import { splitterOf } from '../../reading.ts';
import { cellAt } from '../../table.ts';
import { type Input, Listings } from '../listings.ts';

export function readLists(input: Input): Listings {
  const { table, reading } = input;
  const { padding, split } = reading;
  const splitter = split ? splitterOf(split) : undefined;
  const named: Mention[] = [];
  const listings = new Listings(
    { mentions: table.ids(reading.idColumns), recurs: false },
    { mentions: named, recurs: true },
  );

  const placeOf: number[] = [];
  reading.choiceColumns.forEach((column, place) => {
    placeOf[column] = place;
  });
  table.body.forEach((row, line) => {
    // By the row's own cells, so that one very long list does not slow all the others.
    const columns = [...row.cells.keys()].filter((column) => row.cells[column] && placeOf[column] !== undefined);
    let cost = 0;
    for (const column of columns.sort((a, b) => placeOf[a] - placeOf[b])) {
      if (row.cells[column] === padding) continue;
      for (const tie of choicesIn(cellAt(row, column), splitter, input)) {
        cost++;
        for (const choice of tie) listings.add(line, named.push(choice) - 1, cost);
      }
    }
  });
  return listings;
}

function choicesIn(
  cell: Mention,
  splitter: RegExp | undefined,
  { table, reading, notes, isKnown }: Input,
): Mention[][] {
  const isNamedList = table.sheet.separator === 'colon';
  const [, tie] = cell.text[0] === '(' ? (/^\((.+)\)$/.exec(cell.text) ?? []) : [];
  if (!(tie || splitter?.test(cell.text)) || isKnown(cell.text)) return [[cell]];
  const parts = (text: string, between: RegExp): Mention[] =>
    text
      .split(between)
      .map((part) => ({ ...cell, text: part.trim() }))
      .filter((part) => part.text !== '');
  if (tie && (isNamedList || /[,;]/.test(tie))) return [parts(tie, /[,;]/.test(tie) || isKnown(tie) ? /[,;]/ : /\s/)];
  if (!splitter?.test(cell.text)) return [[cell]];
  if (!isNamedList)
    notes.warn(
      'split-cell',
      cell,
      `Several choices in one cell were read ${reading.isTied ? 'as a tie' : 'in the order written'}.`,
    );
  return parts(cell.text, splitter).map((part) => [part]);
}
