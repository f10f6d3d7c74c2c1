/** What reading costs of the heap, in bytes, with room for the result of another reading that is being tried. */
import { MemoryBudget } from '../../solver/memory.ts';
import type { Sheet } from '../decode/sheet.ts';

export const READING_COST = {
  /** Its id in several maps, and its list. */
  agent: 640,
  /** A cell, or a part of one, that names someone. */
  mention: 72,
  /** A pair, on the lists of both sides. */
  listing: 56,
  /** A mention of nobody, or a detail. */
  entry: 200,
} as const;

export function budgetBeside(sheets: readonly Sheet[], memoryBytes: number): MemoryBudget {
  const budget = new MemoryBudget(memoryBytes, 'An import with that many names and choices');
  for (const { heldBytes } of new Set(sheets)) budget.spend(heldBytes);
  return budget;
}
