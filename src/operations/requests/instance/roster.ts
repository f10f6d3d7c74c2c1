import { indicesOfEntry, type ListTable } from '../../../formats/json/list-table.ts';
import { type Faults, pointerTo } from '../../../formats/problem.ts';
import { Suggester } from '../../../formats/text/suggest.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { NONE, nones, range } from '../../../solver/arrays.ts';

/** The agents of one side, numbered in the order of the request. */
export class Roster {
  readonly ids: readonly string[];
  /** By symbol, the agent or NONE. */
  readonly agentOf: Int32Array;
  #byId: Map<string, number> | undefined;
  readonly #noun: string;
  readonly #suggester: Suggester;

  constructor({ symbols, owners }: ListTable, noun: string) {
    const ids = new Array<string>(owners.length);
    this.agentOf = nones(symbols.texts.length);
    for (let agent = 0; agent < owners.length; agent++) {
      ids[agent] = symbols.texts[owners[agent]];
      this.agentOf[owners[agent]] = agent;
    }
    this.ids = ids;
    this.#noun = noun;
    this.#suggester = new Suggester(ids);
  }

  find(id: string | number): number {
    if (!this.#byId) {
      this.#byId = new Map();
      for (let agent = 0; agent < this.ids.length; agent++) this.#byId.set(this.ids[agent], agent);
    }
    return this.#byId.get(String(id)) ?? NONE;
  }

  /** The message for an id that `find` does not know. */
  unknown(id: string | number): string {
    return `There is no ${this.#noun} ${quoted(String(id))}.${this.#suggester.hint(String(id))}`;
  }

  /** JavaScript's order on the ids, which rotation ids and cursors rest on. */
  readonly compare = (a: number, b: number): number => (this.ids[a] < this.ids[b] ? -1 : 1);

  inIdOrder(): Int32Array {
    return range(this.ids.length).sort(this.compare);
  }
}

/** Turns a table's entries into agents of `named`, in place, and reports unknown and repeated ones. */
export function resolveEntries(table: ListTable, named: Roster, pointer: string, faults: Faults): Int32Array {
  const { symbols, owners, start, entries } = table;
  const { agentOf } = named;
  // An unknown id keeps its symbol, complemented. A pass of its own is quicker than one that also finds repeats.
  for (let entry = 0; entry < entries.length; entry++) {
    const agent = agentOf[entries[entry]];
    entries[entry] = agent === NONE ? ~entries[entry] : agent;
  }

  const lastListedBy = nones(named.ids.length);
  for (let list = 0; list < owners.length; list++) {
    for (let entry = start[list], end = start[list + 1]; entry < end; entry++) {
      const agent = entries[entry];
      if (agent >= 0 && lastListedBy[agent] !== list) {
        lastListedBy[agent] = list;
        continue;
      }
      faults.add(
        pointerTo(pointer, symbols.texts[owners[list]], ...indicesOfEntry(table, list, entry)),
        agent < 0 ? named.unknown(symbols.texts[~agent]) : `${quoted(named.ids[agent])} is already in this list.`,
      );
    }
  }
  return entries;
}
