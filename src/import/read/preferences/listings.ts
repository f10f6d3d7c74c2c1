import { IntList } from '../../../solver/arrays.ts';
import type { MemoryBudget } from '../../../solver/memory.ts';
import type { FileNotes, Mention } from '../../notes.ts';
import type { PreferenceReading } from '../../reading.ts';
import type { Table } from '../../table.ts';
import { READING_COST } from '../memory.ts';

/** Names along one direction of a file. */
export interface Axis {
  readonly mentions: readonly Mention[];
  /** Whether an agent is named again and again. If not, each mention is one agent's whole answer. */
  readonly recurs: boolean;
}

/** What every layout comes down to: a cost for some pairs of a name down and a name across. Less is better. */
export class Listings {
  readonly axes: readonly [down: Axis, across: Axis];
  /** By listing, its index on each axis. */
  readonly at = [new IntList(), new IntList()] as const;
  readonly costs: number[] = [];
  /** By name down: when it was sent, if the file says so in a form that sorts as text. */
  sentAt: readonly (string | undefined)[] = [];
  /** The names down whose answers go before any others of the same agent, whenever they were sent. */
  preferred: ReadonlySet<number> = new Set();

  readonly #budget: MemoryBudget;

  constructor(down: Axis, across: Axis, budget: MemoryBudget) {
    this.#budget = budget;
    budget.spend(down.mentions.length * READING_COST.mention);
    this.axes = [down, across];
  }

  add(down: number, across: number, cost: number): void {
    this.#budget.spend(READING_COST.listing + (this.axes[1].recurs ? READING_COST.mention : 0));
    this.at[0].push(down);
    this.at[1].push(across);
    this.costs.push(cost);
  }
}

export interface LayoutInput {
  readonly table: Table;
  readonly reading: PreferenceReading;
  readonly notes: FileNotes;
  /** Whether a text is the whole id of an agent of the other side. */
  isKnown(text: string): boolean;
  readonly budget: MemoryBudget;
}
