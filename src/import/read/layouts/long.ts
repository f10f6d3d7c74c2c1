/** A row for each application: an agent, a choice, and its rank, score or grade. Without that, the order of rows counts. */

import type { Mention } from '../../notes.ts';
import { cellAt } from '../../table.ts';
import { meansNothing } from '../../text/spelling.ts';
import { saysSomething } from '../cells.ts';
import { type LayoutInput, Listings } from '../preferences/listings.ts';
import { costReader } from './costs.ts';

export function readLong(input: LayoutInput): Listings {
  const { table, reading, notes, isKnown } = input;
  const [choiceColumn, valueColumn] = reading.choiceColumns;
  const named: Mention[] = [];
  const listings = new Listings(
    { mentions: table.ids(reading.idColumns), recurs: true },
    { mentions: named, recurs: true },
    input.budget,
  );
  const costOf = costReader(input);
  table.ids([choiceColumn]).forEach((choice, line) => {
    const isBlank = meansNothing(choice.text) && !isKnown(choice.text) && !saysSomething(choice, notes);
    if (isBlank) return;
    const across = named.push(choice) - 1;
    const cost = valueColumn === undefined ? line : costOf(cellAt(table.body[line], valueColumn));
    if (cost !== undefined) listings.add(line, across, cost);
  });
  return listings;
}
