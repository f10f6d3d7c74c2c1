/** A rank, a score or a grade for each pair, with one side down and the other across. Without a header, ids count from 1. */

import type { Mention } from '../../notes.ts';
import type { PreferenceReading } from '../../reading.ts';
import { cellAt, gridItemOf, type Table } from '../../table.ts';
import { saysSomething } from '../cells.ts';
import { type LayoutInput, Listings } from '../preferences/listings.ts';
import { costReader } from './costs.ts';

export function readMatrix(input: LayoutInput): Listings {
  const { table, reading, notes } = input;
  const listings = new Listings(
    { mentions: table.ids(reading.idColumns), recurs: false },
    { mentions: idsAcross(table, reading), recurs: false },
    input.budget,
  );
  const costOf = costReader(input);
  table.body.forEach((row, line) => {
    reading.choiceColumns.forEach((column, index) => {
      if (!row.cells[column]) return;
      const cell = cellAt(row, column);
      const cost = reading.values === 'grades' || saysSomething(cell, notes) ? costOf(cell) : undefined;
      if (cost !== undefined) listings.add(line, index, cost);
    });
  });
  return listings;
}

export function idsAcross(
  table: Table,
  { choiceColumns, labelsHaveItems }: Pick<PreferenceReading, 'choiceColumns' | 'labelsHaveItems'>,
): Mention[] {
  return choiceColumns.map((column, index) => {
    const label = table.headerRow === undefined ? String(index + 1) : table.label(column);
    return { text: (labelsHaveItems && gridItemOf(label)?.item) || label, row: table.headerRow, column };
  });
}
