/** The measure's term for the top of a table: titles and a header are unlike the data under them, and data is like it. */

import type { Row } from '../../decode/sheet.ts';
import { kept } from '../../kept.ts';
import type { RowRoles } from '../../reading.ts';
import { filledCells, NO_ITEM } from '../../table.ts';
import { meansNothing } from '../../text/spelling.ts';
import { soundsLikeLabel } from '../labels.ts';
import { isFilled, sum } from './candidate.ts';
import { type Column, type Evidence, kindOf } from './sample.ts';

const MOST_LIKENESS = 4;

export function topPoints(evidence: Evidence, roles: RowRoles): number {
  const { rows } = evidence.upright(roles.isTurned);
  const top = rows.findIndex(({ number }) => number >= roles.top);
  const likeness = (row: Row): number => likenessOfRow(evidence, roles, row);
  const asTitle = (row: Row, at: number): number => {
    if (likeness(row) > 0.5) return -3 * likeness(row) - 3;
    if (filledCells(row).length === 1) return roles.headerRows > 0 ? 0 : standsApart(row, rows.slice(at + 1, at + 50));
    const width = Math.min(1, filledCells(row).length / rows[top].cells.length);
    // A tool may write a row or two of its own above the header, but no more.
    const isOneTooMany = rows.slice(0, at).filter((each) => filledCells(each).length > 1).length > 1 && width > 0.5;
    return (isOneTooMany ? -3 : -1.5 * likeness(row) - 1) - (roles.headerRows > 0 ? 0 : 6 * width);
  };
  const titles = sum(rows.slice(0, top).map(asTitle));
  if (roles.headerRows === 0) return titles;
  const [header, next] = rows.slice(top, top + 2);
  const second = roles.headerRows < 2 ? 0 : completes(header, next) ? Math.max(0, asTitle(next, top + 1)) + 4 : -20;
  return titles - 3 * likeness(header) + second - (roles.lacksCorner ? 1.5 : 0);
}

/** Whether the lower row has the items of the questions in the upper. */
function completes(upper: Row, lower: Row | undefined): boolean {
  if (lower?.number !== upper.number + 1) return false;
  const start = upper.cells.findIndex(Boolean);
  const fillsGaps = lower.cells.some((cell, column) => cell && column > start && !upper.cells[column]);
  return lower.cells.some((cell) => NO_ITEM.test(cell)) || (fillsGaps && meansNothing(lower.cells[start] ?? ''));
}

/** With no header under it, a lone cell may be an agent who lists nothing. */
function standsApart(row: Row, below: readonly Row[]): number {
  const wordsIn = (each: Row): number => filledCells(each)[0].split(' ').length;
  if (below[0]?.number > row.number + 1 || /^[#`]/.test(filledCells(row)[0])) return 3.5;
  const full = below.filter((each) => filledCells(each).length > 1);
  return full.length > 0 && full.every((each) => wordsIn(each) < wordsIn(row)) ? 2 : -4;
}

/** Above 0 if a row is like the rows under it. */
export function likenessOfRow(evidence: Evidence, roles: RowRoles, row: Row): number {
  const frame = evidence.frame({ ...roles, top: row.number, headerRows: 1, lacksCorner: false });
  return kept(frame, 'likeness', () => {
    const filled = frame.columns.filter(isFilled);
    const counts = new Map<string, number>();
    for (const column of filled)
      for (const [key, count] of column.counts) counts.set(key, count + (counts.get(key) ?? 0));
    const numbers = row.cells.slice(1).filter((cell) => kindOf(cell) === 'number');
    // 1, 2, 3 is as good a header as it is a list.
    const countsUp = numbers.length > 1 && numbers.every((cell, at) => Number(cell) === Number(numbers[0]) + at);
    const lacksCorner = filled.length > 1 && !filled[0].label.text && filled[0].filled > 0.9 * filled[0].cells.length;
    const cells = frame.columns
      .filter(
        ({ label, index, kind }) =>
          evidence.keyOf(label.text) &&
          !(countsUp && index > 0 && kind === 'number' && kindOf(label.text) === 'number'),
      )
      .map((column) => likenessOfCell(column, counts, evidence));
    return Math.max(-MOST_LIKENESS, Math.min(MOST_LIKENESS, sum(cells) - (lacksCorner ? 2 : 0)));
  });
}

/** Of the cell over a column. `counts` are of all the cells below. */
function likenessOfCell(column: Column, counts: ReadonlyMap<string, number>, evidence: Evidence): number {
  const { label, known } = column;
  const key = evidence.keyOf(label.text);
  const [recurs, isKnown, kind] = [counts.has(key), evidence.knows(key), kindOf(label.text)];
  if (soundsLikeLabel(label) && !recurs && !(isKnown && known > 0.5)) return -2;
  if (!isFilled(column)) return Number(recurs);
  if (kind !== column.kind) return recurs || (isKnown && known > 0.5 && kind !== 'number') ? 0 : -1.5;
  if (kind === 'time' || kind === 'address') return 2;
  const isList = (text: string): boolean => /[,;|>\n]/.test(text);
  if (
    column.share(isList) > 0.5 &&
    !isList(label.text) &&
    !isKnown &&
    !column.cells.some((cell) => cell.includes(label.text))
  )
    return -1.5;
  const usualToRecur = column.shareOfKeys((each) => (counts.get(each) ?? 0) > 1);
  if (kind === 'number') return recurs ? 1 : 0.5 - usualToRecur;
  const lacksDigits = !/\d/.test(label.text) && column.share((text) => /\d/.test(text)) === 1;
  return (recurs ? 1 : -usualToRecur) + (isKnown ? 4 * known - 1 : -known) - Number(lacksDigits);
}
