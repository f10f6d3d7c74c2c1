/** Capacities that stand in a row of a matrix, under or over the ids across. */
import { quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import { isMatrix, type PreferenceReading } from '../../reading.ts';
import { cellAt } from '../../table.ts';
import { optionalCount } from '../cells.ts';
import { idsAcross } from '../layouts/matrix.ts';
import type { OpenTable } from '../open-table.ts';
import type { Directory } from './directory.ts';

export function seatsAcross(
  file: OpenTable,
  reading: PreferenceReading,
  directory: Directory,
): Map<number, number> | undefined {
  const { table, notes } = file;
  const { seatsRow, choiceColumns, decimalMark } = reading;
  if (seatsRow === undefined) return undefined;
  if (!isMatrix(reading)) notes.refuse({ row: seatsRow }, `Only a matrix can have a ${notes.words.row} of seats.`);
  const row = file.useRow(seatsRow) ?? notes.refuse({ row: seatsRow }, `The ${notes.words.row} of seats is empty.`);
  const count = optionalCount(decimalMark, notes);
  const values = new Map<number, number>();
  idsAcross(table, reading).forEach(({ text }, index) => {
    const cell = cellAt(row, choiceColumns[index]);
    const [agent, seats] = [directory.find(text), count(cell)];
    if (seats === undefined) return;
    if (agent === NONE)
      notes.warn(
        'unknown-id',
        cell,
        `${quoted(text)} is not among the ${directory.noun}s, so its seats were left out.`,
      );
    else values.set(agent, seats);
  });
  return values;
}
