/** The names in the other files, before their shapes are known: all their cells but the titles, labels and footers. */
import type { Row } from '../../decode/sheet.ts';
import { footerOf, gridItemOf, isSameRow } from '../../table.ts';
import { fold, meansNothing } from '../../text/spelling.ts';
import { type Label, soundsLikeLabel } from '../labels.ts';

/** Titles and the header are among this many rows. */
export const TOP_ROWS = 12;

type Rows = readonly Row[];

/** Folded. What stands around the table in two files, or once at the top of both, comes from their template. */
export function namesElsewhere(own: Rows, others: readonly Rows[], labelOf: (text: string) => Label): Set<string> {
  const ownStart = startOf(own);
  const ownSurroundings = new Set(surroundingsOf(own, ownStart).map(({ cells }) => String(cells)));
  const first: Row | undefined = own[ownStart];
  const ownTop = new Set(first?.cells.map(fold));
  for (const row of own.slice(ownStart + 1))
    if (first && row.cells.length > 1 && !isSameRow(row, first))
      for (const cell of row.cells) ownTop.delete(fold(cell));

  const names = new Set<string>();
  for (const rows of others) {
    const top = startOf(rows);
    const template = surroundingsOf(rows, top).filter(({ cells }) => ownSurroundings.has(String(cells)));
    rows.forEach((row, at) => {
      if (template.includes(row) || (top >= 0 && at > top && isSameRow(row, rows[top]))) return;
      const shared = at <= top + 1 ? row.cells.map((cell) => ownTop.has(fold(cell))) : [];
      const sharesLabels = at <= Math.max(0, top) && shared.filter(Boolean).length > 1;
      row.cells.forEach((cell, column) => {
        const isShared = shared[column] && (sharesLabels || (at <= top && cell === first?.cells[0]));
        const item = at < TOP_ROWS && gridItemOf(cell)?.item;
        if (item) names.add(item);
        else if (at < TOP_ROWS && at <= top + 1 && (isShared || soundsLikeLabel(labelOf(cell)))) return;
        if (cell !== '' && (column === 0 || !meansNothing(cell))) names.add(cell);
      });
    });
  }
  return new Set(Array.from(names, fold));
}

/** The first row of several cells that is no caption, such as "Term:, Summer". -1 if there is none. */
function startOf(rows: Rows): number {
  const isCaption = ({ cells, number }: Row, next: Row | undefined): boolean =>
    next !== undefined &&
    cells.length === 2 &&
    (cells[0].endsWith(':') || (next.number > number + 1 && next.cells.length > 2));
  return rows.findIndex((row, at) => row.cells.length > 1 && !isCaption(row, rows[at + 1]));
}

function surroundingsOf(rows: Rows, start: number): Row[] {
  return [...rows.slice(0, Math.max(0, start)), ...footerOf(rows)];
}
