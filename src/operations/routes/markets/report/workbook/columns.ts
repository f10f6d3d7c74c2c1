/** Tables that are described by their columns, and the columns that several sheets share. */
import { Refusal } from '../../../../../formats/problem.ts';
import { counted } from '../../../../../formats/text/wording.ts';
import type { Cell, Sheet } from '../../../../../formats/xlsx/sheet.ts';
import type { ApplicantReport, HeldPlace } from '../answer.ts';

export interface Column<Item> {
  readonly label: string;
  readonly cell: (item: Item) => Cell;
  /** Left out where it would be empty. */
  readonly isOptional?: boolean;
  /** Its label is a user's. */
  readonly isDetail?: boolean;
}

/** For each side, so that a sheet stays within the 255 columns that a mail merge takes. */
const MOST_LABELS = 100;

export function always<Item>(label: string, cell: (item: Item) => Cell): Column<Item> {
  return { label, cell };
}

export function ifAny<Item>(label: string, cell: (item: Item) => Cell): Column<Item> {
  return { label, cell, isOptional: true };
}

export const yes = (flag: boolean | undefined): Cell => (flag ? 'yes' : null);

export function choiceOf({ listed }: ApplicantReport, { choice }: HeldPlace): string | number {
  return choice ?? (listed === 0 ? 'listed none' : 'not listed');
}

/** One side's details, with their labels in the order in which they first come. */
export class SideDetails {
  readonly #byId = new Map<string, Map<string, string>>();
  readonly #labels: readonly string[];

  constructor(given: Readonly<Record<string, Record<string, string>>> | undefined, agents: readonly { id: string }[]) {
    const labels = new Set<string>();
    for (const { id } of agents) {
      if (!given || !Object.hasOwn(given, id)) continue;
      this.#byId.set(id, new Map(Object.entries(given[id])));
      for (const label of Object.keys(given[id])) labels.add(label);
    }
    if (labels.size > MOST_LABELS) {
      const detail = `The details of one side have ${counted(labels.size, 'label')}; a workbook takes ${MOST_LABELS}. Leave some out.`;
      throw new Refusal('result-too-large', detail);
    }
    this.#labels = [...labels];
  }

  columns<Item>(idOf: (item: Item) => string | null): Column<Item>[] {
    return this.#labels.map((label) => ({
      ...ifAny(label, (item: Item) => this.#byId.get(idOf(item) ?? '')?.get(label) || null),
      isDetail: true,
    }));
  }

  /** Such as "Room: R1". */
  phrasesFor(id: string): string[] {
    return [...(this.#byId.get(id) ?? [])].flatMap(([label, text]) => (text ? [`${label}: ${text}`] : []));
  }
}

export interface Table<Item> {
  readonly header: string[];
  rowOf(item: Item): Cell[];
}

/** `items` is gone through again for each optional column, as far as its first value. */
export function tableOf<Item>(items: () => Iterable<Item>, columns: readonly Column<Item>[]): Table<Item> {
  const shown = columns.filter(({ cell, isOptional }) => {
    if (isOptional) for (const item of items()) if (cell(item) !== null) return true;
    return !isOptional;
  });
  return { header: labelsOf(shown), rowOf: (item) => shown.map(({ cell }) => cell(item)) };
}

export function sheetOf<Item>(name: string, items: () => Iterable<Item>, columns: readonly Column<Item>[]): Sheet {
  const { header, rowOf } = tableOf(items, columns);
  function* rows(): Generator<Cell[]> {
    for (const item of items()) yield rowOf(item);
  }
  return { name, header, rows: rows() };
}

/** A mail merge finds a column by its label, so a detail's gets a number if it is taken. */
function labelsOf<Item>(columns: readonly Column<Item>[]): string[] {
  const taken = new Set(columns.flatMap(({ label, isDetail }) => (isDetail ? [] : [label.toLowerCase()])));
  return columns.map(({ label, isDetail }) => {
    let free = label;
    for (let number = 2; isDetail && taken.has(free.toLowerCase()); number++) free = `${label} ${number}`;
    taken.add(free.toLowerCase());
    return free;
  });
}
