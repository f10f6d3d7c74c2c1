/** From the shape of a file of preferences to its reading. */
import type { PreferenceReading } from '../../reading.ts';
import { isMatrix } from '../../reading.ts';
import { settleGrades } from './grades.ts';
import { settleNameless, settleSeatsRow } from './odd-rows.ts';
import { settleLists } from './padding-and-ties.ts';
import { askAboutNamesakes, askAboutNumberedReplies, settleReplies } from './replies.ts';
import { indicesOf, type ShapedFile } from './shaped-file.ts';
import { guessUnacceptable, guessValues } from './values.ts';

export const PLAIN = { values: 'ranks', unacceptable: 'zero', grades: [], labelsHaveItems: false } as const;

export function settlePreferences(file: ShapedFile): Omit<PreferenceReading, 'decimalMark' | 'seatsColumn'> {
  const { draft, shape } = file;
  const { layout, side, ids, choices, value } = shape;
  refuseContradictions(file);
  settleNameless(file);
  askAboutNamesakes(file);
  askAboutNumberedReplies(file);
  const reading = {
    ...PLAIN,
    rows: file.rows,
    layout: layout as PreferenceReading['layout'],
    side,
    idColumns: indicesOf(ids),
    choiceColumns: indicesOf([...choices, value]),
    labelsHaveItems: shape.hasItems === true,
    seatsRow: isMatrix(shape) || draft.given('SeatsRow') ? settleSeatsRow(file) : undefined,
    isTied: draft.given('Tied') === 'yes',
    ...(layout !== 'long' && settleReplies(file)),
  };
  if (layout === 'lists') return { ...reading, ...settleLists(file) };

  const ofMatrix = (draft.given('Grades') ? 'grades' : layout) as PreferenceReading['values'];
  const values = layout === 'long' ? draft.settle('Values', () => guessValues(file)) : ofMatrix;
  const columns = layout !== 'long' ? choices : value ? [value] : [];
  if (values === 'grades') return { ...reading, values, grades: settleGrades(draft, columns) };
  return {
    ...reading,
    values,
    unacceptable: draft.settle('Unacceptable', () => guessUnacceptable(file, columns, values)),
  };
}

function refuseContradictions({ draft, shape: { layout, side, ids, choices }, frame: { table } }: ShapedFile): void {
  const refuse = (name: string, text: string): never => draft.refuse({}, `"${draft.fieldOf(name)}" ${text}`);
  const remedy = `Set "${draft.fieldOf('Layout')}".`;
  if (draft.given('Rows') !== side) refuse('Rows', `turns a matrix round, but this was read as lists. ${remedy}`);
  if (draft.given('Values') && layout !== 'long') refuse('Values', `is for a row for each application. ${remedy}`);
  if (layout === 'long' && (draft.given('TimeColumn') ?? '-') !== '-')
    refuse('TimeColumn', 'is for a row for each reply, and not for each application.');

  // The choices of a second table would be lost, or added to those of the row's first applicant.
  const id = ids[0]?.index;
  const startsAlike = (column: number): boolean =>
    column !== id &&
    [0, 1].every((step) => table.label(id + step) !== '' && table.label(column + step) === table.label(id + step));
  const second = Math.max(id, table.columns.find(startsAlike) ?? Number.NaN);
  if (
    second > 0 &&
    (!draft.wasSent('ChoiceColumns') || new Set(choices.map(({ index }) => index > second)).size > 1) &&
    !draft.isSaidInFull
  )
    draft.refuse(
      { row: table.headerRow, column: second },
      'A second table seems to start here. Move it under the first.',
    );
}
