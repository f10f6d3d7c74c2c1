/** A reading: plain data that gives every row and column of the files its role. Columns count from 0, and rows from 1. */
import type { SideName } from '../solver/matching/instance.ts';
import type { Sheet } from './decode/sheet.ts';

/** What a file can be for. Each is also a form field, and starts the names of that file's options. */
export const ROLES = ['left', 'right', 'capacities', 'leftCapacities', 'groups', 'people'] as const;
export type Role = (typeof ROLES)[number];
export type Sheets = Readonly<Partial<Record<Role, Sheet>>>;

export const CAPACITY_ROLES = { left: 'leftCapacities', right: 'capacities' } as const;

/** The file whose name a field starts with. `leftCapacities` comes after `left`, with which it starts. */
export function roleOfField(field: string): Role | undefined {
  return ROLES.findLast((role) => field.startsWith(role));
}

export const LAYOUTS = ['lists', 'long', 'ranks', 'scores', 'grades', 'preflib'] as const;
export type Layout = (typeof LAYOUTS)[number];

export function isMatrix({ layout }: { readonly layout: string }): boolean {
  return layout === 'ranks' || layout === 'scores' || layout === 'grades';
}

export const SKIPPED_KINDS = ['comments', 'totals', 'headings', 'footer'] as const;
export const SPLITS = { semicolon: /;/, line: /\n/, arrow: />/, bar: /\|/, comma: /,/, space: /\s+/ } as const;
export type Columns = readonly number[];
export type DecimalMark = 'point' | 'comma';

/** For a key of `SPLITS`, or any one character. */
export function splitterOf(split: string): RegExp {
  if (Object.hasOwn(SPLITS, split)) return SPLITS[split as keyof typeof SPLITS];
  return new RegExp(split.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
}

export interface RowRoles {
  /** Whether the columns are to be taken for the rows. All rows and columns of the reading are then of the turned table. */
  readonly isTurned?: boolean;
  /** The header, or else the first row of data. Rows above it are titles. */
  readonly top: number;
  /** With 2, the upper has questions and the lower their items. */
  readonly headerRows: number;
  /** Whether the header starts over the second column, having no cell for the ids. */
  readonly lacksCorner?: boolean;
  /** Kinds of row that are no data. */
  readonly skipped: readonly (typeof SKIPPED_KINDS)[number][];
  /** Rows, by number, that are no data. */
  readonly skippedRows?: readonly number[];
  /** Columns in which an empty cell stands for the one above, as under merged cells. */
  readonly filledDown?: Columns;
  /** A row that has none of these cells is no data. */
  readonly required?: Columns;
}

export interface FileReading {
  readonly rows: RowRoles;
  /** Joined by a space. With none, the rows are numbered from 1. */
  readonly idColumns: readonly number[];
  readonly decimalMark: DecimalMark;
}

export interface PreferenceReading extends FileReading {
  readonly layout: Layout;
  /** Whose ids the rows have. */
  readonly side: SideName;
  /** Choices, best first; or a choice and perhaps its value; or the columns of a matrix. */
  readonly choiceColumns: readonly number[];
  /** What the values of applications or of a matrix are. */
  readonly values: 'ranks' | 'scores' | 'grades';
  readonly unacceptable: 'empty' | 'zero' | 'zero-or-less';
  /** Best first. An inner array is of equal grades. */
  readonly grades: readonly (readonly string[])[];
  /** Whether an id across is a label's item, as in "Rank them [East]". */
  readonly labelsHaveItems: boolean;
  /** What parts several choices in one cell: a key of `SPLITS`, or any one character. */
  readonly split?: string;
  /** Whether all of an agent's choices are one tie, as with tick boxes. */
  readonly isTied?: boolean;
  /** What fills up a short list. */
  readonly padding?: string;
  /** Tells the later of two replies. */
  readonly timeColumn?: number;
  /** Whether a reply with no choices gives way to an earlier one that has some. */
  readonly prefersFilledReply?: boolean;
  /** The capacity of each row's agent. */
  readonly seatsColumn?: number;
  /** In a matrix, the row that has the capacities of those across. It is no agent. */
  readonly seatsRow?: number;
}

export interface CapacityReading extends FileReading {
  /** Without it, the file only lists the agents. */
  readonly column?: number;
}

/** Columns of the applicants' file. */
export interface ApplicantColumns {
  readonly priorities: readonly { readonly column: number; readonly highestFirst: boolean }[];
  readonly size?: number;
  readonly fixed?: number;
  readonly categories: readonly number[];
  /** Those with the same text are a party. */
  readonly together?: number;
  /** Those who share one of a cell's labels are kept apart. */
  readonly apart?: number;
}

/** Columns of the places' capacities. */
export interface PlaceColumns {
  readonly minimum?: number;
  /** A column of yes and no, or all places that have a minimum. */
  readonly closable?: number | 'all';
  readonly group?: number;
  /** If it is the column of capacities, a group has its largest member's. */
  readonly groupCapacity?: number;
  readonly reserves: readonly number[];
  /** Places that share one of a cell's slots clash. */
  readonly clash?: number;
  /** Seats, under a label that names a category. */
  readonly maximums?: Columns;
}

/** What to do with a text that names nobody. */
export interface Naming {
  readonly unknownIds: 'refuse' | 'ignore' | 'add';
  readonly corrections: ReadonlyMap<string, string>;
  /** Whether a text such as `P01 - Wind` may stand for an id that is one of its parts. */
  readonly byParts: boolean;
}

export interface Reading extends Naming {
  readonly left: PreferenceReading;
  readonly right?: PreferenceReading;
  readonly capacities?: CapacityReading;
  readonly leftCapacities?: CapacityReading;
  readonly groups?: CapacityReading;
  /** All applicants, whether they replied or not. */
  readonly people?: FileReading;
  /** Whether the columns that have no other role are kept, as text. */
  readonly details?: boolean;
  /** Whether `right` has a list for each group, and not for each place. */
  readonly groupsRank: boolean;
  readonly applicantColumns: ApplicantColumns;
  readonly placeColumns: PlaceColumns;
}
