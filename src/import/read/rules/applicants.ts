/** The columns of the applicants' file that are not choices: priorities, sizes, categories, fixed places and sets. */

import { isValidId } from '../../../formats/json/symbols.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { appendTo, NONE } from '../../../solver/arrays.ts';
import type { ApplicantColumns, DecimalMark } from '../../reading.ts';
import { fold, isFlag, meansNo, meansNothing, meansYes } from '../../text/spelling.ts';
import type { Directory } from '../agents/directory.ts';
import { optionalCount, readNumber } from '../cells.ts';
import type { OpenTable, RowOwners } from '../open-table.ts';
import { readSets } from './sets.ts';

export interface ApplicantFacts {
  /** Negative if the first goes before the second. */
  readonly compare?: (a: number, b: number) => number;
  readonly sizes: ReadonlyMap<number, number>;
  readonly fixed: ReadonlyMap<number, number>;
  /** By name. */
  readonly categories: ReadonlyMap<string, number[]>;
  readonly together: readonly number[][];
  readonly apart: readonly number[][];
}

export function readApplicants(
  file: OpenTable,
  owners: RowOwners,
  columns: ApplicantColumns,
  mark: DecimalMark,
  places: Directory,
): ApplicantFacts {
  const { notes } = file;
  const keys = columns.priorities.map(({ column, highestFirst }) => {
    const isFlags = holdsFlags(file, column);
    const values = file.byAgent('priority', column, owners, (cell) =>
      isFlags ? Number(meansYes(cell.text)) : readNumber(cell, mark, notes),
    );
    return (applicant: number): number => (highestFirst ? -1 : 1) * (values.get(applicant) ?? 0);
  });
  const fixed = new Map<number, number>();
  const written = file.byAgent('fixed-place', columns.fixed, owners, ({ text }) =>
    meansNothing(text) ? undefined : text,
  );
  for (const [applicant, text] of written) {
    const place = places.resolve({ text, column: columns.fixed }, notes);
    if (place !== NONE) fixed.set(applicant, place);
  }
  return {
    compare: keys.length > 0 ? (a, b) => keys.reduce((order, key) => order || key(a) - key(b), 0) : undefined,
    sizes: file.byAgent('size', columns.size, owners, optionalCount(mark, notes, 1)),
    fixed,
    categories: readCategories(file, owners, columns.categories),
    together: readSets(file, 'together', columns.together, owners),
    apart: readSets(file, 'apart', columns.apart, owners),
  };
}

function holdsFlags({ table }: OpenTable, column: number): boolean {
  return table.body.every(({ cells }) => isFlag(cells[column] ?? ''));
}

/** A column of yes and no is one category, named by its label. Any other names the categories, with `;` or `,` between. */
function readCategories(file: OpenTable, owners: RowOwners, columns: readonly number[]): Map<string, number[]> {
  const categories = new Map<string, number[]>();
  const spellingOf = new Map<string, string>();
  for (const column of columns) {
    const label = holdsFlags(file, column) ? file.table.label(column) : undefined;
    if (label === '') file.notes.fault({ column }, 'A column of yes and no needs a label, to name its category.');
    if (label) categories.set(label, []);
    const written = file.byAgent('category', column, owners, ({ text }) => (meansNo(text) ? undefined : text));
    for (const [applicant, text] of written) {
      for (const name of label ? [label] : categoriesIn(text)) {
        if (!isValidId(name)) file.notes.fault({ column }, `${quoted(name)} is too long for the name of a category.`);
        spellingOf.set(fold(name), spellingOf.get(fold(name)) ?? name);
        appendTo(categories, spellingOf.get(fold(name)) ?? name, applicant);
      }
    }
  }
  return categories;
}

export function categoriesIn(text: string): string[] {
  return text
    .split(/[;,]/)
    .map((part) => part.trim())
    .filter(Boolean);
}
