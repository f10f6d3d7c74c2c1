/** What a workbook is made of. */
import type { Style } from './styles.ts';

/** Null is an empty cell. */
export type Content = string | number | null;
export type Cell = Content | { readonly value: string | number; readonly style: Style };

/** A line of text across all columns. */
export interface Banner {
  readonly text: string;
  readonly style: Style;
  readonly startsPage?: boolean;
}

export type Row = readonly Cell[] | Banner;

/** With a `header`, a table that can be filtered. With `widths`, in characters, a single printed page. */
export type Sheet = {
  /** Never a user's text: a few letters and spaces. */
  readonly name: string;
  readonly rows: Iterable<Row>;
} & ({ readonly header: readonly string[] } | { readonly widths: readonly number[] });

export function isBanner(row: Row): row is Banner {
  return !Array.isArray(row);
}

export function contentOf(cell: Cell): Content {
  return typeof cell === 'object' && cell !== null ? cell.value : cell;
}
