import { quoted } from '../../../formats/text/wording.ts';
import type { Mention } from '../../notes.ts';
import { fold } from '../../text/spelling.ts';
import { readNumber } from '../cells.ts';
import type { LayoutInput } from '../preferences/listings.ts';

/** From a rank, a score or a grade to a cost, or to nothing if it means "not acceptable". */
export function costReader({ reading, notes }: LayoutInput): (cell: Mention) => number | undefined {
  const { values, unacceptable, decimalMark, grades, layout } = reading;
  if (values === 'grades') {
    const costOf = new Map(grades.flatMap((tie, cost) => tie.map((grade) => [fold(grade), cost])));
    const reported = new Set(['']);
    return (cell) => {
      const cost = costOf.get(fold(cell.text));
      if (cost === undefined && reported.size < reported.add(cell.text).size)
        notes.warn(
          'other-grade',
          cell,
          `${quoted(cell.text)} was read as "not acceptable", here and wherever else it stands.`,
        );
      return cost;
    };
  }
  return (cell) => {
    const value = readNumber(cell, decimalMark, notes);
    if (
      Number.isNaN(value) ||
      (value === 0 && unacceptable !== 'empty') ||
      (value < 0 && unacceptable === 'zero-or-less')
    )
      return undefined;
    if (value < 0 && layout === 'ranks')
      notes.fault(
        cell,
        `A rank cannot be negative, but got ${quoted(cell.text)}. For "not acceptable", leave the cell empty.`,
      );
    if (value < 0 && layout === 'scores')
      notes.warn('negative-score', cell, 'A negative score was read as acceptable, though last.');
    return values === 'ranks' ? value : -value;
  };
}
