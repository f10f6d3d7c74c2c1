import type { Mention } from '../../notes.ts';
import type { Layout, PreferenceReading } from '../../reading.ts';
import type { Table } from '../../table.ts';
import type { LayoutInput, Listings } from '../preferences/listings.ts';
import { readLists } from './lists.ts';
import { readLong } from './long.ts';
import { idsAcross, readMatrix } from './matrix.ts';
import { readPreflib } from './preflib.ts';

export const READERS: Readonly<Record<Layout, (input: LayoutInput) => Listings>> = {
  lists: readLists,
  long: readLong,
  ranks: readMatrix,
  scores: readMatrix,
  grades: readMatrix,
  preflib: readPreflib,
};

/** The names in a file of preferences, without reading its values: down, and across unless it has lists. */
export function namesIn(
  table: Table,
  reading: Pick<PreferenceReading, 'layout' | 'idColumns' | 'choiceColumns' | 'labelsHaveItems'>,
  axis: 0 | 1,
): readonly Mention[] {
  if (axis === 0) return table.ids(reading.idColumns);
  return reading.layout === 'long' ? table.ids(reading.choiceColumns.slice(0, 1)) : idsAcross(table, reading);
}
