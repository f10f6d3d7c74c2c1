/** Columns that look like a rule. None is used unasked, and none is dropped without a question. */
import { inWords } from '../../../formats/text/wording.ts';
import { NO_COLUMN } from '../../field-values.ts';
import type { Columns } from '../../reading.ts';
import { isFlag } from '../../text/spelling.ts';
import type { Doubt, Option } from '../draft.ts';
import type { Meaning } from '../labels.ts';
import type { Column } from '../shape/sample.ts';
import type { Shaped } from './shaped.ts';

/** Asks whether to use some columns, in one of the ways. */
export function offer(file: Shaped, field: string, columns: readonly Column[], ways: () => Option[]): [] | Doubt {
  if (columns.length === 0) return [];
  return {
    stance: 'assumed',
    place: { row: file.frame.table.headerRow, column: columns[0].index },
    text: `Should ${inWords(columns.slice(0, 2).map(({ title }) => title))} be used?`,
    options: [{ label: 'No', fields: { [field]: NO_COLUMN } }, ...ways()],
  };
}

/** For a field of one column. */
export function offerOne(file: Shaped, field: string, columns: readonly Column[], meaning: string): number | undefined {
  const way = (column: Column): Option => ({
    label: `Yes: ${column.title} ${meaning}`,
    fields: { [field]: file.write(column) },
  });
  return file.settleOne(field, () => offer(file, field, columns, () => columns.slice(0, 2).map(way)));
}

export function offerAll(file: Shaped, field: string, columns: readonly Column[], meaning: string): Columns {
  const label = `Yes: ${meaning} ${inWords(columns.map(({ title }) => title))}`;
  return file.settle(field, () =>
    offer(file, field, columns, () => [{ label, fields: { [field]: file.write(...columns) } }]),
  );
}

export function labelled(file: Shaped, ...meanings: Meaning[]): Column[] {
  return file.spare.filter(({ label }) => meanings.includes(label.meaning));
}

export function isNumeric({ kind }: Column): boolean {
  return kind === 'number';
}

export function holdsFlags(column: Column): boolean {
  return column.share(isFlag) === 1;
}

/** Whether nothing but its contents says what it is for. */
export function isUnexplained({ label }: Column): boolean {
  return ['unknown', 'blank'].includes(label.meaning);
}

/** Where the rows are places with no file of seats, any column of small counts could have them. */
export function offerSeats(file: Shaped, isWanted: boolean): number | undefined {
  const isPlace = file.shape.side === 'right';
  const hasCounts = (column: Column): boolean =>
    (isPlace || !file.frame.hasHeader) &&
    isUnexplained(column) &&
    !column.isSerial &&
    column.share((text) => /^\d{1,3}$/.test(text)) === 1;
  const columns = [...labelled(file, 'seats', 'some-seats').filter(isNumeric), ...file.spare.filter(hasCounts)];
  return offerOne(
    file,
    'SeatsColumn',
    isWanted ? columns : [],
    isPlace ? 'is the number of seats' : 'is how many places each can take',
  );
}
