/** A file of ids and numbers: the capacities of a side, or the limits of groups. */
import type { Row, Sheet } from '../decode/sheet.ts';
import { looksNumeric } from '../numbers.ts';
import type { CapacityReading } from '../reading.ts';
import { filledCells, turnedSheet } from '../table.ts';
import { choices, type Doubt, type FileDraft } from './asking/draft.ts';
import type { Context } from './context.ts';
import { capacityLabelOf, isAgentLabel, ruleOfLabel } from './labels.ts';
import { guessRows, headerDoubt, type Top, tableOf } from './rows.ts';
import { Sample } from './sample.ts';

const MOST_ROWS_ACROSS = 4;

export interface CapacityOutline extends Omit<CapacityReading, 'decimalMark'> {
  readonly column: number;
  readonly sample: Sample;
}

export function guessCapacities(draft: FileDraft, sheet: Sheet, context: Context): CapacityOutline {
  const isTurned = draft.settle<'down' | 'across'>('Direction', () => guessDirection(sheet, context)) === 'across';
  const upright = isTurned ? turnedSheet(sheet) : sheet;
  const rows = guessRows(draft, upright, context, topOfCapacities(draft, upright, context), isTurned);
  const sample = new Sample(tableOf(draft, sheet, rows), context, draft);
  const column = sample.settleOne('Column', () => guessValueColumn(sample));
  const idColumns = sample.settle('IdColumn', () => guessIdColumn(sample, column));
  if (column === undefined) return draft.refuse({}, `"${draft.fieldOf('Column')}" must name a column.`);
  return { sample, rows, idColumns, column };
}

function guessDirection(sheet: Sheet, context: Context): 'down' | Doubt {
  if (sheet.rows.length < 2 || sheet.rows.length > MOST_ROWS_ACROSS) return 'down';
  const options = choices('Direction', [
    ['down', 'Down a column'],
    ['across', 'Across a row'],
  ]);
  return {
    stance: 'sure',
    text: 'Which way do the names go?',
    options: runsAcross(sheet, context) ? options.reverse() : options,
  };
}

/** A row of names over a row of numbers. */
function runsAcross({ rows }: Sheet, context: Context): boolean {
  const [names, numbers] = rows.map((row) => row.cells.slice(1));
  const areNames = names.length > 0 && names.every((cell) => context.lists(cell) && !capacityLabelOf(cell));
  if (names.length <= 2 && names.every(looksNumeric)) return false;
  const hasNumbers = numbers.length === names.length && numbers.every(looksNumeric);
  const hasNoCorner = looksNumeric(rows[1].cells[0]);
  return areNames && hasNumbers && (hasNoCorner || !rows.some(({ cells }) => context.lists(cells[0])));
}

function topOfCapacities(draft: FileDraft, { rows }: Sheet, context: Context): Top {
  const isData = (row: Row): boolean => {
    const cells = filledCells(row);
    const hasNumber = cells.length > 1 && cells.some(looksNumeric);
    if (context.lists(cells[0])) return hasNumber || !(isAgentLabel(cells[0]) || cells.some(capacityLabelOf));
    // A title can have a year beside it.
    const isTitle = cells[0].includes(' ') && cells.slice(1).every((cell) => /^20\d\d\b/.test(cell));
    return hasNumber && !isTitle && !isAgentLabel(cells[0]);
  };
  const first = rows.findIndex(isData);
  if (first < 0) draft.refuse({}, 'Expected rows of an id and a capacity, but found none.');
  const hasHeader = first > 0 && filledCells(rows[first - 1]).length > 1;
  const header = hasHeader ? first - 1 : first;
  return { first, header: () => header, verdict: () => (hasHeader ? 'yes' : headerDoubt(rows[first], 'no', 'sure')) };
}

function guessValueColumn(sample: Sample): Doubt {
  const { columns } = sample.table;
  const hasDigits = (column: number): boolean => sample.share(column, (value) => /\d/.test(value)) > 0.5;
  const labelled = columns.filter(
    (column) => capacityLabelOf(sample.label(column)) === 'sure' && (sample.isNumeric(column) || column !== columns[0]),
  );
  const numeric = columns.filter(sample.isNumeric);
  // Beside a column of numbered places, text such as "2-3" is more likely to be their seats.
  const isNumbered = sample.isCounter(columns[0]) && sample.table.body.length > 2;
  const counts = isNumbered && numeric.length === 1 ? columns.filter(hasDigits) : numeric;
  const afterId = counts.length > 1 && counts[0] === columns[0] ? counts.slice(1) : counts;
  const unruled = afterId.filter((column) => ruleOfLabel(sample.label(column)) !== 'minimum');
  const hinted = columns.slice(1).filter((column) => capacityLabelOf(sample.label(column)) && hasDigits(column));
  const second = columns.length === 2 ? columns.slice(1) : [];
  // Text such as "2 max" under a fitting label is to be mended, and no reason to take another column's numbers.
  const miswritten = hinted.some(sample.isNumeric) ? [] : hinted;
  const likely = [labelled, miswritten, unruled, afterId, second].find((some) => some.length > 0) ?? [];
  const isByDefault =
    likely.length === 1 && labelled.length + hinted.length === 0 && columns.slice(1).filter(hasDigits).length > 1;
  const rivals = hinted.filter(
    (column) =>
      labelled.length === 1 && column !== labelled[0] && sample.isNumeric(column) && !ruleOfLabel(sample.label(column)),
  );
  return {
    warning: isByDefault
      ? ['assumed-capacities', `The seats were taken from ${sample.title(likely[0])}, which alone has plain numbers.`]
      : undefined,
    stance: likely.length !== 1 ? 'open' : rivals.length > 0 ? 'assumed' : 'sure',
    text: 'Which column has the number of seats?',
    options: choices(
      'Column',
      (likely.length > 0 ? [...likely, ...rivals] : columns).map((column) => [
        sample.write([column]),
        sample.title(column),
      ]),
    ),
  };
}

function guessIdColumn(sample: Sample, valueColumn: number | undefined): Doubt {
  const { columns } = sample.table;
  const rest = columns.filter(
    (column) => column !== valueColumn && (sample.label(column) || !sample.hasHeader || columns.length === 2),
  );
  const named = new Map(
    rest.map((column) => [column, new Set(sample.values(column).filter(sample.context.lists)).size]),
  );
  const isLikely = (column: number): boolean =>
    column === rest[0] || !sample.isNumeric(column) || isAgentLabel(sample.label(column));
  const ranked = rest.filter(isLikely).sort((a, b) => (named.get(b) ?? 0) - (named.get(a) ?? 0));
  if (ranked.length === 0) sample.draft.refuse({}, 'Expected a column of ids beside the capacities.');
  return {
    stance: 'sure',
    text: 'Which column has the names that the choices use?',
    options: choices(
      'IdColumn',
      ranked.slice(0, 4).map((column) => [sample.write([column]), sample.title(column)]),
    ),
  };
}
