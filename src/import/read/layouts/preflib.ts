/**
 * PrefLib's files of orders (.soc, .soi, .toc and .toi), a line to a cell. `2: 3,{1,4}` is two voters who rank the third
 * alternative first and tie two others. Voters are numbered from 1, and alternatives go by their names.
 */
import { quoted } from '../../../formats/text/wording.ts';
import type { Mention } from '../../notes.ts';
import { READING_COST } from '../memory.ts';
import { type LayoutInput, Listings } from '../preferences/listings.ts';

export const ALTERNATIVE = /^#\s*ALTERNATIVE NAME (\d+):\s*(.*)$/im;

export function readPreflib({ table, notes, budget }: LayoutInput): Listings {
  const [voters, alternatives]: Mention[][] = [[], []];
  const listings = new Listings({ mentions: voters, recurs: false }, { mentions: alternatives, recurs: false }, budget);
  const indexOf = new Map<number, number>();
  for (const { number: row, cells } of table.body) {
    const [, number, name] = ALTERNATIVE.exec(cells[0]) ?? [];
    if (number) indexOf.set(Number(number), alternatives.push({ text: name || number, row }) - 1);
    if (cells[0].startsWith('#')) continue;
    budget.spend(cells[0].length * READING_COST.listing);
    const [, count, order] = /^(\d+)\s*:([\d\s,{}]*)$/.exec(cells[0]) ?? [];
    const ties = (order?.match(/\{[^{}]*\}|\d+/g) ?? []).map((tie) =>
      (tie.match(/\d+/g) ?? []).map((each) => indexOf.get(Number(each))),
    );
    if (!count || /[{}]/.test(order.replace(/\{[^{}]*\}/g, '')) || ties.flat().includes(undefined)) {
      notes.fault(
        { row },
        `Expected a count and an order of alternatives that are named above, but got ${quoted(cells[0])}.`,
      );
      continue;
    }
    budget.spend(Number(count) * READING_COST.entry);
    for (let left = Number(count); left > 0; left--) {
      const voter = voters.push({ text: String(voters.length + 1), row }) - 1;
      ties.forEach((tie, cost) => {
        for (const alternative of tie) listings.add(voter, alternative ?? 0, cost);
      });
    }
  }
  return listings;
}
