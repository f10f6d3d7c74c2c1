import type { SideName } from '../../../solver/matching/instance.ts';
import type { Layout } from '../../reading.ts';
import type { Column, Frame } from './sample.ts';

export const FULL_WIDTH = 60;

/** One way to read one table: its *shape*. What the values mean is settled afterwards. */
export interface Candidate {
  readonly frame: Frame;
  /** `counts` is a row for each agent or group, perhaps with its seats. */
  readonly layout: Exclude<Layout, 'preflib'> | 'counts';
  /** Whose ids the rows have. */
  readonly side: SideName;
  readonly ids: readonly Column[];
  /** Best first; or the one of an application; or the columns of a matrix. */
  readonly choices: readonly Column[];
  /** An application's rank, score or grade; or seats. */
  readonly value?: Column;
  /** What parts several choices in one cell. */
  readonly split?: string;
  /** Whether the ids across a matrix are the items in its labels. */
  readonly hasItems?: boolean;
}

export function isFilled(column: Column): boolean {
  return column.filled > 0;
}

export function mean(values: readonly number[]): number {
  return sum(values) / Math.max(1, values.length);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Wider tables have fewer ways tried, so that they cost about as much. */
export function fewerIfWide(most: number, frame: Frame | undefined): number {
  return Math.max(2, Math.floor(most * Math.min(1, FULL_WIDTH / (frame?.columns.length ?? 1))));
}

/** The best few by some points. Of equals, the earlier. */
export function bestOf<Item>(items: readonly Item[], most: number, pointsOf: (item: Item) => number): Item[] {
  const scored = items.map((item) => ({ item, points: pointsOf(item) })).sort((a, b) => b.points - a.points);
  return scored.slice(0, most).map(({ item }) => item);
}
