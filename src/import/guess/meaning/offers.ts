/** Columns that look like a rule. None is used unasked, and none is dropped without a question. */
import { inWords } from '../../../formats/text/wording.ts';
import { NO_COLUMN } from '../../field-values.ts';
import type { Columns } from '../../reading.ts';
import { isFlag } from '../../text/spelling.ts';
import { type Doubt, type Option, optionsFor } from '../draft.ts';
import type { Meaning } from '../labels.ts';
import type { Column } from '../shape/sample.ts';
import type { ShapedFile } from './shaped-file.ts';

/** By field, what saying yes makes of a column. */
const USES = {
  SeatsColumn: 'is the capacity of each',
  sizeColumn: 'is how many seats each needs at one place',
  fixedColumn: 'is a place given by hand, where it is filled in',
  togetherColumn: 'is the same for those who go together',
  apartColumn: 'is the same for those who are kept apart',
  closableColumn: 'is whether a place may be cancelled',
  clashColumn: 'is when each runs, and nobody can have two at once',
  groupCapacityColumn: 'is the limit of each group',
  categoryColumns: 'who is in a category stands in',
  reserveColumns: 'seats are held for a category by',
  maximumColumns: 'a category takes at most',
} as const;

/** Asks whether to use some columns, in one of the ways. */
export function offer(field: string, columns: readonly Column[], ways: readonly Option[]): [] | Doubt {
  if (columns.length === 0) return [];
  const text = `Should ${inWords(columns.slice(0, 2).map(({ title }) => title))} be used?`;
  return { stance: 'assumed', text, options: [{ label: 'No', fields: { [field]: NO_COLUMN } }, ...ways] };
}

export function offerOne(file: ShapedFile, field: keyof typeof USES, columns: readonly Column[]): number | undefined {
  const ways = columns.slice(0, 2).map((each) => [file.write(each), `Yes: ${each.title} ${USES[field]}`] as const);
  return file.settleOne(field, () => offer(field, columns, optionsFor(field, ways)));
}

export function offerAll(file: ShapedFile, field: keyof typeof USES, columns: readonly Column[]): Columns {
  const label = `Yes: ${USES[field]} ${inWords(columns.map(({ title }) => title))}`;
  return file.settle(field, () => offer(field, columns, [{ label, fields: { [field]: file.write(...columns) } }]));
}

export function labelled(file: ShapedFile, ...meanings: Meaning[]): Column[] {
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
export function offerSeats(file: ShapedFile, isWanted: boolean): number | undefined {
  const isPlace = file.shape.side === 'right';
  const hasCounts = (column: Column): boolean =>
    (isPlace || !file.frame.hasHeader) &&
    isUnexplained(column) &&
    !column.isSerial &&
    column.share((text) => /^\d{1,3}$/.test(text)) === 1;
  const columns = [...labelled(file, 'seats', 'some-seats').filter(isNumeric), ...file.spare.filter(hasCounts)];
  return offerOne(file, 'SeatsColumn', isWanted ? columns : []);
}
