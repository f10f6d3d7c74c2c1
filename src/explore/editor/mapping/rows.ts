/** What a mapping makes of the rows that are shown. */
import type { Table } from '../../work/api.ts';
import { type Mapping, rowNumbersIn } from './mapping.ts';

export interface ShownRow {
  readonly number: number;
  readonly cells: readonly string[];
  readonly kind: 'data' | 'headings' | 'seats' | 'left out';
}

export function rowsOf({ preview, previewRows }: Table, mapping: Mapping): ShownRow[] {
  const { header, topRow, layout } = mapping;
  const skipped = rowNumbersIn(mapping.skippedRows);
  const read = previewRows.filter((number) => number >= Number(topRow) && !skipped.includes(number));
  const headings = read.slice(0, header === 'none' ? 0 : header === 'two-rows' ? 2 : 1);
  return previewRows.map((number, at) => {
    if (headings.includes(number))
      return { number, kind: 'headings', cells: header === 'no-corner' ? ['', ...preview[at]] : preview[at] };
    const isSeats = layout === 'grid' && number === Number(mapping.seatsRow);
    return { number, cells: preview[at], kind: isSeats ? 'seats' : read.includes(number) ? 'data' : 'left out' };
  });
}
