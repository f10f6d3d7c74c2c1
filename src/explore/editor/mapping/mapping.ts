/** What the editor says about one file: which cells it has, and what each row and column is for. */
import type { Slot } from '../../work/slots.ts';

/** What decides the cells. Only the service can show another view. */
export interface View {
  /** Empty for a file of text, and for a part that no sheet of the workbook plays. */
  readonly sheet: string;
  readonly separator: string;
  readonly encoding: string;
  readonly isTurned: boolean;
}

export interface Use {
  readonly column: number;
  /** A key of `ROLES`. */
  readonly role: string;
}

export interface Grade {
  readonly word: string;
  /** 1 is best, and 0 is not acceptable. */
  readonly level: number;
}

/** What points at rows and columns, and so holds in one view only. Row numbers and letters are as they were typed. */
interface Positions {
  readonly header: 'none' | 'one-row' | 'two-rows' | 'no-corner';
  /** The header, or else the first row of data. */
  readonly topRow: string;
  readonly skippedRows: string;
  readonly seatsRow: string;
  /** The letters of the columns in which an empty cell stands for the one above. */
  readonly filledDown: string;
  /** The columns of one role count in this order. */
  readonly uses: readonly Use[];
}

export interface Mapping extends View, Positions {
  readonly slot: Slot;
  /** `table` is that of every file which holds no preferences. */
  readonly layout: 'lists' | 'long' | 'grid' | 'preflib' | 'table';
  readonly rowsAre: 'left' | 'right';
  readonly values: 'ranks' | 'scores' | 'grades';
  readonly unacceptable: string;
  readonly grades: readonly Grade[];
  /** Empty leaves it to the service. */
  readonly labels: string;
  /** The name of a separator, or a character. */
  readonly split: string;
  /** What stands for no choice in a list, or empty. */
  readonly padding: string;
  /** The kinds of row that are left out wherever they are, such as totals. */
  readonly skippedKinds: readonly string[];
  readonly isTied: boolean;
  readonly allMayClose: boolean;
}

export function withoutPositions(changes: Partial<Mapping>): Partial<Mapping> {
  const { header, topRow, skippedRows, seatsRow, filledDown, uses, ...rest } = changes;
  return rest;
}

export function rowNumbersIn(text: string): number[] {
  return text.match(/\d+/g)?.map(Number) ?? [];
}

export function lettersIn(text: string): string[] {
  return text.toUpperCase().match(/[A-Z]+/g) ?? [];
}

export function columnsWith({ uses }: Positions, ...roles: string[]): number[] {
  return uses.filter(({ role }) => roles.includes(role)).map(({ column }) => column);
}

/** The columns of ranks, scores or words. */
export function valueColumns(mapping: Mapping): number[] {
  if (mapping.layout === 'long') return columnsWith(mapping, 'value');
  return mapping.layout === 'grid' ? columnsWith(mapping, 'choice') : [];
}

/** The columns keep the order given, and go before the first of their `peers` that stands to their right. */
export function withRole(uses: readonly Use[], columns: readonly number[], role: string, peers: string[]): Use[] {
  const taken = new Set(columns);
  const others = uses.filter(({ column }) => !taken.has(column));
  if (!role) return others;
  const next = others.findIndex((use) => peers.includes(use.role) && use.column > columns[0]);
  const at = next < 0 ? others.length : next;
  return [...others.slice(0, at), ...columns.map((column) => ({ column, role })), ...others.slice(at)];
}

/** `place` counts from 1, among the columns whose role is one of `peers`. */
export function withPlace(uses: readonly Use[], column: number, place: number, peers: string[]): Use[] {
  const isPeer = ({ role }: Use): boolean => peers.includes(role);
  const moved = uses.filter((use) => isPeer(use) && use.column === column);
  const rest = uses.filter((use) => isPeer(use) && use.column !== column);
  return [...uses.filter((use) => !isPeer(use)), ...rest.toSpliced(place - 1, 0, ...moved)];
}
