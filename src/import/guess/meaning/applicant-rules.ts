/** Priorities, sizes, fixed places, categories and sets of applicants. */
import { inWords } from '../../../formats/text/wording.ts';
import { categoriesIn } from '../../read/rules/applicants.ts';
import { categoryNamedBy } from '../../read/rules/places.ts';
import type { ApplicantColumns } from '../../reading.ts';
import { isFigure } from '../../text/numbers.ts';
import { type Doubt, type Option, optionsFor } from '../draft.ts';
import type { Column } from '../shape/sample.ts';
import { holdsFlags, isNumeric, isUnexplained, labelled, offer, offerAll, offerOne } from './offers.ts';
import type { ShapedFile } from './shaped-file.ts';

export const APPLICANT_FIELDS = [
  'priorityColumn',
  'sizeColumn',
  'fixedColumn',
  'categoryColumns',
  'togetherColumn',
  'apartColumn',
];

/** `quotaLabels` are those of the places' columns that could be reserves or maximums. */
export function settleApplicantRules(
  file: ShapedFile,
  canPrioritise: boolean,
  quotaLabels: readonly string[],
): ApplicantColumns {
  for (const field of APPLICANT_FIELDS) if (file.draft.given(field)) file.settle(field, () => []);
  // In any language: a column that names a place in a few rows, and is no choice.
  const couldBeFixed = (column: Column): boolean =>
    isUnexplained(column) && !isNumeric(column) && column.known === 1 && 2 * column.filled <= column.cells.length;
  const namesIn = (column: Column): string[] =>
    holdsFlags(column) ? [column.label.text] : [...column.counts.keys()].flatMap(categoriesIn);
  const isCategory = (column: Column): boolean =>
    column.label.meaning === 'category' ||
    quotaLabels.some((label) => namesIn(column).some((name) => categoryNamedBy(label, [name])));
  const sets = (meaning: 'together' | 'apart'): Column[] =>
    labelled(file, meaning).filter((column) => column.recurring > 0.5 && !holdsFlags(column));
  return {
    priorities: canPrioritise ? settlePriorities(file) : [],
    size: offerOne(file, 'sizeColumn', labelled(file, 'size').filter(isNumeric)),
    fixed: offerOne(file, 'fixedColumn', [...labelled(file, 'fixed'), ...file.spare.filter(couldBeFixed)]),
    categories: offerAll(file, 'categoryColumns', file.spare.filter(isCategory)),
    together: offerOne(file, 'togetherColumn', sets('together')),
    apart: offerOne(file, 'apartColumn', sets('apart')),
  };
}

function settlePriorities(file: ShapedFile): ApplicantColumns['priorities'] {
  const { draft } = file;
  const columns = file.settle('priorityColumn', () => {
    const named = labelled(file, 'priority', 'rank', 'preference', 'merit', 'score').filter(
      (each) => isNumeric(each) || holdsFlags(each),
    );
    const likely = [...named, ...file.spare.filter(couldBePriority)].slice(0, 2);
    return offer('priorityColumn', likely, waysToOrder(file, likely));
  });
  if (columns.length === 0) return [];
  const orders = draft
    .settle('priorityOrder', () => guessOrder(columns.map((index) => file.frame.column(index))))
    .split(',');
  if (orders.length > 1 && orders.length !== columns.length)
    draft.refuse({}, '"priorityOrder" needs one order, or one for each column of "priorityColumn".');
  return columns.map((column, at) => ({ column, highestFirst: (orders[at] ?? orders[0]) === 'highest-first' }));
}

/** In any language: a short number that tells many applicants apart, and does not count the rows. */
function couldBePriority(column: Column): boolean {
  const isVaried = column.counts.size > Math.max(2, Math.min(8, column.filled / 3));
  return (
    isUnexplained(column) &&
    isVaried &&
    !column.isSerial &&
    column.share((text) => isFigure(text) && !/^\d{5}|\..*\./.test(text)) === 1
  );
}

function isMerit({ label }: Column): boolean {
  return label.meaning === 'merit' || label.meaning === 'score';
}

function waysToOrder(file: ShapedFile, columns: readonly Column[]): Option[] {
  const way = (...keys: [Column, isHighest: boolean][]): Option => {
    const whom = keys.map(([column, isHighest]) => {
      const end = isNumeric(column)
        ? `the ${isHighest ? 'highest' : 'lowest'}`
        : `those with ${isHighest ? 'yes' : 'no'} in`;
      return `${end} ${column.title}`;
    });
    return {
      label: `Yes${keys.length > 1 ? ', both' : ''}: every place prefers ${whom.join(', and then ')}`,
      fields: {
        priorityColumn: keys.map(([column]) => file.write(column)).join(),
        priorityOrder: keys.map(([, isHighest]) => (isHighest ? 'highest-first' : 'lowest-first')).join(),
      },
    };
  };
  const singly = columns.flatMap((column) => [way([column, isMerit(column)]), way([column, !isMerit(column)])]);
  return columns.length > 1
    ? [...singly, way(...columns.map((each): [Column, boolean] => [each, isMerit(each)]))]
    : singly;
}

function guessOrder(columns: readonly Column[]): string | Doubt {
  // An order starts from 0 or 1, and has no fractions or words.
  const looksLikeMerit = (column: Column): boolean =>
    isMerit(column) ||
    column.share((text) => !isFigure(text) || /[.,]\d*[1-9]/.test(text)) > 0 ||
    (!['priority', 'rank', 'preference'].includes(column.label.meaning) &&
      !column.keys.some((key) => key && Number(key) <= 1));
  const titles = inWords(columns.filter(looksLikeMerit).map(({ title }) => title));
  if (!columns.some(looksLikeMerit)) return 'lowest-first';
  return {
    stance: 'assumed',
    text: `Who goes first by ${titles}?`,
    options: optionsFor('priorityOrder', [
      ['lowest-first', 'The lowest'],
      [columns.map((column) => (looksLikeMerit(column) ? 'highest-first' : 'lowest-first')).join(), 'The highest'],
    ]),
    warning: ['assumed-priority', `The lowest ${titles} was put first.`],
  };
}
