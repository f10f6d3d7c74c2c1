/** What is plainly missing from a mapping, in the editor's own words. The service finds the rest. */
import { lettersInWords } from './letters.ts';
import { columnsWith, type Mapping, valueColumns } from './mapping.ts';
import { rolesIn } from './roles.ts';

const ROW = /^\s*[1-9]\d{0,6}\s*$/;
const LETTERS = /^\s*([a-z]{1,3}\b[\s,]*)*$/i;

export function faultsOf(mapping: Mapping): string[] {
  const { slot, layout, topRow, skippedRows, seatsRow, filledDown, split, values, grades } = mapping;
  if (layout === 'preflib') return [];
  const roles = rolesIn(mapping);
  const needed =
    layout !== 'table' ? ['choice'] : slot === 'groups' || slot === 'leftCapacities' ? ['id', 'capacity'] : ['id'];
  const hasWords = values === 'grades' && valueColumns(mapping).length > 0;
  return [
    ...needed.map((role) => columnsWith(mapping, role).length === 0 && `Mark a column as “${roles[role].label}”.`),
    ...Object.entries(roles).map(([role, { label, several }]) => {
      const columns = columnsWith(mapping, role);
      return !several && columns.length > 1 && `Only one column can be “${label}”, but ${lettersInWords(columns)} are.`;
    }),
    !ROW.test(topRow) && 'Give the number of the row at which the table starts, such as 1.',
    skippedRows.split(/[\s,]+/).some((row) => row && !ROW.test(row)) &&
      'Give the rows to leave out as numbers with commas between, such as 3, 12.',
    layout === 'grid' && seatsRow.trim() !== '' && !ROW.test(seatsRow) && 'Give the row with the seats as one number.',
    !LETTERS.test(filledDown) && 'Give the columns to fill down as letters with commas between, such as A, C.',
    layout === 'lists' && split === '' && 'Type the character that stands between the choices.',
    hasWords && !grades.some(({ level }) => level > 0) && 'Say which word marks the best choices.',
  ].filter((fault) => fault !== false);
}
