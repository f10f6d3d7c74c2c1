/** The roles that a column can be given. */
import type { Mapping } from './mapping.ts';

export interface Role {
  readonly label: string;
  /** With a capital, it follows the file's name. */
  readonly field: string;
  /** Whether several columns can have it, and whether their order counts. */
  readonly several?: 'in-order' | 'alike';
}

type Roles = Readonly<Record<string, Role>>;

const OF_APPLICANTS: Roles = {
  'lowest-first': { label: 'Priority, lowest first', field: 'priorityColumn', several: 'in-order' },
  'highest-first': { label: 'Priority, highest first', field: 'priorityColumn', several: 'in-order' },
  together: { label: 'Keep together', field: 'togetherColumn' },
  apart: { label: 'Keep apart', field: 'apartColumn' },
  category: { label: 'Category', field: 'categoryColumns', several: 'alike' },
  'fixed-place': { label: 'Place given by hand', field: 'fixedColumn' },
  size: { label: 'Seats needed', field: 'sizeColumn' },
};

const OF_PLACES: Roles = {
  minimum: { label: 'Minimum', field: 'minimumColumn' },
  closable: { label: 'May be cancelled', field: 'closableColumn' },
  group: { label: 'Supervisor', field: 'groupColumn' },
  'group-limit': { label: 'Supervisor’s limit', field: 'groupCapacityColumn' },
  clash: { label: 'Time slot', field: 'clashColumn' },
  reserve: { label: 'Seats reserved for a category', field: 'reserveColumns', several: 'alike' },
  maximum: { label: 'Most from a category', field: 'maximumColumns', several: 'alike' },
};

const VALUES = { ranks: 'Rank', scores: 'Score', grades: 'Word or tick' };
const NAME: Role = { label: 'Name', field: 'IdColumn', several: 'in-order' };

export type Arrangement = Pick<Mapping, 'slot' | 'layout' | 'rowsAre' | 'values'>;

/** The fields of a file's rule columns, whether or not its layout allows them. */
export function ruleFieldsOf(slot: Mapping['slot']): string[] {
  return Object.values(slot === 'left' ? OF_APPLICANTS : slot === 'capacities' ? OF_PLACES : {}).map(
    ({ field }) => field,
  );
}

export function rolesIn({ slot, layout, rowsAre, values }: Arrangement): Roles {
  if (layout === 'preflib') return {};
  if (slot === 'people') return { id: NAME };
  if (slot === 'leftCapacities') return { id: NAME, capacity: { label: 'Number of places to get', field: 'Column' } };
  if (slot === 'groups') return { id: NAME, capacity: { label: 'Limit', field: 'Column' } };
  if (slot === 'capacities') return { id: NAME, capacity: { label: 'Seats', field: 'Column' }, ...OF_PLACES };
  const [field, areApplicants] = ['ChoiceColumns', (layout === 'lists' ? slot : rowsAre) === 'left'];
  const time: Role = { label: 'Time of reply', field: 'TimeColumn' };
  const choices: Roles =
    layout === 'long'
      ? { choice: { label: 'Choice', field }, value: { label: VALUES[values], field } }
      : layout === 'lists'
        ? { choice: { label: 'Choice', field, several: 'in-order' }, time }
        : { choice: { label: VALUES[values], field, several: 'alike' }, time };
  return {
    id: NAME,
    ...choices,
    capacity: { label: areApplicants ? 'Number of places to get' : 'Seats', field: 'SeatsColumn' },
    ...(slot === 'left' && areApplicants && OF_APPLICANTS),
  };
}

/** The roles whose columns are in one order with those of `role`. */
export function peersOf(role: string, roles: Roles): string[] {
  return Object.keys(roles).filter((each) => roles[each].field === roles[role]?.field);
}
