/** What one cell says. */

import { quoted } from '../../formats/text/wording.ts';
import type { FileNotes, Mention } from '../notes.ts';
import type { DecimalMark } from '../reading.ts';
import { isFigure, numberIn } from '../text/numbers.ts';
import { meansNothing } from '../text/spelling.ts';

/** A cell that must be a number. One that is not is a fault, and reads NaN. */
export function readNumber(cell: Mention, mark: DecimalMark, notes: FileNotes): number {
  const value = numberIn(cell.text, mark);
  if (Number.isNaN(value)) {
    const kind = isFigure(cell.text) ? ` with a decimal ${mark}, as in the rest of the file` : '';
    const remedy = /^\d+ ?[-–] ?\d+$/.test(cell.text) ? ' Give the least and the most a column each.' : '';
    notes.fault(cell, `Expected a number${kind}, but got ${quoted(cell.text)}.${remedy}`);
  }
  return value;
}

export function readCount(cell: Mention, mark: DecimalMark, notes: FileNotes, least = 0): number {
  const value = readNumber(cell, mark, notes);
  if (!Number.isNaN(value) && !(Number.isSafeInteger(value) && value >= least))
    notes.fault(cell, `Expected a whole number from ${least}, but got ${quoted(cell.text)}.`);
  return value;
}

export function saysSomething(cell: Mention, notes: FileNotes): boolean {
  if (cell.text === '') return false;
  if (!meansNothing(cell.text)) return true;
  notes.warn('read-as-empty', cell, `${quoted(cell.text)} was read as an empty cell.`);
  return false;
}

/** For a column in which a cell may be left empty. */
export function optionalCount(mark: DecimalMark, notes: FileNotes, least = 0): (cell: Mention) => number | undefined {
  return (cell) => (meansNothing(cell.text) ? undefined : readCount(cell, mark, notes, least));
}
